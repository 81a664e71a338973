#pragma once

#include "gluonscan/compute.hpp"

#include "input/readings.hpp"
#include "scan/labels.hpp"
#include "scan/plan.hpp"

/// What the classes of compute.hpp hide from their users.
namespace gluonscan {

struct __attribute__((visibility("hidden"))) InputTable::Data {
  std::string path; ///< absolute, or empty for arrays
  std::string name; ///< the path as it was given
  std::string text; ///< of the arrays
  Readings file;    ///< what the path held
  std::shared_ptr<Readings> readings = std::make_shared<Readings>();
};

struct __attribute__((visibility("hidden"))) Results::Data {
  /// With every point pending.
  explicit Data(const Plan& plan);
  void store(std::uint64_t first_point, const TaskResult& result);

  Scan scan; ///< without the text of its tables
  Names axes;
  Names outputs;
  std::vector<std::vector<double>> columns;       ///< by output
  std::vector<std::vector<PointStatus>> statuses; ///< by method, and last of all together
  Names notes;
  bool cancelled = false;
};

struct Internals {
  using ResultData = Results::Data;

  /// For messages.
  static std::string name(const InputTable& table, const std::string& key);
  /// Absolute. Throws an InputError if the table is made of arrays.
  static std::string path(const InputTable& table, const std::string& key);
  static TableFile as_table(const InputTable& table, const std::string& key);
  static FieldFile as_field(const InputTable& table, const std::string& key,
                            const std::string& columns);

  static Results results(std::shared_ptr<const ResultData> data) {
    return Results(std::move(data));
  }
  /// The notes, and the attributes of the root, the axes, the outputs and the statuses.
  static std::string json(const Results& results);
};

} // namespace gluonscan
