#include "event_folder.hpp"

#include "errors/error.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>

namespace gluonscan {
namespace {

namespace fs = std::filesystem;

/// A name that ends in .gz is packed. A file that is there already is an error.
void write_new_file(const fs::path& path, std::string_view text) {
  errno = 0;
  gzFile file = gzopen(path.c_str(), path.extension() == ".gz" ? "wbx1" : "wbxT");
  const bool is_written =
      file != nullptr && gzfwrite(text.data(), 1, text.size(), file) == text.size();
  if ((file != nullptr && gzclose(file) != Z_OK) || !is_written) {
    const std::string cause = std::strerror(errno);
    if (std::error_code ignored; file != nullptr) { // A part of it might be read as the whole.
      fs::remove(path, ignored);
    }
    throw Error(fmt::format("can't write {}: {}", path.string(), cause));
  }
}

/// Calls `add(out, index)` after the coordinates of each node.
template <class Add>
std::string grid_text(std::string text, const FieldGrid& grid, bool has_time, Add add) {
  const auto out = std::back_inserter(text);
  std::vector<std::string> ys;
  for (const double y : grid.ys()) {
    ys.push_back(fmt::format("{:.8g}", y));
  }
  size_t index = 0;
  for (const double time : grid.times()) {
    for (const double x : grid.xs()) {
      const std::string start =
          (has_time ? fmt::format("{:.8g} ", time) : "") + fmt::format("{:.8g} ", x);
      for (const std::string& y : ys) {
        text.append(start).append(y);
        add(out, index++);
        text += '\n';
      }
    }
  }
  return text;
}

std::string history_text(const FieldGrid& history) {
  // The shortest digits of a rounded number are far quicker to find than a given count of them.
  const auto rounded = [](float value, double unit) {
    return std::round(value * unit) / unit + 0.0;
  };
  const bool has_flow = !history.flow_x().empty();
  return grid_text(
      has_flow ? "tau[fm] x[fm] y[fm] T[GeV] ux uy\n" : "tau[fm] x[fm] y[fm] T[GeV]\n", history,
      true, [&](auto out, size_t index) {
        fmt::format_to(out, FMT_COMPILE(" {}"), rounded(history.temperatures()[index], 1e6));
        if (has_flow) {
          fmt::format_to(out, FMT_COMPILE(" {} {}"), rounded(history.flow_x()[index], 1e4),
                         rounded(history.flow_y()[index], 1e4));
        }
      });
}

std::string collisions_text(const std::vector<Place>& points) {
  std::string text = "x[fm] y[fm]\n";
  for (const Place& point : points) {
    fmt::format_to(std::back_inserter(text), "{:.4f} {:.4f}\n", point.x, point.y);
  }
  return text;
}

std::string collisions_text(const FieldGrid& density) {
  return grid_text("x[fm] y[fm] density\n", density, false, [&](auto out, size_t index) {
    fmt::format_to(out, " {:.5g}", density.temperatures()[index]);
  });
}

} // namespace

void make_empty_folder(const fs::path& folder) {
  std::error_code failure;
  if (fs::exists(folder, failure) &&
      !(fs::is_directory(folder, failure) && fs::is_empty(folder, failure))) {
    throw InputError(
        folder.string() +
        " is there already, and nothing is overwritten: give -o a new or an empty folder");
  }
  if (fs::create_directories(folder, failure); failure) {
    throw InputError(
        fmt::format("can't make the folder {}: {}", folder.string(), failure.message()));
  }
}

size_t write_events(const CollisionClass& events, const Harmonics& harmonics,
                    const fs::path& folder) {
  for (const fs::path& each : {folder, folder / "histories", folder / "collisions"}) {
    make_empty_folder(each);
  }
  const Checkpoint never_stop = [] {};
  std::string list = "file weight collisions";
  for (const int n : harmonics) {
    list += fmt::format(" v{0} psi{0}", n);
  }
  size_t count = 0;
  for (const CollisionClass::ListedEvent& event : events.listed_events(harmonics, never_stop)) {
    const std::string history = fmt::format("histories/{:04}.txt.gz", ++count);
    const std::string collisions = fmt::format("collisions/{:04}.txt", count);
    const CollisionClass::EventFiles files = events.event_files(event.id, never_stop);
    write_new_file(folder / history, history_text(files.history));
    write_new_file(
        folder / collisions,
        std::visit([](const auto& held) { return collisions_text(held); }, files.collisions));
    list += fmt::format("\n{} {:.6g} {}", history, event.weight, collisions);
    for (size_t n = 0; n < harmonics.size(); ++n) {
      const Complex flow = event.eccentricities[n];
      list += fmt::format(" {:.6f} {:.6f}", std::abs(flow), std::arg(flow) / harmonics[n]);
    }
  }
  write_new_file(folder / "events.txt", list + "\n");
  return count;
}

} // namespace gluonscan
