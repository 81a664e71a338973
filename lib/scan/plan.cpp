#include "scan/plan.hpp"

#include "choices/built_in.hpp"
#include "scan/cases.hpp"
#include "scan/solve_task.hpp"
#include "scan/subtasks.hpp"
#include "scan/validation.hpp"

namespace gluonscan {
namespace {

/// Reads each of the scan's own files only once, for all its cases.
FieldReader remembering(const FieldReader& reader, const Scan& scan) {
  std::set<std::string> own;
  for (const auto& [key, file] : scan.files) {
    own.insert(file.path);
  }
  return [=, kept = std::make_shared<Readings>()](LargeFile& file, const std::string& columns) {
    if (!own.contains(file.path)) {
      return reader(file, columns);
    }
    auto [field, noted] = kept->once(file.path + "\n" + columns, [&] {
      FieldFile read = reader(file, columns);
      return std::pair(std::move(read), file);
    });
    file = noted;
    return field;
  };
}

template <class Item> void append_new(std::vector<Item>& list, const Item& item) {
  if (std::ranges::count(list, item) == 0) {
    list.push_back(item);
  }
}

} // namespace

Plan::Plan(Scan scan, const FieldReader& reader) : scan_(std::move(scan)) {
  const FieldReader plain = [](const LargeFile& file, const std::string& columns) {
    return read_field(file.path, columns);
  };
  // The labelled axes keep this order, which numbers the cases.
  std::ranges::sort(scan_.axes, {}, [](const Axis& axis) { return &registry().key(axis.name); });
  prepare_cases(reader ? reader : plain);
  adopt_readings();
  check_size(scan_);
  outputs_ = outputs_of(cases_[0].scan);
  lay_out();
  number_media();
  gather_remarks();
}

void Plan::prepare_cases(const FieldReader& reader) {
  const auto readings = std::make_shared<Readings>();
  if (!scan_.has_labelled_axis()) {
    cases_.emplace_back(scan_, reader, readings);
    return;
  }
  for (auto& [key, table] : scan_.tables) {
    table.readings = table.readings ? table.readings : std::make_shared<Readings>();
  }
  const FieldReader once = remembering(reader, scan_);
  for (size_t index = 0, count = count_cases(scan_); index < count; ++index) {
    try {
      cases_.emplace_back(case_of(scan_, index), once, readings);
    } catch (const InputError& error) {
      throw InputError("with " + describe_case(scan_, index) + ": " + error.what());
    }
    check_cases_agree({describe_case(scan_, 0), cases_[0].scan},
                      {describe_case(scan_, index), cases_[index].scan});
  }
}

/// A reader may add an axis, and note what a file holds.
void Plan::adopt_readings() {
  for (const Axis& axis : cases_[0].scan.axes) {
    if (scan_.axis(axis.name) == nullptr) {
      scan_.axes.push_back(axis);
    }
  }
  scan_.files = cases_[0].scan.files;
}

void Plan::number_media() {
  std::vector<Names> media;
  for (PreparedCase& one : cases_) {
    Names medium{one.scan.choice("profile")};
    for (const std::string& key : registry().medium(one.scan).about.keys(one.scan)) {
      const auto range = one.scan.range(key);
      medium.push_back(range ? list_of({range->low, range->high}).text : one.scan.choice(key));
    }
    append_new(media, medium);
    one.medium_number = static_cast<size_t>(std::ranges::find(media, medium) - media.begin());
  }
}

void Plan::gather_remarks() {
  for (size_t index = 0; index < cases_.size(); ++index) {
    const Remarks& own = cases_[index].remarks;
    for (const std::string& note : own.notes) {
      append_new(remarks_.notes, note);
    }
    for (const std::string& warning : own.warnings) {
      append_new(remarks_.warnings, warning);
    }
    for (const Correction& correction : own.corrections) {
      append_new(remarks_.corrections, correction);
    }
    for (auto fact : own.facts) {
      const auto shares_it = [&](const PreparedCase& other) {
        return std::ranges::count(other.remarks.facts, fact) > 0;
      };
      if (!std::ranges::all_of(cases_, shares_it)) {
        fact.second += " (" + describe_case(scan_, index) + ")";
      }
      append_new(remarks_.facts, fact);
    }
  }
}

void Plan::lay_out() {
  KeyUse use;
  for (const PreparedCase& one : cases_) {
    use.in_solves.insert(one.use.in_solves.begin(), one.use.in_solves.end());
    use.anywhere.insert(one.use.anywhere.begin(), one.use.anywhere.end());
    use.need_finite.insert(one.use.need_finite.begin(), one.use.need_finite.end());
  }
  check_key_use(scan_, use);
  const auto rank = [&](const Axis& axis) {
    return std::pair(!axis.is_labelled() && !use.in_solves.contains(axis.name),
                     cases_[0].quantities->slot_of(axis.name));
  };
  std::ranges::sort(scan_.axes, {}, rank);
  layout_.points = 1;
  for (const Axis& axis : scan_.axes) {
    const auto [shares_solve, slot] = rank(axis);
    layout_.points *= axis.size();
    layout_.block *= shares_solve ? axis.size() : 1;
    axis_slots_.push_back(slot);
  }
  layout_.tasks_per_block = (layout_.block + max_task_points - 1) / max_task_points;
}

size_t Plan::case_at(std::uint64_t point) const {
  size_t found = 0;
  if (size_t stride = 1; cases_.size() > 1) {
    locate(scan_.axes, point, [&](size_t axis, size_t index) {
      if (scan_.axes[axis].is_labelled()) {
        found += index * stride;
        stride *= scan_.axes[axis].size();
      }
    });
  }
  return found;
}

Point Plan::point_at(std::uint64_t point) const {
  const size_t case_index = case_at(point);
  const PreparedCase& one = cases_[case_index];
  Slots slots = one.quantities->defaults();
  locate(scan_.axes, point, [&](size_t place, size_t index) {
    if (const Axis& axis = scan_.axes[place]; !axis.is_labelled()) {
      slots[axis_slots_[place]] = axis.values()[index];
    } else if (const Axis* middle = one.scan.axis(axis.name)) {
      slots[axis_slots_[place]] = middle->values()[0];
    }
  });
  one.quantities->complete(slots);
  if (cases_.size() > 1) { // Two cases never have the same point.
    slots.push_back(to_real(case_index));
  }
  return Point(std::move(slots));
}

Numbers Plan::medium_of(std::uint64_t task, size_t method, const Shared& at) const {
  const PreparedCase& one = case_of_task(task);
  const auto& [calculation, has_other_shape] = one.methods[method];
  const bool is_only_solve = layout_.tasks() == 1 && one.methods.size() == 1 && !has_other_shape;
  if (!calculation.medium || is_only_solve) { // Then no result need be kept.
    return {};
  }
  Numbers medium = calculation.medium(at);
  medium.push_back(to_real(one.medium_number));
  return medium;
}

TaskResult Plan::blank(std::uint64_t task) const {
  return {std::vector<Entry>(layout_.size_of(task) * scan_.methods.size())};
}

void Plan::compute(std::uint64_t task, TaskResult& result, Request request,
                   const Share& share) const {
  request.tolerance = scan_.tolerance;
  const auto& methods = case_of_task(task).methods;
  std::vector<std::vector<Target>> targets(methods.size());
  for (size_t i = 0; i < layout_.size_of(task); ++i) {
    const Point point = point_at(layout_.first_point(task) + i);
    for (size_t method = 0; method < methods.size(); ++method) {
      if (Entry& entry = result.entries[i * methods.size() + method]; !entry.settled) {
        const Calculation& calculation = methods[method].calculation;
        targets[method].push_back({calculation.probe(point), calculation.scale(point), &entry});
        for (const Probe& probe : calculation.further_probes) {
          targets[method].back().further_probes.push_back(probe(point));
        }
      }
    }
  }
  const Share alone = [&](const std::vector<Numbers>& subtasks) {
    std::vector<Numbers> results;
    results.reserve(subtasks.size());
    for (const Numbers& subtask : subtasks) {
      results.push_back(compute_subtask_once(subtask, request));
    }
    return results;
  };
  result.reason = only_flags(result.reason) ? result.reason : Reason::none;
  for (size_t method = 0; method < methods.size(); ++method) {
    bool has_shared = false;
    const Share watched = [&](const std::vector<Numbers>& subtasks) {
      has_shared = true;
      return share ? share(subtasks) : alone(subtasks);
    };
    const auto solve = [&](const Places& places, bool other_shape, double tightening) {
      Shared shared = point_at(layout_.first_point(task));
      shared.takes_other_shape = other_shape;
      return methods[method].calculation.solve(
          {shared, places.probes, places.further_probes, request.at(tightening * scan_.tolerance),
           addressed(watched, {task, method, other_shape}),
           addressed(watched, {task, method, other_shape}, medium_of(task, method, shared)),
           [&](const std::string& key) { return tightening * scan_.tolerance_of(key); }});
    };
    fill_targets(targets[method],
                 {solve, [&] { return has_shared; }, methods[method].has_other_shape,
                  methods[method].calculation.infinite_probe, scan_, outputs_},
                 result);
  }
}

bool Plan::has_subtasks() const {
  return std::ranges::any_of(cases_, [](const PreparedCase& one) {
    return std::ranges::any_of(one.methods,
                               [](const auto& method) { return bool(method.calculation.subtask); });
  });
}

Numbers Plan::compute_subtask(const Numbers& subtask, Request request) const {
  request.tolerance = scan_.tolerance;
  return answer_subtask(subtask, [&](const Address& address, const Numbers& description) {
    Shared shared = point_at(layout_.first_point(address.task));
    shared.takes_other_shape = address.other_shape;
    return case_of_task(address.task)
        .methods.at(address.method)
        .calculation.subtask(shared, description, request);
  });
}

Numbers Plan::compute_subtask_once(const Numbers& subtask, const Request& request) const {
  const auto identity = common_identity(subtask);
  if (identity.empty()) {
    return compute_subtask(subtask, request);
  }
  std::unique_lock lock(turn_);
  if (const Numbers* kept = common_.find(identity)) {
    return *kept;
  }
  lock.unlock();
  Numbers result = compute_subtask(subtask, request);
  lock.lock();
  common_.keep(identity, result);
  return result;
}

double Plan::cost(std::uint64_t task) const {
  const Point point = point_at(layout_.first_point(task));
  double sum = 0;
  for (const auto& method : case_of_task(task).methods) {
    sum += method.calculation.cost(point);
  }
  return sum;
}

} // namespace gluonscan
