#include "fireball/readers/cell_list.hpp"

#include "errors/error.hpp"
#include "fireball/readers/cold_cells.hpp"
#include "fireball/readers/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

constexpr std::array<std::string_view, 3> axis_names{"tau", "x", "y"};

/// Codes leave out the cells below a cut that lies under this, in GeV. For a density it is a share
/// of the peak.
constexpr float surely_hot = 0.2F;

} // namespace

void CellList::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", name_, cause));
}

void CellList::add(const std::array<double, 3>& place, float value, float flow_x, float flow_y) {
  Cell cell{{}, value};
  for (size_t axis = 0; axis < 3; ++axis) {
    const auto id = axes_[axis].add(place[axis]);
    if (!id) {
      refuse(
          fmt::format("its rows are not on a grid, as {} takes too many values", axis_names[axis]));
    }
    cell.ids[axis] = *id;
  }
  peak_ = value > peak_ ? value : peak_; // Neither takes a NaN.
  lowest_ = value < lowest_ ? value : lowest_;
  cells_.push_back(cell);
  if (content_ == Content::temperature_and_flow) {
    flows_.push_back({flow_x, flow_y});
  }
  if (cells_.size() * sizeof(Cell) > max_grid_bytes) {
    refuse(fmt::format("its cells are beyond the limit of {} GiB", max_grid_bytes >> 30));
  }
}

void CellList::add_blank(const std::array<double, 3>& place, size_t line) {
  add(place, NAN);
  blank_lines_.push_back(line);
}

bool CellList::holds(const std::array<double, 3>& place) const {
  return std::ranges::any_of(cells_, [&](const Cell& cell) {
    return std::ranges::all_of(std::array{0U, 1U, 2U}, [&](size_t axis) {
      return std::abs(axes_[axis].value_of(cell.ids[axis]) - place[axis]) <= same_node;
    });
  });
}

std::vector<size_t> CellList::counts_along(size_t axis) const {
  std::vector<size_t> counts(axes_[axis].nodes().size());
  for (const Cell& cell : cells_) {
    ++counts[node(cell, axis)];
  }
  return counts;
}

void CellList::check_size() const {
  const auto size = [&](size_t axis) { return static_cast<double>(axes_[axis].nodes().size()); };
  check_grid_size(name_, size(0), size(1), size(2), !flows_.empty());
}

/// Points along a path, or scattered ones, fill hardly any of the grid that their values span.
void CellList::check_is_grid() const {
  const size_t xs = axes_[1].nodes().size();
  const size_t ys = axes_[2].nodes().size();
  const std::vector<size_t> counts = counts_along(0);
  const size_t fullest = counts.empty() ? 0 : *std::max_element(counts.begin(), counts.end());
  if (xs < 2 || ys < 2 || fullest <= std::max(xs, ys) || 20 * fullest < xs * ys) {
    refuse(
        fmt::format("its rows are not on a grid in x and y: they have {} values of x and {} of y, "
                    "but at most {} cells at a time",
                    xs, ys, fullest));
  }
}

/// A frame on a coarser grid skips node after node of the others' axis, yet fills its own. Its gaps
/// would be taken for cold cells. A frame with a few hot spots does neither.
void CellList::check_one_grid() const {
  const std::vector<size_t> counts = counts_along(0);
  std::array<std::vector<bool>, 3> is_used; // along x and y: by time, then node
  for (const size_t axis : {1U, 2U}) {
    const size_t size = axes_[axis].nodes().size();
    is_used[axis].resize(counts.size() * size);
    for (const Cell& cell : cells_) {
      is_used[axis][node(cell, 0) * size + node(cell, axis)] = true;
    }
  }
  for (size_t time = 0; time < counts.size(); ++time) {
    std::array<size_t, 3> used{};
    bool skips = false;
    for (const size_t axis : {1U, 2U}) {
      const size_t size = axes_[axis].nodes().size();
      size_t runs = 0;
      for (size_t i = time * size; i < (time + 1) * size; ++i) {
        used[axis] += is_used[axis][i] ? 1U : 0U;
        runs += is_used[axis][i] && (i % size == 0 || !is_used[axis][i - 1]) ? 1U : 0U;
      }
      skips = skips || (runs > 3 && 3 * runs > used[axis]);
    }
    if (skips && 2 * counts[time] > used[1] * used[2]) {
      refuse(
          fmt::format("its grid changes with time: tau = {} has {} x {} nodes, with gaps, of the "
                      "{} x {} that all times have together. Put all times on one grid",
                      axes_[0].nodes()[time], used[1], used[2], axes_[1].nodes().size(),
                      axes_[2].nodes().size()));
    }
  }
}

/// Some codes write their initial condition, and then the same time again as the run's first frame.
void CellList::drop_repeated_start(std::vector<std::string>& notes) {
  const size_t frame = axes_[1].nodes().size() * axes_[2].nodes().size();
  const std::vector<size_t> counts = counts_along(0);
  const auto end = cells_.begin() + static_cast<std::ptrdiff_t>(std::min(frame, cells_.size()));
  if (counts.size() < 2 || counts[0] != 2 * frame || counts[1] > frame ||
      !std::equal(cells_.begin(), end, end, [&](const Cell& a, const Cell& b) {
        return node(a, 0) == 0 && a.ids == b.ids;
      })) {
    return;
  }
  blank_lines_.erase(blank_lines_.begin(),
                     blank_lines_.begin() +
                         std::count_if(cells_.begin(), end,
                                       [](const Cell& cell) { return std::isnan(cell.value); }));
  flows_.erase(flows_.begin(), flows_.begin() + (flows_.empty() ? 0 : end - cells_.begin()));
  cells_.erase(cells_.begin(), end);
  notes.push_back(
      fmt::format("{} holds its first time, tau = {}, twice, and the later frame is read", name_,
                  axes_[0].nodes()[0]));
}

/// All slices but one are whole, and that one starts as the others do and then stops.
void CellList::check_not_cut_off() const {
  for (size_t axis = 0; axis < 3; ++axis) {
    const size_t second = (axis + 1) % 3;
    const size_t third = (axis + 2) % 3;
    const size_t whole = axes_[second].nodes().size() * axes_[third].nodes().size();
    const std::vector<size_t> counts = counts_along(axis);
    const auto is_short = [&](size_t count) { return count < whole; };
    if (counts.size() < 2 || std::count_if(counts.begin(), counts.end(), is_short) != 1) {
      continue;
    }
    const auto cut =
        static_cast<size_t>(std::find_if(counts.begin(), counts.end(), is_short) - counts.begin());
    std::array<std::vector<std::pair<size_t, size_t>>, 2> orders;
    for (const Cell& cell : cells_) {
      if (const size_t slice = node(cell, axis); slice == cut || slice == (cut == 0 ? 1U : 0U)) {
        orders[slice == cut ? 0 : 1].emplace_back(node(cell, second), node(cell, third));
      }
    }
    if (std::equal(orders[0].begin(), orders[0].end(), orders[1].begin())) {
      refuse(fmt::format("it is cut off: {} = {} has {} of its {} cells", axis_names[axis],
                         axes_[axis].nodes()[cut], counts[cut], whole));
    }
  }
}

/// A cell that was left out for being cold doesn't lie between two hot ones. A file that lists
/// cells of 0 leaves out none for being cold, so there one hot neighbour is enough.
void CellList::check_no_holes(const FieldGrid& grid, const std::vector<bool>& is_listed) const {
  if (content_ == Content::density && lowest_ > 0) {
    return; // A histogram of single collisions has holes.
  }
  const float hot = std::max(surely_hot, 2 * lowest_);
  const auto values = grid.temperatures();
  const size_t nx = grid.xs().size();
  const size_t ny = grid.ys().size();
  for (size_t i = 0; i < values.size(); ++i) {
    if (is_listed[i]) {
      continue;
    }
    const size_t ix = i / ny % nx;
    const size_t iy = i % ny;
    const auto has_hot_sides = [&](size_t at, size_t size, size_t stride) {
      const bool before = at > 0 && values[i - stride] > hot;
      const bool after = at + 1 < size && values[i + stride] > hot;
      return lowest_ > 0 ? before && after : before || after;
    };
    if (has_hot_sides(ix, nx, ny) || has_hot_sides(iy, ny, 1)) {
      refuse(fmt::format(
          "it is ragged: the cell at {}x = {}, y = {} is missing inside the medium",
          content_ == Content::density ? "" : fmt::format("tau = {}, ", grid.times()[i / ny / nx]),
          grid.xs()[ix], grid.ys()[iy]));
    }
  }
}

/// DREENA writes one quadrant: a grid that starts at x = y = 0, and is hottest there at first.
bool CellList::is_quadrant(std::vector<std::string>& notes) const {
  if (std::abs(axes_[1].nodes()[0]) > same_node || std::abs(axes_[2].nodes()[0]) > same_node) {
    return false;
  }
  float origin = 0;
  float far_corner = 0;
  float hottest = 0;
  for (const Cell& cell : cells_) {
    if (node(cell, 0) == 0) {
      hottest = std::max(hottest, cell.value);
      if (node(cell, 1) == 0 && node(cell, 2) == 0) {
        origin = cell.value;
      } else if (node(cell, 1) + 1 == axes_[1].nodes().size() &&
                 node(cell, 2) + 1 == axes_[2].nodes().size()) {
        far_corner = cell.value;
      }
    }
  }
  constexpr float flat_top = 0.99F; // Noise may move the peak of a flat top off the centre.
  const bool found = origin >= flat_top * hottest && far_corner < origin;
  notes.push_back(name_ +
                  (found ? " starts at x = y = 0 and peaks there, so it is taken as one "
                           "quadrant and mirrored"
                         : " starts at x = y = 0 but doesn't peak there, so it isn't mirrored"));
  return found;
}

/// The outermost cells of a sparse file have cold neighbours, unless the grid itself ended there.
void CellList::add_cold_rim(size_t axis, bool is_mirrored) {
  std::vector<float> hottest(axes_[axis].nodes().size());
  for (const Cell& cell : cells_) {
    hottest[node(cell, axis)] = std::max(hottest[node(cell, axis)], cell.value);
  }
  const float hot = surely_hot * (content_ == Content::density ? peak_ : 1);
  axes_[axis].extend(!is_mirrored && hottest.front() < hot, hottest.back() < hot);
}

void CellList::refuse_two_values(const Cell& cell) const {
  const std::vector<size_t> counts = counts_along(0);
  const size_t time = node(cell, 0);
  const std::string place = fmt::format("x = {}, y = {}", axes_[1].nodes()[node(cell, 1)],
                                        axes_[2].nodes()[node(cell, 2)]);
  if (content_ == Content::density) {
    refuse(fmt::format("the cell at {} has two values, as if from several events", place));
  }
  const bool stands_out =
      counts.size() > 1 &&
      2 * counts[time] > 3 * counts[time + 1 < counts.size() ? time + 1 : time - 1];
  refuse(fmt::format("the cell at tau = {}, {} has two values, as if {}", axes_[0].nodes()[time],
                     place,
                     stands_out ? "that time were written twice: remove one of its frames"
                                : "from several events or rapidities"));
}

void CellList::refuse_blank(const FieldGrid& grid, size_t index) const {
  const size_t ny = grid.ys().size();
  const std::array<size_t, 3> at{index / ny / grid.xs().size(), index / ny % grid.xs().size(),
                                 index % ny};
  size_t line = 0;
  auto next = blank_lines_.begin();
  for (const Cell& cell : cells_) {
    if (std::isnan(cell.value)) {
      line = std::array{node(cell, 0), node(cell, 1), node(cell, 2)} == at ? *next : line;
      ++next;
    }
  }
  throw InputError(
      fmt::format("{}{}: 'nan' or an empty cell stands for T next to hot cells, at tau "
                  "= {}, x = {}, y = {}",
                  name_, line > 0 ? fmt::format(":{}", line) : "", grid.times()[at[0]],
                  grid.xs()[at[1]], grid.ys()[at[2]]));
}

FieldGrid::Draft CellList::fill(bool is_mirrored, std::vector<bool>& is_listed) const {
  check_size();
  FieldGrid::Draft draft(axes_[0].nodes(), axes_[1].nodes(), axes_[2].nodes(), !flows_.empty());
  const FieldGrid& grid = draft.grid();
  is_listed.resize(grid.temperatures().size());
  auto flow = flows_.begin();
  for (const Cell& cell : cells_) {
    const size_t it = node(cell, 0);
    const size_t ix = node(cell, 1);
    const size_t iy = node(cell, 2);
    const float value = content_ == Content::density ? cell.value / peak_ : cell.value;
    const auto [ux, uy] = flows_.empty() ? std::array<float, 2>{} : *flow++;
    if (const size_t i = grid.index(it, ix, iy);
        is_listed[i] && grid.temperatures()[i] != value &&
        !(std::isnan(value) && std::isnan(grid.temperatures()[i]))) {
      refuse_two_values(cell);
    }
    // The cell itself comes last, as on an axis it is its own image.
    for (unsigned image = is_mirrored ? 4 : 1; image-- > 0;) {
      const bool flips_x = (image & 1U) != 0;
      const bool flips_y = (image & 2U) != 0;
      const size_t i = grid.index(it, flips_x ? grid.xs().size() - 1 - ix : ix,
                                  flips_y ? grid.ys().size() - 1 - iy : iy);
      draft.set(i, value, flips_x ? -ux : ux, flips_y ? -uy : uy);
      is_listed[i] = true;
    }
  }
  return draft;
}

FieldFile CellList::to_field() && {
  size_t nodes = 1;
  for (CellAxis& axis : axes_) {
    axis.settle();
    nodes *= axis.nodes().size();
  }
  check_is_grid();
  if (peak_ == 0) {
    refuse("it holds no medium, as every value is 0");
  }
  FieldFile field;
  drop_repeated_start(field.notes);
  const bool is_mirrored = is_quadrant(field.notes);
  const bool is_sparse = cells_.size() < nodes;
  if (is_sparse) {
    check_size();
    if (content_ != Content::density) {
      check_one_grid();
    }
    check_not_cut_off();
    field.notes.push_back(fmt::format("{} lists {} of the {} cells of its grid, and the others are "
                                      "taken as empty",
                                      name_, cells_.size(), nodes));
  }
  for (const size_t axis : {1U, 2U}) {
    if (is_sparse && lowest_ > 0) {
      axes_[axis].fill_gaps();
      add_cold_rim(axis, is_mirrored);
    }
    if (is_mirrored) {
      axes_[axis].mirror();
    }
  }
  std::vector<bool> is_listed;
  FieldGrid::Draft draft = fill(is_mirrored, is_listed);
  if (!blank_lines_.empty()) {
    field.lacks_below =
        clear_blank_cells(draft, [&](size_t index) { refuse_blank(draft.grid(), index); });
    field.notes.push_back(
        fmt::format("{} has no temperature in {} cold cells, which are taken as empty", name_,
                    blank_lines_.size()));
  }
  field.grid = draft.grid();
  check_no_holes(field.grid, is_listed);
  return field;
}

} // namespace gluonscan
