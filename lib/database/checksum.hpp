#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <boost/crc.hpp>

namespace gluonscan {

/// CRC-32, as zlib computes it.
class Checksum {
public:
  template <class Number> void add(const Number* values, std::size_t count) {
    crc_.process_bytes(values, count * sizeof(Number));
  }
  template <class Number> void add(Number value) { add(&value, 1); }
  void add_text(std::string_view text) { add(text.data(), text.size()); }
  void add_labels(const std::vector<std::string>& labels) {
    for (const std::string& label : labels) {
      add_text(label + "\n");
    }
  }
  std::uint32_t value() const { return crc_.checksum(); }

private:
  boost::crc_32_type crc_;
};

} // namespace gluonscan
