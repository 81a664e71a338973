// A history as JEWEL reads it: a folder of files Tcontour00.400, ..., named by tau in fm, with the
// columns x, y and T. The files Vcontour00.400, ... hold x, y and the velocity of the same cells.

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
std::optional<double> time_in_name(const std::filesystem::path& file, std::string_view prefix) {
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

FieldFile read_frames(const FieldSource& source, const std::vector<std::string>& flows) {
  HistoryRows rows(source);
  for (const std::string& file : jewel_files(source.path)) {
    const auto time = time_in_name(file, "Tcontour");
    const auto flow = std::ranges::find_if(
        flows, [&](const std::string& other) { return time_in_name(other, "Vcontour") == time; });
    if (!flows.empty() && flow == flows.end()) {
      throw InputError(fmt::format("there is no file Vcontour for the time {}", time.value()));
    }
    rows.read(file, time, flows.empty() ? "" : *flow);
  }
  return std::move(rows).to_field();
}

/// Most scans need no flow, so a fault in its files doesn't refuse the temperatures.
FieldFile read_jewel(const FieldSource& source) {
  const std::vector<std::string> flows = jewel_files(source.path, "Vcontour");
  try {
    return read_frames(source, flows);
  } catch (const InputError& error) {
    if (flows.empty()) {
      throw;
    }
    FieldFile field = read_frames(source, {});
    field.why_no_flow = error.what();
    field.notes.push_back(fmt::format("the flow of {} is ignored: {}", source.path, error.what()));
    return field;
  }
}

} // namespace

std::vector<std::string> jewel_files(const std::string& folder, std::string_view prefix) {
  std::vector<std::string> files;
  try {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (time_in_name(entry.path(), prefix)) {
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
