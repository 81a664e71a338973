#include "physics/profile.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace gluonscan {

Profile Profile::formula(std::function<double(double)> weight, double first_change) {
  constexpr int samples = 16;
  double last = 1;
  for (int i = 0; i <= samples; ++i) {
    const double next = weight(to_real(i) / samples);
    if (next > last || next < (i == 0 ? 1 : 0)) {
      throw std::invalid_argument("a profile's formula must start at 1, and fall towards 0");
    }
    last = next;
  }
  Profile profile;
  profile.formula_ = std::move(weight);
  profile.first_change_ = first_change;
  return profile;
}

Profile Profile::power_law(double t0, double power) {
  return formula([=](double s) { return std::pow(t0 / (s + t0), power); },
                 t0 / std::max(1.0, power));
}

Profile Profile::exponential(double t0) {
  return formula([=](double s) { return std::exp(-s / t0); }, t0);
}

Profile Profile::table(std::vector<double> times, std::vector<double> weights,
                       std::vector<double> flows) {
  if (weights.size() != times.size() || (!flows.empty() && flows.size() != times.size())) {
    throw std::invalid_argument("the columns of a profile differ in length");
  }
  std::vector<Value> rows(times.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    rows[i] = {weights[i], flows.empty() ? 1 : flows[i]};
  }
  return of_rows(std::move(times), std::move(rows));
}

Profile Profile::of_rows(std::vector<double> times, std::vector<Value> rows) {
  Profile profile;
  profile.is_table_ = true;
  profile.times_ = std::move(times);
  profile.rows_ = std::move(rows);
  profile.find_extent();
  profile.find_breaks();
  profile.first_change_ = profile.breaks_.empty() ? profile.end_ : profile.breaks_.front().time;
  return profile;
}

double Profile::time_of(double least) const {
  double inside = weight(end_) < least ? 0 : end_;
  double outside = end_;
  for (double middle = std::midpoint(inside, outside); inside < middle && middle < outside;
       middle = std::midpoint(inside, outside)) {
    (weight(middle) >= least ? inside : outside) = middle;
  }
  return inside;
}

Profile Profile::above(double least) const {
  if (!is_table_) {
    Profile cut = *this;
    cut.end_ = least > 1 ? 0 : time_of(least);
    return cut;
  }
  std::vector<double> times;
  std::vector<Value> rows;
  for (size_t i = 0; i < times_.size(); ++i) {
    const bool is_inside = rows_[i].weight >= least;
    if (i > 0 && is_inside != (rows_[i - 1].weight >= least)) { // The line crosses: that is a jump.
      const double share = (least - rows_[i - 1].weight) / (rows_[i].weight - rows_[i - 1].weight);
      const double flow = std::lerp(rows_[i - 1].flow, rows_[i].flow, share);
      times.insert(times.end(), 2, std::lerp(times_[i - 1], times_[i], share));
      rows.insert(rows.end(), {{is_inside ? 0 : least, flow}, {is_inside ? least : 0, flow}});
    }
    times.push_back(times_[i]);
    rows.push_back({is_inside ? rows_[i].weight : 0, rows_[i].flow});
  }
  return of_rows(std::move(times), std::move(rows));
}

void Profile::find_extent() {
  start_ = 1;
  end_ = 0;
  for (size_t i = 1; i < times_.size() && times_[i - 1] < 1; ++i) {
    if (times_[i] > times_[i - 1] && rows_[i].weight + rows_[i - 1].weight > 0) {
      start_ = std::min(start_, times_[i - 1]);
      end_ = std::min(1.0, times_[i]);
    }
  }
}

void Profile::find_breaks() {
  const auto slope = [this](size_t i, double Value::*column) {
    const bool inside = i > 0 && i < times_.size();
    return inside ? (rows_[i].*column - rows_[i - 1].*column) / (times_[i] - times_[i - 1]) : 0;
  };
  for (size_t first = 0, next = 0; first < times_.size(); first = next) {
    const double time = times_[first];
    while (next < times_.size() && times_[next] == time) {
      ++next;
    }
    Break found{time,
                {first > 0 ? rows_[first].weight : 0, rows_[first].flow},
                rows_[next - 1],
                {slope(next, &Value::weight) - slope(first, &Value::weight),
                 slope(next, &Value::flow) - slope(first, &Value::flow)}};
    if (found.before.weight == 0 && found.after.weight == 0) { // Then the flow acts on nothing.
      found.before.flow = found.after.flow;
      found.slope_change.flow = 0;
    }
    const bool abrupt = found.is_jump() || found.slope_change != Value{0, 0};
    if (abrupt && time > 0 && time >= start_ && time < end_) {
      breaks_.push_back(found);
    }
  }
}

Profile::Value Profile::at(double s) const {
  if (!is_table_) {
    return {formula_ ? formula_(s) : 1, 1};
  }
  return before_row(std::ranges::lower_bound(times_, s), s);
}

Profile::Value Profile::after(double s) const {
  return is_table() ? before_row(std::ranges::upper_bound(times_, s), s) : at(s);
}

Profile::Value Profile::before_row(std::vector<double>::const_iterator row, double s) const {
  const auto i = static_cast<size_t>(row - times_.begin());
  if (i == 0 || i == times_.size()) {
    return {0, 1};
  }
  const double share = (s - times_[i - 1]) / (times_[i] - times_[i - 1]);
  return {std::lerp(rows_[i - 1].weight, rows_[i].weight, share),
          std::lerp(rows_[i - 1].flow, rows_[i].flow, share)};
}

double Profile::largest_flow() const {
  return rows_.empty() ? 1 : std::ranges::max(rows_, {}, &Value::flow).flow;
}

std::vector<double> Profile::graded(const std::vector<double>& times, double shortest) const {
  std::vector<double> done{times.front()};
  for (std::vector<double> open(times.rbegin(), times.rend() - 1); !open.empty();) {
    const double from = done.back();
    const double to = open.back();
    const double first = weight(std::nextafter(from, to));
    const double last = weight(to);
    if (is_table_ && to - from > shortest && std::max(first, last) > 2 * std::min(first, last)) {
      open.push_back((from + to) / 2);
    } else {
      done.push_back(to);
      open.pop_back();
    }
  }
  return done;
}

} // namespace gluonscan
