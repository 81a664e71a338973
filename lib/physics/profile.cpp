#include "physics/profile.hpp"

#include <algorithm>
#include <stdexcept>

namespace gluonscan {

Profile Profile::power_law(double t0, double power) {
  Profile profile;
  profile.kind_ = Kind::power_law;
  profile.t0_ = t0;
  profile.power_ = power;
  return profile;
}

Profile Profile::exponential(double t0) {
  Profile profile;
  profile.kind_ = Kind::exponential;
  profile.t0_ = t0;
  return profile;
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
  profile.kind_ = Kind::table;
  profile.times_ = std::move(times);
  profile.rows_ = std::move(rows);
  profile.find_extent();
  profile.find_breaks();
  return profile;
}

Profile Profile::above(double least) const {
  if (kind_ != Kind::table) { // A formula starts at 1, and never rises.
    Profile cut = *this;
    if (least > 1) {
      cut.end_ = 0;
    } else if (weight(end_) < least) {
      cut.end_ = t0_ * (kind_ == Kind::exponential ? -std::log(least)
                                                   : std::expm1(-std::log(least) / power_));
    }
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
  switch (kind_) {
  case Kind::constant:
    return {1, 1};
  case Kind::power_law:
    return {std::pow(t0_ / (s + t0_), power_), 1};
  case Kind::exponential:
    return {std::exp(-s / t0_), 1};
  case Kind::table:
    break;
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
    if (kind_ == Kind::table && to - from > shortest &&
        std::max(first, last) > 2 * std::min(first, last)) {
      open.push_back((from + to) / 2);
    } else {
      done.push_back(to);
      open.pop_back();
    }
  }
  return done;
}

double Profile::first_change() const {
  if (kind_ == Kind::table) {
    return breaks_.empty() ? end_ : breaks_.front().time;
  }
  return t0_ / std::max(1.0, std::abs(power_));
}

} // namespace gluonscan
