#include "scan/plan.hpp"

#include "choices/built_in.hpp"
#include "scan/solve_task.hpp"
#include "scan/subtasks.hpp"
#include "scan/validation.hpp"

namespace gluonscan {

Plan::Plan(Scan scan, const FieldReader& reader) : scan_(std::move(scan)) {
  check_combination(scan_);
  const FieldReader plain = [](const LargeFile& file, const std::string& columns) {
    return read_field(file.path, columns);
  };
  Inputs inputs{scan_, quantities_.emplace(scan_, registry().keys()), remarks_,
                reader ? reader : plain, registry().medium(scan_).is_fireball};
  const Scattering scattering = registry().rate(scan_).read(inputs);
  const Geometry geometry = registry().medium(scan_).read(inputs, scattering);
  if (scattering.has_temperature()) {
    tie_debye_mass_to_known_temperature(inputs);
  }
  check_size(scan_);
  outputs_ = outputs_of(scan_);

  KeyUse use;
  for (const std::string& method : scan_.methods) {
    Setup setup(inputs, scattering, geometry, registry().method(method), use);
    Calculation calculation = registry().observable(scan_).prepare(setup);
    methods_.push_back({std::move(calculation), setup.has_other_shape});
  }
  check_key_use(scan_, use);
  lay_out(use);
  for (const std::string& note : notes_on_units(scan_)) {
    inputs.note(note);
  }
}

void Plan::lay_out(const KeyUse& use) {
  const auto rank = [&](const Axis& axis) {
    return std::pair(!use.in_solves.contains(axis.name), quantities_->slot_of(axis.name));
  };
  std::sort(scan_.axes.begin(), scan_.axes.end(),
            [&](const Axis& a, const Axis& b) { return rank(a) < rank(b); });
  layout_.points = 1;
  for (const Axis& axis : scan_.axes) {
    const auto [shares_solve, slot] = rank(axis);
    layout_.points *= axis.size();
    layout_.block *= shares_solve ? axis.size() : 1;
    axis_slots_.push_back(slot);
  }
  layout_.tasks_per_block = (layout_.block + max_task_points - 1) / max_task_points;
}

Point Plan::point_at(std::uint64_t point) const {
  Slots slots = quantities_->defaults();
  locate(scan_.axes, point, [&](size_t axis, size_t index) {
    slots[axis_slots_[axis]] = scan_.axes[axis].values()[index];
  });
  quantities_->complete(slots);
  return Point(std::move(slots));
}

TaskResult Plan::blank(std::uint64_t task) const {
  return {std::vector<Entry>(layout_.size_of(task) * methods_.size())};
}

void Plan::compute(std::uint64_t task, TaskResult& result, Request request,
                   const Share& share) const {
  request.tolerance = scan_.tolerance;
  std::vector<std::vector<Target>> targets(methods_.size());
  for (size_t i = 0; i < layout_.size_of(task); ++i) {
    const Point point = point_at(layout_.first_point(task) + i);
    for (size_t method = 0; method < methods_.size(); ++method) {
      if (Entry& entry = result.entries[i * methods_.size() + method]; !entry.settled) {
        const Calculation& calculation = methods_[method].calculation;
        targets[method].push_back({calculation.probe(point), calculation.scale(point), &entry});
      }
    }
  }
  const Share alone = [&](const std::vector<Numbers>& subtasks) {
    std::vector<Numbers> results;
    results.reserve(subtasks.size());
    for (const Numbers& subtask : subtasks) {
      results.push_back(compute_subtask(subtask, request));
    }
    return results;
  };
  result.reason = only_flags(result.reason) ? result.reason : Reason::none;
  for (size_t method = 0; method < methods_.size(); ++method) {
    bool has_shared = false;
    const Share watched = [&](const std::vector<Numbers>& subtasks) {
      has_shared = true;
      return share ? share(subtasks) : alone(subtasks);
    };
    const auto solve = [&](std::span<const double> probes, bool other_shape, double tightening) {
      Shared shared = point_at(layout_.first_point(task));
      shared.takes_other_shape = other_shape;
      return methods_[method].calculation.solve(
          {shared, probes, request.at(tightening * scan_.tolerance),
           addressed(watched, {task, method, other_shape}),
           [&](const std::string& key) { return tightening * scan_.tolerance_of(key); }});
    };
    fill_targets(targets[method],
                 {solve, [&] { return has_shared; }, methods_[method].has_other_shape,
                  methods_[method].calculation.infinite_probe, scan_, outputs_},
                 result);
  }
}

bool Plan::has_subtasks() const {
  return std::any_of(methods_.begin(), methods_.end(),
                     [](const Prepared& method) { return bool(method.calculation.subtask); });
}

Numbers Plan::compute_subtask(const Numbers& subtask, Request request) const {
  request.tolerance = scan_.tolerance;
  return answer_subtask(subtask, [&](const Address& address, const Numbers& description) {
    Shared shared = point_at(layout_.first_point(address.task));
    shared.takes_other_shape = address.other_shape;
    return methods_.at(address.method).calculation.subtask(shared, description, request);
  });
}

double Plan::cost(std::uint64_t task) const {
  const Point point = point_at(layout_.first_point(task));
  double sum = 0;
  for (const Prepared& method : methods_) {
    sum += method.calculation.cost(point);
  }
  return sum;
}

} // namespace gluonscan
