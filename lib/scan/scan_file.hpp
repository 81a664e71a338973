#pragma once

#include "input/ini.hpp"
#include "input/scan/scan.hpp"

/// Between a scan and its text.
namespace gluonscan {

inline constexpr std::size_t max_scan_bytes = 32 << 20;

/// By key, what the caller has in hand, and no file need be read for.
struct GivenFiles {
  std::map<std::string, TableFile> tables;
  std::map<std::string, LargeFile> files;
};

/// Reads a scan file, if `path` isn't empty, and the tables that it or the flags name.
Scan read_scan(const std::string& path, const std::vector<Setting>& flags,
               const GivenFiles& given = {});

/// The same for the text of a scan file, with its tables given.
Scan parse_scan(std::string_view text, std::string_view name,
                const std::map<std::string, TableFile>& tables = {});

/// A scan file that reads back as the same scan. A default that is no axis stands in a comment.
std::string resolved_text(const Scan& scan);

} // namespace gluonscan
