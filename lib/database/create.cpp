#include "database/checksum.hpp"
#include "database/database.hpp"
#include "database/kept_inputs.hpp"
#include "database/provenance.hpp"
#include "input/text.hpp"
#include "scan/labels.hpp"
#include "storage/access.hpp"

#include <fmt/format.h>
#include <hdf5_hl.h>

namespace gluonscan {
namespace {

using hdf5::check;
using hdf5::Handle;

/// Creation properties without time stamps, so that equal results make equal files.
Handle untimed(hid_t property_class) {
  Handle properties(H5Pcreate(property_class));
  check(H5Pset_obj_track_times(properties, false));
  return properties;
}

void label(hid_t dataset, const Attributes& attributes) {
  for (const auto& [name, text] : attributes) {
    hdf5::write_text(dataset, name.c_str(), text);
  }
}

/// For a dataset that holds no physical quantity.
Attributes plain(const std::string& long_name) {
  return {{"long_name", long_name}, {"units", "1"}};
}

/// A group, and the dimension scales that its next datasets span.
class Shelf {
public:
  explicit Shelf(hid_t group) : group_(group) {}

  void add_axis(const Axis& axis, const Attributes& attributes) {
    const Handle type = axis.is_labelled() ? hdf5::text_type() : Handle(H5Tcopy(H5T_NATIVE_DOUBLE));
    const Handle& scale = add_scale(axis.name, axis.size(), axis.name, type);
    std::vector<const char*> labels(axis.labels.size());
    std::ranges::transform(axis.labels, labels.begin(), &std::string::c_str);
    check(H5Dwrite(scale, type, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                   axis.is_labelled() ? static_cast<const void*>(labels.data())
                                      : axis.values().data()));
    label(scale, attributes);
  }

  /// A dimension without values, which takes no space. netCDF knows it by this title.
  void add_dimension(const std::string& name, hsize_t size) {
    const std::string title =
        fmt::format("This is a netCDF dimension but not a netCDF variable.{:10}", size);
    label(add_scale(name, size, title, H5T_NATIVE_DOUBLE), plain(name + " number"));
  }

  template <class Number>
  Handle add_dataset(const std::string& name, const Attributes& text, Number fill) const {
    const Handle properties = untimed(H5P_DATASET_CREATE);
    check(H5Pset_alloc_time(properties, H5D_ALLOC_TIME_EARLY));
    check(H5Pset_fill_time(properties, H5D_FILL_TIME_ALLOC));
    check(H5Pset_fill_value(properties, hdf5::type_of(&fill), &fill));
    const Handle space(H5Screate_simple(static_cast<int>(shape_.size()), shape_.data(), nullptr));
    Handle dataset(H5Dcreate2(group_, name.c_str(), hdf5::type_of(&fill), space, H5P_DEFAULT,
                              properties, H5P_DEFAULT));
    for (unsigned axis = 0; axis < scales_.size(); ++axis) {
      check(H5DSattach_scale(dataset, scales_[axis], axis));
      check(H5DSset_label(dataset, axis, names_[axis].c_str()));
    }
    label(dataset, text);
    return dataset;
  }

  /// The codes count from 0.
  void add_codes(const std::string& name, const std::string& long_name,
                 const std::string& meanings) const {
    hdf5::write_text(add_dataset(name, plain(long_name), std::uint8_t{0}), "flag_meanings",
                     meanings);
  }

private:
  const Handle& add_scale(const std::string& name, hsize_t size, const std::string& title,
                          hid_t type) {
    const Handle space(H5Screate_simple(1, &size, nullptr));
    scales_.emplace_back(H5Dcreate2(group_, name.c_str(), type, space, H5P_DEFAULT,
                                    untimed(H5P_DATASET_CREATE), H5P_DEFAULT));
    check(H5DSset_scale(scales_.back(), title.c_str()));
    names_.push_back(name);
    shape_.push_back(size);
    return scales_.back();
  }

  hid_t group_;
  std::vector<Handle> scales_;
  std::vector<std::string> names_;
  std::vector<hsize_t> shape_;
};

Handle add_group(hid_t file, const char* name) {
  return Handle(H5Gcreate2(file, name, H5P_DEFAULT, untimed(H5P_GROUP_CREATE), H5P_DEFAULT));
}

void write_attributes(hid_t file, const Scan& scan) {
  const int version = format_version_of(scan);
  hdf5::write_attribute(file, "format_version", H5T_NATIVE_INT, &version);
  hdf5::write_number(file, "tolerance", scan.tolerance);
  for (const auto& [key, tolerance] : scan.tolerances) {
    hdf5::write_number(file, key.c_str(), tolerance);
  }
  label(file, root_attributes(scan, library_versions()));
}

void write_results(hid_t file, const Scan& scan) {
  Shelf shelf(file);
  for (const Axis& axis : scan.axes) {
    shelf.add_axis(axis, axis_attributes(scan, axis));
  }
  const std::vector<std::string> suffixes = column_suffixes(scan);
  for (const std::string& method : scan.methods) {
    const std::vector<Attributes> labels = column_attributes(scan, method);
    for (size_t i = 0; i < suffixes.size(); ++i) {
      shelf.add_dataset(method + suffixes[i], labels.at(i), not_a_number);
    }
    shelf.add_dataset(method + "_status", status_attributes(method), std::uint8_t{0});
  }
  shelf.add_dataset("status", status_attributes(""), std::uint8_t{0});
}

void write_bookkeeping(hid_t file, const Scan& scan, const Layout& layout, bool inherits) {
  const Handle group = add_group(file, "tasks");
  hdf5::write_number(group, "block", static_cast<std::int64_t>(layout.block));
  hdf5::write_number(group, "tasks_per_block", static_cast<std::int64_t>(layout.tasks_per_block));
  hdf5::write_number(group, "definition_checksum",
                     definition_checksum(resolved_text(scan), scan, layout));
  Shelf tasks(group);
  tasks.add_dimension("task", layout.tasks());
  tasks.add_codes("state", "state of the task", "unfinished finished");
  const size_t reasons = reasons_in_format(format_version_of(scan));
  tasks.add_codes("reason", "why the task is flagged or failed",
                  join({reason_names.begin(), reason_names.begin() + reasons}, " "));
  tasks.add_dataset("checksum", plain("CRC-32 of the task"), std::uint32_t{0});
  if (inherits) {
    tasks.add_dataset("kept_checksum", plain("CRC-32 of the kept entries"), std::uint32_t{0});
    Shelf points(group);
    points.add_dimension("point", layout.points);
    points.add_dataset("kept", plain("a bit for each method whose entry is inherited"),
                       std::uint8_t{0});
  }
}

void write_tables(hid_t file, const Scan& scan) {
  const Handle group = add_group(file, "tables");
  for (const auto& [name, text] : kept_texts(scan)) {
    const Handle type = hdf5::text_type();
    const Handle dataset(H5Dcreate2(group, name.c_str(), type, Handle(H5Screate(H5S_SCALAR)),
                                    H5P_DEFAULT, untimed(H5P_DATASET_CREATE), H5P_DEFAULT));
    const char* start = text.c_str();
    check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, static_cast<const void*>(&start)));
    label(dataset, plain("text of " + name));
  }
}

} // namespace

void create_database(const std::string& path, const Scan& scan, const Layout& layout,
                     bool inherits) {
  const hdf5::Silence silence;
  const Handle access = hdf5::creation_access();
  Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, untimed(H5P_FILE_CREATE), access));
  write_attributes(file, scan);
  write_tables(file, scan);
  write_results(file, scan);
  write_bookkeeping(file, scan, layout, inherits);
  file.close();
}

std::uint64_t database_bytes(const Scan& scan, const Layout& layout) {
  const size_t per_method = column_suffixes(scan).size() * sizeof(double) + 1;
  std::uint64_t bytes = 20'000 + scan.typed.size() + 6 * layout.tasks() +
                        layout.points * (scan.methods.size() * per_method + 1);
  for (const Axis& axis : scan.axes) {
    bytes += axis.size() * sizeof(double) + axis.list.text.size();
  }
  for (const auto& [name, text] : kept_texts(scan)) {
    bytes += text.size();
  }
  return bytes;
}

std::uint32_t definition_checksum(std::string_view text, const Scan& scan, const Layout& layout) {
  Checksum sum;
  sum.add_text(text);
  sum.add(layout.block);
  sum.add(layout.tasks_per_block);
  for (const Axis& axis : scan.axes) {
    sum.add_text(axis.name);
    if (axis.is_labelled()) {
      sum.add_labels(axis.labels);
    } else {
      sum.add(axis.values().data(), axis.size());
    }
  }
  for (const auto& [name, text] : kept_texts(scan)) {
    sum.add_text(text);
  }
  return sum.value();
}

} // namespace gluonscan
