#pragma once

#include "errors/error.hpp"

#include <hdf5.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

/// The little of HDF5 that gluonscan needs, with owned handles and checked calls.
namespace gluonscan::hdf5 {

/// A failed call. The message is the cause that HDF5 gives.
class Failure : public Error {
public:
  /// What is to blame: the file's content or the call, the system, or another user of the file.
  enum class Blame { content, system, other_user };

  explicit Failure(const std::string& cause, Blame blame = Blame::content)
      : Error(cause), blame_(blame) {}
  Blame blame() const { return blame_; }

private:
  Blame blame_;
};

/// Returns the code or identifier, unless it is negative.
hid_t check(hid_t code);

/// Keeps HDF5 from printing its error stack, while it lives.
class Silence {
public:
  Silence();
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence();

private:
  H5E_auto2_t printer_ = nullptr;
  void* data_ = nullptr;
};

/// Owns an identifier of any kind.
class Handle {
public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle();

  operator hid_t() const { return id_; }
  explicit operator bool() const { return id_ >= 0; }
  /// Closes now, so that a failure is seen.
  void close() { check(H5Idec_ref(std::exchange(id_, -1))); }

private:
  hid_t id_ = -1;
};

inline hid_t type_of(const double* /*tag*/) { return H5T_NATIVE_DOUBLE; }
inline hid_t type_of(const std::uint8_t* /*tag*/) { return H5T_NATIVE_UINT8; }
inline hid_t type_of(const std::uint32_t* /*tag*/) { return H5T_NATIVE_UINT32; }
inline hid_t type_of(const std::int64_t* /*tag*/) { return H5T_NATIVE_INT64; }

/// UTF-8 of any length.
Handle text_type();
bool has_attribute(hid_t object, const char* name);
bool has_member(hid_t group, const std::string& name);

void write_attribute(hid_t object, const char* name, hid_t type, const void* value);
void write_text(hid_t object, const char* name, const std::string& text);
template <class Number> void write_number(hid_t object, const char* name, Number value) {
  write_attribute(object, name, type_of(&value), &value);
}

std::string read_text(hid_t object, const char* name);
std::int64_t read_integer(hid_t object, const char* name);

class Dataset {
public:
  Dataset() = default;
  Dataset(hid_t group, const std::string& name);

  const std::vector<hsize_t>& shape() const { return shape_; }
  std::uint64_t size() const;
  /// Of a scalar that holds text.
  std::string text() const;
  bool holds_text() const;
  /// All the elements of one that holds text.
  std::vector<std::string> texts() const;

  /// These count the elements in row-major order.
  template <class Number> std::vector<Number> read(std::uint64_t first, std::uint64_t count) const {
    std::vector<Number> values(count);
    check(H5Dread(id_, type_of(values.data()), line(count), select(first, count), H5P_DEFAULT,
                  values.data()));
    return values;
  }
  template <class Number> void write(std::uint64_t first, const std::vector<Number>& values) const {
    check(H5Dwrite(id_, type_of(values.data()), line(values.size()), select(first, values.size()),
                   H5P_DEFAULT, values.data()));
  }

private:
  static Handle line(hsize_t count);
  Handle select(std::uint64_t first, std::uint64_t count) const;

  Handle id_;
  std::vector<hsize_t> shape_;
};

} // namespace gluonscan::hdf5
