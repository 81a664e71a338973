#include "scan/plan.hpp"

#include "input/text.hpp"
#include "scan/combinations.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gluonscan {
namespace {

void check_size(const Scan& scan) {
  double points = 1;
  std::vector<std::string> sizes;
  for (const Axis& axis : scan.axes) {
    points *= to_real(axis.size());
    sizes.push_back(fmt::format("{} {}", axis.size(), axis.name));
  }
  if (points > max_points) {
    throw InputError(fmt::format("the scan has {:.3g} points ({}), and the limit is {:.0e}", points,
                                 join(sizes, " x "), to_real(max_points)));
  }
}

/// Makes an axis of the table's paths, or checks those that the scan picks.
void select_paths(Scan& scan, const ProfileTable& table) {
  if (const Axis* picked = scan.axis("path")) {
    for (const double label : picked->values()) {
      if (!table.paths.contains(label)) {
        throw InputError(
            fmt::format("{}: the profile table has no path {}", scan.mention("path"), label));
      }
    }
  } else if (table.has_labels) {
    std::vector<double> labels;
    for (const auto& [label, path] : table.paths) {
      labels.push_back(label);
    }
    scan.axes.push_back({"path", list_of(labels)});
  }
}

} // namespace

Plan::Plan(Scan scan) : scan_(std::move(scan)) {
  check_combination(scan_);
  read_tables();
  check_size(scan_);
  quantities_.emplace(scan_, tables_.profile ? &*tables_.profile : nullptr);
  for (const std::string& method : scan_.methods) {
    models_.emplace_back(scan_, method, *quantities_, tables_);
  }
  check_keys_are_used();
  lay_out();
  for (const char* key : {"T", "mu", "mD"}) {
    const Axis* axis = scan_.axis(key);
    if (axis != nullptr && *std::min_element(axis->values().begin(), axis->values().end()) >= 50) {
      notes_.push_back(
          fmt::format("{} is {} GeV: for MeV, write the unit", key, axis->values()[0]));
    }
  }
  if (quantities_->rescales_table()) {
    notes_.push_back(fmt::format("the keys give the medium at its densest, and {} its shape alone",
                                 scan_.tables.at("profile_file").name));
  }
}

void Plan::read_tables() {
  if (scan_.tables.contains("profile_file")) {
    tables_.profile = read_profile_table(scan_.tables.at("profile_file"),
                                         {"", own_quantity(scan_), has_temperature(scan_)});
    select_paths(scan_, *tables_.profile);
    notes_ = tables_.profile->notes;
  }
  if (scan_.tables.contains("rate_file")) {
    tables_.rate = read_rate_table(scan_.tables.at("rate_file"));
    notes_.insert(notes_.end(), tables_.rate->notes.begin(), tables_.rate->notes.end());
  }
}

std::vector<Point> Plan::generic_points(const std::string& key, double value) const {
  Slots slots = quantities_->defaults();
  for (const Axis& axis : scan_.axes) {
    slots[key_index(axis.name)] = axis.name == key ? value : 0.4;
  }
  quantities_->complete(slots);
  std::vector<Point> points;
  points.reserve(models_.size());
  for (const Model& model : models_) {
    points.push_back(model.point(slots));
  }
  return points;
}

void Plan::check_keys_are_used() const {
  // These describe the theory or the medium, whether or not the observable depends on them.
  const std::vector<std::string> harmless{"alpha_s", "Nc", "Nf", "L", "mu", "mD"};
  for (const Axis& axis : scan_.axes) {
    const bool lifts_bound = axis.name == "Rbar" && is_unbounded(scan_);
    if (!lifts_bound && std::count(harmless.begin(), harmless.end(), axis.name) == 0 &&
        generic_points(axis.name, 0.3) == generic_points(axis.name, 0.6)) {
      throw InputError(fmt::format("nothing uses {} in this scan (method = {}): leave it out",
                                   scan_.mention(axis.name), join(scan_.methods, ", ")));
    }
  }
  const Axis* bound = scan_.axis("Rbar");
  if (bound != nullptr &&
      std::count(bound->values().begin(), bound->values().end(), infinity) > 0) {
    const auto finite = generic_points("Rbar", 1);
    auto lifted = generic_points("Rbar", infinity);
    for (size_t i = 0; i < lifted.size(); ++i) {
      lifted[i].parameters.bound2 = finite[i].parameters.bound2;
      if (lifted[i].parameters != finite[i].parameters) {
        throw InputError(
            fmt::format("{} sets the medium's scale in this scan, and so can't be inf: "
                        "give L and the screening mass, and Rbar = inf alone",
                        scan_.mention("Rbar")));
      }
    }
  }
}

void Plan::lay_out() {
  const auto shares_solve = [this](const Axis& axis) {
    const auto a = generic_points(axis.name, 0.3);
    const auto b = generic_points(axis.name, 0.6);
    return std::equal(a.begin(), a.end(), b.begin(), [](const Point& first, const Point& second) {
      return first.parameters == second.parameters;
    });
  };
  std::vector<Axis> axes = scan_.axes;
  std::sort(axes.begin(), axes.end(),
            [](const Axis& a, const Axis& b) { return key_index(a.name) < key_index(b.name); });
  const auto inner = std::stable_partition(axes.begin(), axes.end(), std::not_fn(shares_solve));
  layout_.points = 1;
  for (auto axis = axes.begin(); axis != axes.end(); ++axis) {
    layout_.points *= axis->size();
    layout_.block *= axis >= inner ? axis->size() : 1;
    axis_slots_.push_back(key_index(axis->name));
  }
  layout_.tasks_per_block = (layout_.block + max_task_points - 1) / max_task_points;
  scan_.axes = std::move(axes);
}

Slots Plan::slots_at(std::uint64_t point) const {
  Slots slots = quantities_->defaults();
  locate(scan_.axes, point, [&](size_t axis, size_t index) {
    slots[axis_slots_[axis]] = scan_.axes[axis].values()[index];
  });
  quantities_->complete(slots);
  return slots;
}

TaskResult Plan::blank(std::uint64_t task) const {
  return {std::vector<Entry>(layout_.size_of(task) * models_.size())};
}

double Plan::cost(std::uint64_t task) const {
  const Slots slots = slots_at(layout_.first_point(task));
  double sum = 0;
  for (const Model& model : models_) {
    const Parameters parameters = model.point(slots).parameters;
    sum += relative_cost(model.method(), parameters.x, parameters.strength);
  }
  return sum;
}

} // namespace gluonscan
