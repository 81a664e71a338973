#include "raa/hadrons/fragmentation_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

/// The interval that holds x, among two nodes or more.
size_t interval_of(std::span<const double> nodes, double x) {
  return static_cast<size_t>(std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x) -
                             nodes.begin()) -
         1;
}

/// The cubic in ln x through the logarithms of the four nearest values, which is exact for a power.
/// It takes fewer where one is 0 or less, and next to such a value it is a straight line.
double through_nodes(std::span<const double> nodes, std::span<const double> values, double x) {
  const size_t i = interval_of(nodes, x);
  if (values[i] <= 0 || values[i + 1] <= 0) {
    return std::lerp(values[i], values[i + 1], (x - nodes[i]) / (nodes[i + 1] - nodes[i]));
  }
  size_t first = i;
  size_t last = i + 1;
  for (int round = 0; round < 2; ++round) {
    first -= last - first < 3 && first > 0 && values[first - 1] > 0 ? 1 : 0;
    last += last - first < 3 && last + 1 < nodes.size() && values[last + 1] > 0 ? 1 : 0;
  }
  // Neville's scheme.
  std::array<double, 4> distances{};
  std::array<double, 4> logs{};
  for (size_t k = 0; first + k <= last; ++k) {
    distances[k] = std::log(nodes[first + k] / x);
    logs[k] = std::log(values[first + k]);
    for (size_t j = k; j-- > 0;) {
      logs[j] =
          (distances[k] * logs[j] - distances[j] * logs[j + 1]) / (distances[k] - distances[j]);
    }
  }
  // A neighbour that is nearly 0 would make the cubic swing. No smooth peak rises this far.
  constexpr double max_swing = 1.25;
  return std::clamp(std::exp(logs[0]), std::min(values[i], values[i + 1]) / max_swing,
                    std::max(values[i], values[i + 1]) * max_swing);
}

} // namespace

FragmentationTable::FragmentationTable(std::vector<Block> blocks, TableReport report)
    : blocks_(std::move(blocks)), report_(std::move(report)) {
  std::set<double> nodes;
  for (const Block& block : blocks_) {
    nodes.insert(block.zs.begin(), block.zs.end());
  }
  zs_.assign(nodes.begin(), nodes.end());
}

std::vector<std::string> FragmentationTable::species() const {
  std::vector<std::string> names;
  for (const auto& [name, values] : blocks_[0].values) {
    names.push_back(name);
  }
  return names;
}

double FragmentationTable::D(const std::string& species, double z, double Q) const {
  const Block& block = *std::find_if(blocks_.begin(), blocks_.end() - 1,
                                     [&](const Block& one) { return Q < one.scales.back(); });
  const auto values = block.values.find(species);
  if (values == block.values.end() || !(z >= block.zs.front() && z <= block.zs.back())) {
    return 0;
  }
  const auto at_scale = [&](size_t i) {
    return through_nodes(
        block.zs, std::span(values->second).subspan(i * block.zs.size(), block.zs.size()), z);
  };
  const std::span<const double> scales = block.scales;
  if (Q <= scales.front() || Q >= scales.back() || scales.size() == 1) {
    return at_scale(Q <= scales.front() ? 0 : scales.size() - 1);
  }
  std::array<double, 4> near{};
  const size_t count = std::min(near.size(), scales.size());
  const size_t first =
      std::min(std::max<size_t>(interval_of(scales, Q), 1) - 1, scales.size() - count);
  for (size_t i = 0; i < count; ++i) {
    near[i] = at_scale(first + i);
  }
  return through_nodes(scales.subspan(first, count), near, Q);
}

} // namespace gluonscan
