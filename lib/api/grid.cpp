#include "gluonscan/grid.hpp"

#include "grid_axis.hpp"
#include "grid_values.hpp"
#include "storage/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <numeric>

namespace gluonscan {
namespace {

using std::size_t;

constexpr size_t max_axes = 32;

std::string listed(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) {
    text += (text.empty() ? "" : ", ") + name;
  }
  return text;
}

/// Whether an axis counts things. Version 1.0 had only `path`, and didn't mark it.
bool is_discrete(hid_t file, const std::string& axis) {
  const hdf5::Handle scale(H5Dopen2(file, axis.c_str(), H5P_DEFAULT));
  return axis == "path" ||
         (hdf5::has_attribute(scale, "discrete") && hdf5::read_text(scale, "discrete") == "yes");
}

/// Sorts the nodes of one axis, and the values with them.
void sort_axis(std::vector<double>& nodes, size_t stride, std::vector<double>& values) {
  if (std::is_sorted(nodes.begin(), nodes.end())) {
    return;
  }
  std::vector<size_t> order(nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](size_t a, size_t b) { return nodes[a] < nodes[b]; });
  const std::vector<double> unsorted = values;
  for (size_t point = 0; point < values.size(); ++point) {
    const size_t index = point / stride % nodes.size();
    values[point] = unsorted[point - index * stride + order[index] * stride];
  }
  std::sort(nodes.begin(), nodes.end());
}

using Weights = GridAxis::Weights;

double along_last(const double* values, const Weights& weights) {
  const double* v = values + weights.first;
  const auto& w = weights.values;
  return weights.count == 4 ? (w[0] * v[0] + w[1] * v[1]) + (w[2] * v[2] + w[3] * v[3])
                            : std::inner_product(v, v + weights.count, w.begin(), 0.0);
}

/// Sums over the first of two or more axes.
double contract(const double* values, const Weights* weights, const size_t* strides, size_t axes) {
  double sum = 0;
  for (size_t i = 0; i < weights->count; ++i) {
    const double* slice = values + (weights->first + i) * strides[0];
    sum += weights->values[i] * (axes == 2 ? along_last(slice, weights[1])
                                           : contract(slice, weights + 1, strides + 1, axes - 1));
  }
  return sum;
}

} // namespace

struct Grid::Data {
  std::vector<std::string> names;
  std::vector<GridAxis> axes;
  std::vector<std::vector<std::string>> labels;
  std::vector<size_t> strides;
  std::vector<double> values;
  bool converged = true;

  void read_values(hid_t file, const std::string& path, const std::string& dataset) {
    const std::string method = dataset.substr(0, dataset.find('_'));
    const auto methods = read_names(file, "methods");
    if (std::count(methods.begin(), methods.end(), method) == 0 ||
        !hdf5::has_member(file, dataset)) {
      throw InputError(fmt::format("{} has no dataset '{}': its methods are {}", path, dataset,
                                   listed(methods)));
    }
    GridValues found = read_verified(file, path, method, dataset);
    for (const std::uint8_t status : found.status) {
      if (status != 1 && status != 2) {
        throw InputError(path + " is unfinished: some points are pending or failed");
      }
      converged = converged && status == 1;
    }
    values = std::move(found.values);
  }

  size_t place_of(const std::string& axis) const {
    const auto found = std::ranges::find(names, axis);
    if (found == names.end()) {
      throw InputError(
          fmt::format("the grid has no axis '{}': its axes are {}", axis, listed(names)));
    }
    return static_cast<size_t>(found - names.begin());
  }

  void read_axes(hid_t file) {
    size_t stride = values.size();
    for (const std::string& name : read_names(file, "axes")) {
      const hdf5::Dataset scale(file, name);
      std::vector<std::string> texts;
      std::vector<double> nodes(scale.size());
      if (scale.holds_text()) {
        texts = scale.texts();
        std::iota(nodes.begin(), nodes.end(), 0);
      } else {
        nodes = read_all<double>(file, name);
      }
      if (nodes.empty() || stride % nodes.size() != 0 || axes.size() == max_axes) {
        throw hdf5::Failure("its axes don't fit its values");
      }
      stride /= nodes.size();
      if (nodes.size() > 1) {
        sort_axis(nodes, stride, values);
        names.push_back(name);
        axes.emplace_back(name, std::move(nodes), !texts.empty() || is_discrete(file, name));
        labels.push_back(std::move(texts));
        strides.push_back(stride);
      }
    }
  }
};

Grid::Grid(const std::string& path, const std::string& dataset) {
  static std::mutex hdf5_turn; // Parallel builds of HDF5 aren't thread-safe.
  const std::lock_guard lock(hdf5_turn);
  const hdf5::Silence silence;
  const auto data = std::make_shared<Data>();
  try {
    const hdf5::Handle file = open_database(path, H5F_ACC_RDONLY);
    data->read_values(file, path, dataset);
    data->read_axes(file);
  } catch (const hdf5::Failure& failure) {
    refuse_reading(path, failure);
  }
  data_ = data;
}

const std::vector<std::string>& Grid::axes() const { return data_->names; }

const std::vector<double>& Grid::nodes(const std::string& axis) const {
  return data_->axes[data_->place_of(axis)].nodes();
}

const std::vector<std::string>& Grid::labels(const std::string& axis) const {
  return data_->labels[data_->place_of(axis)];
}

double Grid::node(const std::string& axis, const std::string& label) const {
  const std::vector<std::string>& all = labels(axis);
  const auto found = std::ranges::find(all, label);
  if (found == all.end()) {
    throw RangeError(fmt::format("{} = {} is not in the grid, which has {}", axis, label,
                                 all.empty() ? "numbers there" : listed(all)));
  }
  return static_cast<double>(found - all.begin());
}

bool Grid::converged() const { return data_->converged; }

double Grid::interpolate(const double* point, size_t size) const {
  const Data& data = *data_;
  if (size != data.axes.size()) {
    throw InputError(fmt::format("a point of this grid has {} coordinates ({}), not {}",
                                 data.axes.size(), listed(data.names), size));
  }
  std::array<Weights, max_axes> weights; // Filling it would cost as much as the interpolation.
  for (size_t axis = 0; axis < size; ++axis) {
    weights[axis] = data.axes[axis].weights(point[axis]);
  }
  return size == 0   ? data.values[0]
         : size == 1 ? along_last(data.values.data(), weights[0])
                     : contract(data.values.data(), weights.data(), data.strides.data(), size);
}

} // namespace gluonscan
