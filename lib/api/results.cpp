#include "internals.hpp"

#include "input/text.hpp"

#include <boost/version.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

static_assert(static_cast<int>(PointStatus::pending) == static_cast<int>(Status::pending) &&
              static_cast<int>(PointStatus::done) == static_cast<int>(Status::done) &&
              static_cast<int>(PointStatus::imprecise) == static_cast<int>(Status::imprecise) &&
              static_cast<int>(PointStatus::failed) == static_cast<int>(Status::failed));

size_t place_among(const Names& names, const std::string& name) {
  return static_cast<size_t>(std::ranges::find(names, name) - names.begin());
}

std::string json_text(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ') {
      json += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      json += c;
    }
  }
  return json + '"';
}

/// The values are JSON already.
std::string json_object(const std::vector<std::pair<std::string, std::string>>& members) {
  Names pieces;
  for (const auto& [name, value] : members) {
    pieces.push_back(json_text(name) + ": " + value);
  }
  return "{" + join(pieces, ", ") + "}";
}

std::string json_attributes(const Attributes& texts,
                            std::vector<std::pair<std::string, std::string>> members = {}) {
  for (const auto& [name, text] : texts) {
    members.emplace_back(name, json_text(text));
  }
  return json_object(members);
}

} // namespace

Results::Data::Data(const Plan& plan) : scan(plan.scan()), notes(plan.notes()) {
  for (auto& [key, table] : scan.tables) {
    table = {};
  }
  for (const Axis& axis : scan.axes) {
    axes.push_back(axis.name);
  }
  const Names suffixes = column_suffixes(scan);
  for (const std::string& method : scan.methods) {
    for (const std::string& suffix : suffixes) {
      outputs.push_back(method + suffix);
      columns.emplace_back(plan.layout().points, not_a_number);
    }
  }
  statuses.assign(scan.methods.size() + 1, std::vector<PointStatus>(plan.layout().points));
  notes.insert(notes.end(), plan.remarks().warnings.begin(), plan.remarks().warnings.end());
}

void Results::Data::store(std::uint64_t first_point, const TaskResult& result) {
  const size_t methods = scan.methods.size();
  const size_t per_method = columns.size() / methods;
  for (size_t i = 0; i < result.entries.size() / methods; ++i) {
    const auto entries = std::span(result.entries).subspan(i * methods, methods);
    for (size_t method = 0; method < methods; ++method) {
      for (size_t column = 0; column < per_method; ++column) {
        columns[method * per_method + column][first_point + i] = entries[method].number(column);
      }
      statuses[method][first_point + i] = static_cast<PointStatus>(entries[method].status);
    }
    statuses.back()[first_point + i] = static_cast<PointStatus>(combined_status(entries));
  }
}

const Names& Results::axes() const { return data_->axes; }
const Names& Results::outputs() const { return data_->outputs; }
const Names& Results::notes() const { return data_->notes; }
bool Results::cancelled() const { return data_->cancelled; }

const std::vector<double>& Results::values(const std::string& name) const {
  if (const Axis* axis = data_->scan.axis(name)) {
    return axis->values();
  }
  const size_t place = place_among(outputs(), name);
  if (place == outputs().size()) {
    throw InputError(fmt::format("the results have no {}: their outputs are {}, and their axes {}",
                                 cite(name), in_prose(outputs()), in_prose(axes())));
  }
  return data_->columns[place];
}

const Names& Results::labels(const std::string& axis) const {
  if (const Axis* found = data_->scan.axis(axis)) {
    return found->labels;
  }
  throw InputError(
      fmt::format("the results have no axis {}: they have {}", cite(axis), in_prose(axes())));
}

const std::vector<PointStatus>& Results::status(const std::string& method) const {
  const Names& methods = data_->scan.methods;
  const size_t place = place_among(methods, method);
  if (place == methods.size() && !method.empty()) {
    throw InputError(fmt::format("the results have no method {}: they have {}", cite(method),
                                 in_prose(methods)));
  }
  return data_->statuses[place];
}

std::string Internals::json(const Results& results) {
  const Scan& scan = results.data_->scan;
  std::vector<std::pair<std::string, std::string>> axes;
  std::vector<std::pair<std::string, std::string>> outputs;
  std::vector<std::pair<std::string, std::string>> statuses;
  for (const Axis& axis : scan.axes) {
    axes.emplace_back(axis.name, json_attributes(axis_attributes(scan, axis)));
  }
  for (const std::string& method : scan.methods) {
    for (const Attributes& labels : column_attributes(scan, method)) {
      outputs.emplace_back(results.outputs().at(outputs.size()), json_attributes(labels));
    }
    statuses.emplace_back(method, json_attributes(status_attributes(method)));
  }
  statuses.emplace_back("", json_attributes(status_attributes("")));
  Names notes = results.notes();
  std::ranges::transform(notes, notes.begin(), json_text);
  const std::string libraries =
      fmt::format("Boost {}.{}", BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000);
  std::vector<std::pair<std::string, std::string>> numbers{
      {"format_version", fmt::format("{}", format_version_of(scan))},
      {"tolerance", fmt::format("{}", scan.tolerance)}};
  for (const auto& [key, tolerance] : scan.tolerances) {
    numbers.emplace_back(key, fmt::format("{}", tolerance));
  }
  const std::string root = json_attributes(root_attributes(scan, libraries), numbers);
  return json_object({{"root", root},
                      {"axes", json_object(axes)},
                      {"outputs", json_object(outputs)},
                      {"statuses", json_object(statuses)},
                      {"notes", "[" + join(notes, ", ") + "]"}});
}

} // namespace gluonscan
