// JetData.h5, as src/Jetoutputh5.for of VISHNew writes it.

#include "fireball/hdf5/jet_data.hpp"

#include "fireball/readers/cold_cells.hpp"
#include "fireball/readers/formats.hpp"
#include "storage/access.hpp"

#include <fmt/format.h>

#include <cmath>

namespace gluonscan {
namespace {

using hdf5::Handle;
using std::size_t;

bool is_hdf5(const FieldSource& source) { return source.start.starts_with("\x89HDF\r\n\x1A\n"); }

class JetData {
public:
  explicit JetData(std::string path) : path_(std::move(path)) {
    file_ = Handle(H5Fopen(path_.c_str(), H5F_ACC_RDONLY, hdf5::unlocked_access()));
    if (!hdf5::has_member(file_, "Event")) {
      refuse("this HDF5 file is no JetData.h5, as it has no group /Event");
    }
    event_ = Handle(H5Gopen2(file_, "Event", H5P_DEFAULT));
  }

  FieldFile read() const {
    const double xs = number("XH") - number("XL") + 1;
    const double ys = number("YH") - number("YL") + 1;
    if (xs < 1 || ys < 1 || number("DX") <= 0 || number("DY") <= 0 || number("dTau") <= 0) {
      refuse("the attributes of /Event describe no grid");
    }
    const size_t frames = count_frames();
    const bool has_flow =
        hdf5::has_member(Handle(H5Gopen2(event_, frame_name(0).c_str(), H5P_DEFAULT)), "Vx");
    check_grid_size(path_, static_cast<double>(frames), xs, ys, has_flow);
    FieldGrid::Draft draft(
        even_axis(number("Tau0"), number("dTau"), frames),
        even_axis(number("XL") * number("DX"), number("DX"), static_cast<size_t>(xs)),
        even_axis(number("YL") * number("DY"), number("DY"), static_cast<size_t>(ys)), has_flow);
    for (size_t frame = 0; frame < frames; ++frame) {
      read_frame(frame, draft);
    }
    FieldFile field{draft.grid(), {}};
    field.lacks_below = clear_blank_cells(draft, [&](size_t index) {
      refuse(fmt::format("{} has a cell with T = nan next to hot ones",
                         frame_name(index / field.grid.index(1, 0, 0))));
    });
    return field;
  }

private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", path_, cause));
  }

  static std::string frame_name(size_t frame) { return fmt::format("Frame_{:04}", frame); }

  /// An attribute of /Event, which is an array of length 1.
  double number(const char* name) const {
    double value = NAN;
    if (hdf5::has_attribute(event_, name)) {
      const Handle attribute(H5Aopen(event_, name, H5P_DEFAULT));
      if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) == 1) {
        hdf5::check(H5Aread(attribute, H5T_NATIVE_DOUBLE, &value));
      }
    }
    if (!std::isfinite(value)) {
      refuse(fmt::format("the group /Event lacks the number {}", name));
    }
    return value;
  }

  size_t count_frames() const {
    size_t frames = 0;
    while (hdf5::has_member(event_, frame_name(frames))) {
      ++frames;
    }
    H5G_info_t group{};
    hdf5::check(H5Gget_info(event_, &group));
    bool has_later = false;
    for (size_t frame = frames; frame < frames + 10'000 && group.nlinks > frames; ++frame) {
      has_later = has_later || hdf5::has_member(event_, frame_name(frame));
    }
    if (frames == 0 || has_later) {
      refuse(fmt::format("the group /Event lacks {}", frame_name(frames)));
    }
    return frames;
  }

  /// As [ix][iy], which is the grid's own order.
  std::vector<double> read_cells(size_t frame, const std::string& name,
                                 const FieldGrid& grid) const {
    const Handle group(H5Gopen2(event_, frame_name(frame).c_str(), H5P_DEFAULT));
    if (!hdf5::has_member(group, name)) {
      refuse(fmt::format("{} lacks {}: the file may be cut off", frame_name(frame), name));
    }
    const hdf5::Dataset cells(group, name);
    if (cells.shape() != std::vector<hsize_t>{grid.xs().size(), grid.ys().size()}) {
      refuse(fmt::format("{}/{} doesn't have the {} x {} cells of the grid", frame_name(frame),
                         name, grid.xs().size(), grid.ys().size()));
    }
    return cells.read<double>(0, cells.size());
  }

  void read_frame(size_t frame, FieldGrid::Draft& draft) const {
    const FieldGrid& grid = draft.grid();
    const std::vector<double> temperatures = read_cells(frame, "Temp", grid);
    const std::vector<double> at_rest(temperatures.size());
    const std::vector<double> vx = grid.flow_x().empty() ? at_rest : read_cells(frame, "Vx", grid);
    const std::vector<double> vy = grid.flow_y().empty() ? at_rest : read_cells(frame, "Vy", grid);
    for (size_t i = 0; i < temperatures.size(); ++i) {
      const auto temperature = without_noise(temperatures[i]);
      const auto flow = cell_flow(vx[i], vy[i], true, temperatures[i]);
      if (!flow || !temperature || *temperature >= 100) {
        refuse(fmt::format("{} has a cell with T = {} GeV and v = ({}, {})", frame_name(frame),
                           temperatures[i], vx[i], vy[i]));
      }
      draft.set(grid.index(frame, 0, 0) + i, static_cast<float>(*temperature), (*flow)[0],
                (*flow)[1]);
    }
  }

  std::string path_;
  Handle file_;
  Handle event_;
};

FieldFile read_jet_data(const FieldSource& source) {
  const hdf5::Silence silence;
  try {
    return JetData(source.path).read();
  } catch (const hdf5::Failure& failure) {
    throw InputError(
        fmt::format("{} can't be read as JetData.h5, and may be cut off or gzipped: {}",
                    source.path, failure.what()));
  }
}

} // namespace

FieldFormat jet_data_format() { return {"JetData.h5", false, is_hdf5, read_jet_data}; }

} // namespace gluonscan
