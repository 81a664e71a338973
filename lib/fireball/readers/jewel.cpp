// A history as JEWEL reads it: a folder of files Tcontour00.400, ..., named by tau in fm, with the
// columns x, y and T.

#include "errors/error.hpp"
#include "fireball/readers/formats.hpp"
#include "fireball/readers/history_rows.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace gluonscan {
namespace {

/// Nothing for another file, such as an editor's Tcontour00.400~.
std::optional<double> time_in_name(const std::filesystem::path& file) {
  constexpr std::string_view prefix = "Tcontour";
  const std::string name = file.filename();
  if (!name.starts_with(prefix) || !is_digit(name[prefix.size()])) {
    return std::nullopt;
  }
  std::string_view rest = std::string_view(name).substr(prefix.size());
  const auto time = take_number(rest);
  const bool is_data = rest.empty() || is_among(rest, ".dat .txt .gz .dat.gz .txt.gz");
  return is_data && time && std::isfinite(*time) ? time : std::nullopt;
}

bool is_jewel(const FieldSource& source) {
  return source.is_folder && !jewel_files(source.path).empty();
}

FieldFile read_jewel(const FieldSource& source) {
  HistoryRows rows(source);
  for (const std::string& file : jewel_files(source.path)) {
    rows.read(file, time_in_name(file));
  }
  return std::move(rows).to_field();
}

} // namespace

std::vector<std::string> jewel_files(const std::string& folder) {
  std::vector<std::string> files;
  try {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (time_in_name(entry.path())) {
        files.push_back(entry.path());
      }
    }
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError(fmt::format("can't read {}: {}", folder, error.code().message()));
  }
  std::sort(files.begin(), files.end());
  return files;
}

FieldFormat jewel_format() { return {"JEWEL", true, is_jewel, read_jewel}; }

} // namespace gluonscan
