#pragma once

#include "input/ini.hpp"
#include "input/table.hpp"
#include "input/values.hpp"
#include "scan/keys.hpp"

#include <map>

namespace gluonscan {

inline constexpr std::size_t max_scan_bytes = 32 << 20;

struct Axis {
  std::string name;
  ValueList list;

  const std::vector<double>& values() const { return list.values; }
  std::size_t size() const { return list.values.size(); }
};

/// The values of a scan's keys, each valid by itself. A Plan checks that they fit together.
struct Scan {
  std::map<std::string, std::string> choices; ///< with the defaults that apply
  std::vector<std::string> methods;
  double tolerance = 0;
  std::vector<Axis> axes;
  std::map<std::string, TableFile> tables;   ///< by key
  std::map<std::string, std::string> places; ///< where each key stands in its file
  std::string typed;                         ///< the file and the flags

  /// Empty if the key doesn't apply.
  std::string choice(const std::string& key) const;
  bool has_method(std::string_view method) const;
  /// Null if the scan doesn't give the key.
  const Axis* axis(std::string_view key) const;
  /// The key with its place, for a message.
  std::string mention(const std::string& key) const;
};

/// One setting a key, under its proper name. A flag wins over the file.
std::vector<Setting> merge_settings(const std::vector<Setting>& file,
                                    const std::vector<Setting>& flags);

/// Reads a scan file, if `path` isn't empty, and the tables that it or the flags name.
Scan read_scan(const std::string& path, const std::vector<Setting>& flags);

/// The same for the text of a scan file, with its tables given.
Scan parse_scan(std::string_view text, std::string_view name,
                const std::map<std::string, TableFile>& tables = {});

/// A scan file that reads back as the same scan. A default that is no axis stands in a comment.
std::string resolved_text(const Scan& scan);

} // namespace gluonscan
