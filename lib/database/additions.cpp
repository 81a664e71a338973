#include "database/additions.hpp"

#include "storage/access.hpp"
#include "storage/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace gluonscan {
namespace {

using hdf5::check;
using hdf5::Handle;
using Names = std::vector<std::string>;

Names attributes_of(hid_t object) {
  Names names;
  const auto add = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
    static_cast<Names*>(list)->emplace_back(name);
    return 0;
  };
  check(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names));
  return names;
}

Names members_of(hid_t group) {
  Names names;
  const auto add = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
    static_cast<Names*>(list)->emplace_back(name);
    return 0;
  };
  check(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names));
  return names;
}

/// What HDF5 and netCDF write to tie datasets to the axes of one file.
bool ties_to_axes(const std::string& attribute) {
  return attribute == "DIMENSION_LIST" || attribute == "REFERENCE_LIST" ||
         attribute == "_NCProperties" || attribute.starts_with("_Netcdf4");
}

/// A reference is an address in the old file, and means nothing in the new.
bool is_reference(hid_t type) { return check(H5Tdetect_class(type, H5T_REFERENCE)) > 0; }

bool holds_references(hid_t object) {
  const Names names = attributes_of(object);
  return (H5Iget_type(object) == H5I_DATASET && is_reference(Handle(H5Dget_type(object)))) ||
         std::any_of(names.begin(), names.end(), [&](const std::string& name) {
           const Handle attribute(H5Aopen(object, name.c_str(), H5P_DEFAULT));
           return is_reference(Handle(H5Aget_type(attribute)));
         });
}

/// Of any type and shape, but for references.
bool copy_attribute(hid_t from, hid_t to, const std::string& name) try {
  const Handle attribute(H5Aopen(from, name.c_str(), H5P_DEFAULT));
  const Handle type(H5Tcopy(Handle(H5Aget_type(attribute))));
  if (is_reference(type)) {
    return false;
  }
  const Handle space(H5Aget_space(attribute));
  const auto count = static_cast<size_t>(check(H5Sget_simple_extent_npoints(space)));
  const Handle copy(H5Acreate2(to, name.c_str(), type, space,
                               Handle(H5Aget_create_plist(attribute)), H5P_DEFAULT));
  if (count == 0) {
    return true;
  }
  std::vector<char> bytes(count * H5Tget_size(type));
  check(H5Aread(attribute, type, bytes.data()));
  const bool written = H5Awrite(copy, type, bytes.data()) >= 0;
#if H5_VERSION_GE(1, 12, 0)
  H5Treclaim(type, space, H5P_DEFAULT, bytes.data());
#else
  H5Dvlen_reclaim(type, space, H5P_DEFAULT, bytes.data());
#endif
  return written;
} catch (const hdf5::Failure&) {
  return false;
}

bool has_same_text(hid_t a, hid_t b, const char* attribute) try {
  return hdf5::read_text(a, attribute) == hdf5::read_text(b, attribute);
} catch (const hdf5::Failure&) {
  return false;
}

/// Walks the old file. Whatever the new one lacks is the user's.
class Additions {
public:
  Additions(hid_t old_file, hid_t new_file)
      : old_(old_file), new_(new_file),
        has_same_labels_(has_same_text(old_file, new_file, "program_commit")) {}

  Names copy() {
    complete_object("/");
    return lost_;
  }

private:
  /// For an object that both files have.
  void complete_object(const std::string& path) {
    const Handle from(H5Oopen(old_, path.c_str(), H5P_DEFAULT));
    const Handle to(H5Oopen(new_, path.c_str(), H5P_DEFAULT));
    const bool is_group = H5Iget_type(from) == H5I_GROUP;
    // A new axis or method may take the name of a user's dataset. Ours all have a long_name.
    if (H5Iget_type(from) != H5Iget_type(to) ||
        (!is_group && hdf5::has_attribute(to, "long_name") &&
         !hdf5::has_attribute(from, "long_name"))) {
      lost_.push_back(path + " (the scan now needs that name)");
      return;
    }
    for (const std::string& name : attributes_of(from)) {
      if (!ties_to_axes(name) && !keep_attribute(from, to, name)) {
        lost_.push_back(fmt::format("the attribute {} of {}", name, path));
      }
    }
    for (const std::string& name : is_group ? members_of(from) : Names()) {
      keep_member(fmt::format("{}/{}", path == "/" ? "" : path, name));
    }
  }

  bool keep_attribute(hid_t from, hid_t to, const std::string& name) const {
    if (!hdf5::has_attribute(to, name.c_str())) {
      return copy_attribute(from, to, name);
    }
    // The program writes its labels anew. If the same program wrote others, they were edited.
    const bool is_label = name == "long_name" || name == "units";
    return !is_label || !has_same_labels_ || has_same_text(from, to, name.c_str());
  }

  void keep_member(const std::string& path) try {
    H5L_info_t link{};
    check(H5Lget_info(old_, path.c_str(), &link, H5P_DEFAULT));
    const bool is_taken = hdf5::has_member(new_, path);
    if (link.type != H5L_TYPE_HARD) {
      is_taken ? lost_.push_back("the link " + path) : copy_link(path, link);
      return;
    }
    const std::string address(reinterpret_cast<const char*>(&link.u), sizeof link.u);
    const auto [first, is_first] = first_names_.emplace(address, path);
    if (is_taken) {
      complete_object(path);
    } else if (is_first) {
      copy_object(path);
    } else {
      check(H5Lcreate_hard(new_, first->second.c_str(), new_, path.c_str(), H5P_DEFAULT,
                           H5P_DEFAULT));
    }
  } catch (const hdf5::Failure& failure) {
    lost_.push_back(fmt::format("{} ({})", path, failure.what()));
  }

  void copy_object(const std::string& path) {
    const Handle from(H5Oopen(old_, path.c_str(), H5P_DEFAULT));
    if (H5Iget_type(from) == H5I_GROUP) {
      Handle(H5Gcreate2(new_, path.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)).close();
      complete_object(path);
    } else if (holds_references(from)) {
      lost_.push_back(fmt::format("the dataset {} (it is tied to axes or other objects)", path));
    } else {
      check(H5Ocopy(old_, path.c_str(), new_, path.c_str(), H5P_DEFAULT, H5P_DEFAULT));
    }
  }

  void copy_link(const std::string& path, const H5L_info_t& link) const {
    std::vector<char> target(link.u.val_size);
    check(H5Lget_val(old_, path.c_str(), target.data(), target.size(), H5P_DEFAULT));
    check(link.type == H5L_TYPE_SOFT
              ? H5Lcreate_soft(target.data(), new_, path.c_str(), H5P_DEFAULT, H5P_DEFAULT)
              : H5Lcreate_ud(new_, path.c_str(), link.type, target.data(), target.size(),
                             H5P_DEFAULT, H5P_DEFAULT));
  }

  hid_t old_;
  hid_t new_;
  bool has_same_labels_;
  std::map<std::string, std::string> first_names_; ///< by address: an object may have several
  Names lost_;
};

} // namespace

std::vector<std::string> copy_additions(const std::string& old_path, const std::string& new_path) {
  const hdf5::Silence silence;
  const Handle old_file = open_database(old_path, H5F_ACC_RDONLY);
  Handle new_file(H5Fopen(new_path.c_str(), H5F_ACC_RDWR, hdf5::creation_access()));
  Names lost = Additions(old_file, new_file).copy();
  new_file.close();
  return lost;
}

} // namespace gluonscan
