#include "c_errors.hpp"
#include "internals.hpp"

#include "input/text.hpp"

using gluonscan::cleared;
using gluonscan::guarded;
using gluonscan::required;

struct gluonscan_table {
  gluonscan::InputTable table;
};

struct gluonscan_scan {
  std::vector<gluonscan::Input> inputs;
  gluonscan::ComputeOptions options;

  /// Takes back the key's value.
  void forget(const std::string& key) {
    std::erase_if(inputs, [&](const gluonscan::Input& input) { return input.key == key; });
    options.tables.erase(key);
  }
};

struct gluonscan_results {
  gluonscan::Results results;
  /// Each is made when it is first asked for.
  mutable std::map<std::string, std::string> texts{};
  mutable std::mutex turn{};
};

namespace {

std::string text_named(const gluonscan::Results& results, const std::string& name) {
  if (name == "axes" || name == "outputs") {
    return gluonscan::join(name == "axes" ? results.axes() : results.outputs(), " ");
  }
  if (name == "notes") {
    return gluonscan::join(results.notes(), "\n") + (results.notes().empty() ? "" : "\n");
  }
  if (name == "json") {
    return gluonscan::Internals::json(results);
  }
  if (std::ranges::count(results.axes(), name) > 0) {
    return gluonscan::join(results.labels(name), " ");
  }
  throw gluonscan::InputError("the results have no text " + gluonscan::cite(name) +
                              ": they have axes, outputs, notes, json and the labels of each axis");
}

void set_count(size_t* count, size_t value) {
  if (count != nullptr) {
    *count = value;
  }
}

} // namespace

gluonscan_code gluonscan_table_open(const char* path, gluonscan_table** table) {
  return guarded([&] {
    auto& made = cleared(table, "table");
    made = new gluonscan_table{gluonscan::InputTable(required(path, "path"))};
  });
}

gluonscan_code gluonscan_table_new(const char* header, const double* cells, size_t rows,
                                   size_t columns, gluonscan_table** table) {
  return guarded([&] {
    auto& made = cleared(table, "table");
    std::vector<std::vector<double>> numbers(columns, std::vector<double>(rows));
    for (size_t i = 0; i < rows * columns; ++i) {
      numbers[i % columns][i / columns] = required(cells, "cells")[i];
    }
    made = new gluonscan_table{gluonscan::InputTable(header != nullptr ? header : "", numbers)};
  });
}

void gluonscan_table_free(gluonscan_table* table) { delete table; }

gluonscan_code gluonscan_scan_new(const char* file, gluonscan_scan** scan) {
  return guarded([&] {
    auto& made = cleared(scan, "scan");
    auto fresh = std::make_unique<gluonscan_scan>();
    fresh->options.scan_file = file != nullptr ? file : "";
    made = fresh.release();
  });
}

gluonscan_code gluonscan_scan_set(gluonscan_scan* scan, const char* key, const char* text) {
  return guarded([&] {
    required(scan, "scan")->forget(required(key, "key"));
    if (text != nullptr) {
      scan->inputs.emplace_back(key, std::string(text));
    }
  });
}

gluonscan_code gluonscan_scan_set_numbers(gluonscan_scan* scan, const char* key,
                                          const double* numbers, size_t count) {
  return guarded([&] {
    const double* first = count > 0 ? required(numbers, "numbers") : numbers;
    required(scan, "scan")->forget(required(key, "key"));
    scan->inputs.emplace_back(key, std::vector<double>(first, first + count));
  });
}

gluonscan_code gluonscan_scan_set_table(gluonscan_scan* scan, const char* key,
                                        const gluonscan_table* table) {
  return guarded([&] {
    const gluonscan::InputTable& given = required(table, "table")->table;
    required(scan, "scan")->forget(required(key, "key"));
    scan->options.tables.emplace(key, given);
  });
}

void gluonscan_scan_free(gluonscan_scan* scan) { delete scan; }

gluonscan_code gluonscan_compute(const gluonscan_scan* scan, int threads,
                                 gluonscan_progress progress, void* context,
                                 gluonscan_results** results) {
  const gluonscan_code code = guarded([&] {
    auto& made = cleared(results, "results");
    gluonscan::ComputeOptions options = required(scan, "scan")->options;
    options.threads = threads;
    if (progress != nullptr) {
      options.progress = [=](size_t done, size_t total) {
        return progress(done, total, context) == 0;
      };
    }
    made = new gluonscan_results{gluonscan::compute(scan->inputs, options)};
  });
  return code == GLUONSCAN_OK && (*results)->results.cancelled()
             ? gluonscan::fail_with(GLUONSCAN_CANCELLED, "the computation was cancelled")
             : code;
}

gluonscan_code gluonscan_results_values(const gluonscan_results* results, const char* name,
                                        const double** values, size_t* count) {
  return guarded([&] {
    set_count(count, 0);
    auto& first = cleared(values, "values");
    const auto& found = required(results, "results")->results.values(required(name, "name"));
    first = found.data();
    set_count(count, found.size());
  });
}

gluonscan_code gluonscan_results_status(const gluonscan_results* results, const char* method,
                                        const unsigned char** status, size_t* count) {
  return guarded([&] {
    set_count(count, 0);
    auto& first = cleared(status, "status");
    const auto& found =
        required(results, "results")->results.status(method != nullptr ? method : "");
    first = reinterpret_cast<const unsigned char*>(found.data());
    set_count(count, found.size());
  });
}

gluonscan_code gluonscan_results_text(const gluonscan_results* results, const char* name,
                                      const char** text) {
  return guarded([&] {
    auto& found = cleared(text, "text");
    const std::lock_guard lock(required(results, "results")->turn);
    if (!results->texts.contains(required(name, "name"))) {
      results->texts.emplace(name, text_named(results->results, name));
    }
    found = results->texts.at(name).c_str();
  });
}

void gluonscan_results_free(gluonscan_results* results) { delete results; }
