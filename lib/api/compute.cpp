#include "internals.hpp"

#include "choices/built_in.hpp"
#include "scan/threads.hpp"

#include <fmt/format.h>

#include <unistd.h>

namespace gluonscan {
namespace {

/// More than any node has cores, and few enough for any system to start.
constexpr int max_threads = 1024;

bool names_file(const Key& key) {
  return key.kind == Key::Kind::table || key.kind == Key::Kind::file;
}

Setting flag_of(const Input& input) {
  if (input.numbers.empty()) {
    return {input.key, input.text};
  }
  if (names_file(registry().key(input.key))) {
    throw InputError(input.key + " takes a file or a table with columns, not a list of numbers");
  }
  return {input.key, list_of(input.numbers).text};
}

Scan scan_of(const std::vector<Input>& inputs, const ComputeOptions& options) {
  std::vector<Setting> flags;
  flags.reserve(inputs.size() + options.tables.size());
  for (const Input& input : inputs) {
    flags.push_back(flag_of(input));
  }
  GivenFiles given;
  for (const auto& [spelling, table] : options.tables) {
    const Key& key = registry().key(spelling);
    if (!names_file(key)) {
      throw InputError(key.name + " takes no table: only a key that names a file does");
    }
    flags.push_back({key.name, Internals::name(table, key.name)});
    if (key.kind == Key::Kind::table) {
      given.tables[key.name] = Internals::as_table(table, key.name);
    } else if (key.name == "field_file") {
      given.files[key.name] = {flags.back().value, ""};
    } else {
      given.files[key.name] = {Internals::path(table, key.name), ""};
    }
  }
  try {
    return read_scan(options.scan_file, flags, given);
  } catch (const InputError& error) {
    const std::string_view message = error.what(); // Here a key is no flag.
    throw InputError(std::string(message.substr(message.starts_with("--") ? 2 : 0)));
  }
}

/// Nothing, unless a table stands for the history.
FieldReader field_reader_of(const ComputeOptions& options) {
  for (const auto& [spelling, table] : options.tables) {
    if (const Key& key = registry().key(spelling); key.name == "field_file") {
      return [&key, given = table](const LargeFile& /*file*/, const std::string& columns) {
        return Internals::as_field(given, key.name, columns);
      };
    }
  }
  return {};
}

/// The system would kill the host, rather than refuse the memory. Half is left for its own copy.
void require_memory_for(const Plan& plan) {
  const size_t per_method = column_suffixes(plan.scan()).size() * sizeof(double) + 1;
  const double bytes =
      to_real(plan.layout().points) * to_real(plan.scan().methods.size() * per_method + 1);
  const double memory = to_real(sysconf(_SC_PHYS_PAGES)) * to_real(sysconf(_SC_PAGESIZE));
  if (memory > 0 && bytes > memory / 2) {
    throw InputError(fmt::format("the results of {} points need {:.1f} GB, which is more than half "
                                 "of the memory: write them to a database with gluonscan run",
                                 plan.layout().points, bytes / 1e9));
  }
}

} // namespace

Results compute(const std::vector<Input>& inputs, const ComputeOptions& options) {
  if (options.threads < 1 || options.threads > max_threads) {
    throw InputError(
        fmt::format("threads: it must be from 1 to {}, not {}", max_threads, options.threads));
  }
  const Plan plan(scan_of(inputs, options), field_reader_of(options));
  require_memory_for(plan);
  const auto data = std::make_shared<Internals::ResultData>(plan);
  Tally tally;
  const TaskSink sink = [&](std::uint64_t task, const TaskResult& result) {
    data->store(plan.layout().first_point(task), result);
    tally.add(result, plan.scan());
  };
  const Watcher watcher = [&](std::uint64_t points) {
    return options.progress(points, plan.layout().points);
  };
  data->cancelled = !compute_in_threads(plan, static_cast<size_t>(options.threads), sink,
                                        options.progress ? watcher : Watcher());
  const Names flaws = describe_flaws(tally, plan.scan());
  data->notes.insert(data->notes.end(), flaws.begin(), flaws.end());
  return Internals::results(data);
}

} // namespace gluonscan
