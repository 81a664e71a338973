#include "fireball/readers/cell_axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace gluonscan {

std::optional<CellAxis::Id> CellAxis::add(double value) {
  // In an ordered file, a row mostly has the value of the row before, or the next one.
  for (const std::size_t id : {std::size_t{latest_}, latest_ + std::size_t{1}}) {
    if (id < values_.size() && values_[id] == value) {
      return latest_ = static_cast<Id>(id);
    }
  }
  if (values_.size() == std::numeric_limits<Id>::max()) {
    return std::nullopt;
  }
  const auto [entry, is_new] = ids_.try_emplace(value, static_cast<Id>(values_.size()));
  if (is_new) {
    values_.push_back(value);
  }
  return latest_ = entry->second;
}

void CellAxis::settle() {
  std::vector<std::size_t> order(values_.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return values_[a] < values_[b]; });
  node_of_.resize(values_.size());
  for (const std::size_t id : order) {
    if (nodes_.empty() || values_[id] - nodes_.back() > same_node) {
      nodes_.push_back(values_[id] + 0.0); // -0 becomes 0.
    }
    node_of_[id] = nodes_.size() - 1;
  }
}

void CellAxis::insert(std::size_t position, double node) {
  nodes_.insert(nodes_.begin() + static_cast<std::ptrdiff_t>(position), node);
  for (std::size_t& index : node_of_) {
    index += index >= position ? 1 : 0;
  }
}

void CellAxis::fill_gaps() {
  if (nodes_.size() < 4) {
    return;
  }
  std::vector<double> gaps(nodes_.size());
  std::adjacent_difference(nodes_.begin(), nodes_.end(), gaps.begin());
  gaps.erase(gaps.begin());
  const double step = *std::min_element(gaps.begin(), gaps.end());
  // On an uneven axis, wide gaps follow each other, or are no multiples of the narrowest.
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const double steps = gaps[i] / step;
    if (std::abs(steps / std::round(steps) - 1) > 0.02 ||
        (i > 0 && steps > 1.5 && gaps[i - 1] > 1.5 * step)) {
      return;
    }
  }
  // The nodes next to the hot cells are enough, as all between them is cold.
  for (std::size_t i = gaps.size(); i-- > 0;) {
    const double steps = std::round(gaps[i] / step);
    if (steps > 2) {
      insert(i + 1, nodes_[i + 1] - gaps[i] / steps);
    }
    if (steps > 1) {
      insert(i + 1, nodes_[i] + gaps[i] / steps);
    }
  }
}

void CellAxis::extend(bool before, bool after) {
  if (after) {
    insert(nodes_.size(), 2 * nodes_.back() - nodes_[nodes_.size() - 2]);
  }
  if (before) {
    insert(0, 2 * nodes_[0] - nodes_[1]);
  }
}

void CellAxis::mirror() {
  std::vector<double> images(nodes_.size() - 1);
  std::transform(nodes_.rbegin(), nodes_.rend() - 1, images.begin(), [](double x) { return -x; });
  nodes_[0] = 0;
  nodes_.insert(nodes_.begin(), images.begin(), images.end());
  for (std::size_t& index : node_of_) {
    index += images.size();
  }
}

} // namespace gluonscan
