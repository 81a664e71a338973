#include "storage/hdf5.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <numeric>

namespace gluonscan::hdf5 {
namespace {

struct Cause {
  std::string text = "HDF5 gives no cause";
  Failure::Blame blame = Failure::Blame::content;
};

/// HDF5 gives errno only inside its text, as "errno = 5, error message = 'Input/output error'".
int errno_in(const std::string& text) {
  const std::string mark = "errno = ";
  const size_t at = text.find(mark);
  return at != std::string::npos ? std::atoi(text.c_str() + at + mark.size()) : 0;
}

/// The innermost entry of the stack, or the system's own words where it quotes them.
herr_t take_cause(unsigned depth, const H5E_error2_t* entry, void* result) {
  Cause& cause = *static_cast<Cause*>(result);
  const std::string text = entry->desc != nullptr ? entry->desc : "";
  const int number = errno_in(text);
  if (depth == 0 && !text.empty()) {
    cause.text = number != 0 ? std::strerror(number) : text;
  }
  // A wild address in a damaged file makes the system refuse a read with one of these.
  const bool is_wild = number == EINVAL || number == EOVERFLOW;
  if (number == EWOULDBLOCK || text.find("already open") != std::string::npos ||
      text.find("locking flag") != std::string::npos) {
    cause.blame = Failure::Blame::other_user;
  } else if ((number != 0 && !is_wild) || entry->min_num == H5E_MPIERRSTR) {
    cause.blame = Failure::Blame::system;
  }
  if (number != 0 && text.find("to lock") != std::string::npos) {
    cause.text =
        fmt::format("HDF5 can't lock it: {}. HDF5_USE_FILE_LOCKING=FALSE turns its locks off",
                    std::strerror(number));
  }
  return 0;
}

std::string take_text(char* text) {
  std::string copy = text != nullptr ? text : "";
  H5free_memory(text);
  return copy;
}

void require_scalar(const Handle& space) {
  if (H5Sget_simple_extent_npoints(space) != 1) {
    throw Failure("an item that should hold one value holds several");
  }
}

void read_attribute(hid_t object, const char* name, hid_t type, void* value) {
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  require_scalar(Handle(H5Aget_space(attribute)));
  check(H5Aread(attribute, type, value));
}

} // namespace

hid_t check(hid_t code) {
  if (code < 0) {
    Cause cause;
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, take_cause, &cause);
    throw Failure(cause.text, cause.blame);
  }
  return code;
}

Silence::Silence() {
  H5Eget_auto2(H5E_DEFAULT, &printer_, &data_);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Silence::~Silence() { H5Eset_auto2(H5E_DEFAULT, printer_, data_); }

Handle::~Handle() {
  if (id_ >= 0) {
    H5Idec_ref(id_);
  }
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, H5T_VARIABLE));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

bool has_attribute(hid_t object, const char* name) { return check(H5Aexists(object, name)) > 0; }

bool has_member(hid_t group, const std::string& name) {
  return check(H5Lexists(group, name.c_str(), H5P_DEFAULT)) > 0;
}

void write_attribute(hid_t object, const char* name, hid_t type, const void* value) {
  const Handle space(H5Screate(H5S_SCALAR));
  check(H5Awrite(Handle(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT)), type,
                 value));
}

void write_text(hid_t object, const char* name, const std::string& text) {
  const char* characters = text.c_str();
  write_attribute(object, name, text_type(), static_cast<const void*>(&characters));
}

std::string read_text(hid_t object, const char* name) {
  char* text = nullptr;
  read_attribute(object, name, text_type(), static_cast<void*>(&text));
  return take_text(text);
}

std::int64_t read_integer(hid_t object, const char* name) {
  std::int64_t value = 0;
  read_attribute(object, name, type_of(&value), &value);
  return value;
}

Dataset::Dataset(hid_t group, const std::string& name)
    : id_(H5Dopen2(group, name.c_str(), H5P_DEFAULT)) {
  const Handle space(H5Dget_space(id_));
  shape_.resize(static_cast<size_t>(check(H5Sget_simple_extent_ndims(space))));
  check(H5Sget_simple_extent_dims(space, shape_.data(), nullptr));
}

std::uint64_t Dataset::size() const {
  return std::accumulate(shape_.begin(), shape_.end(), hsize_t{1}, std::multiplies());
}

std::string Dataset::text() const {
  require_scalar(Handle(H5Dget_space(id_)));
  return texts()[0];
}

bool Dataset::holds_text() const { return H5Tget_class(Handle(H5Dget_type(id_))) == H5T_STRING; }

std::vector<std::string> Dataset::texts() const {
  std::vector<char*> starts(size());
  check(
      H5Dread(id_, text_type(), H5S_ALL, H5S_ALL, H5P_DEFAULT, static_cast<void*>(starts.data())));
  std::vector<std::string> all(starts.size());
  std::ranges::transform(starts, all.begin(), take_text);
  return all;
}

Handle Dataset::line(hsize_t count) { return Handle(H5Screate_simple(1, &count, nullptr)); }

/// A run of elements is a few boxes: each is the largest that starts where the last ended.
Handle Dataset::select(std::uint64_t first, std::uint64_t count) const {
  if (shape_.empty() || first + count > size()) {
    throw Failure("a dataset is smaller than its axes");
  }
  Handle space(H5Dget_space(id_));
  std::vector<hsize_t> start(shape_.size());
  std::vector<hsize_t> extent(shape_.size());
  for (H5S_seloper_t operation = H5S_SELECT_SET; count > 0; operation = H5S_SELECT_OR) {
    hsize_t taken = 1;
    bool whole = true;
    for (hsize_t axis = shape_.size(), rest = first; axis-- > 0; rest /= shape_[axis]) {
      start[axis] = rest % shape_[axis];
      extent[axis] = whole ? std::min<hsize_t>(shape_[axis] - start[axis], count / taken) : 1;
      taken *= extent[axis];
      whole = whole && extent[axis] == shape_[axis];
    }
    check(H5Sselect_hyperslab(space, operation, start.data(), nullptr, extent.data(), nullptr));
    first += taken;
    count -= taken;
  }
  return space;
}

} // namespace gluonscan::hdf5
