#include "database/outdated.hpp"

#include "database/kept_inputs.hpp"
#include "input/text.hpp"
#include "scan/version.hpp"

#include <fmt/format.h>

#include <sstream>

namespace gluonscan {
namespace {

/// A database must open even if its scan would now be refused.
std::vector<Correction> corrections_of(const Scan& scan) {
  try {
    return outline_of(scan).remarks().corrections;
  } catch (const InputError&) {
    return {};
  }
}

} // namespace

std::optional<std::string> why_outdated(const Database& database) {
  const std::string written = database.attribute("program_version");
  if (written == program_version) {
    return std::nullopt;
  }
  std::array<int, 3> version{};
  std::istringstream digits(written);
  for (int& part : version) {
    (digits >> part).ignore();
  }
  Names wrong;
  for (const Correction& correction : corrections_of(database.scan())) {
    if (version < correction.version) {
      wrong.push_back(correction.what);
    }
  }
  if (wrong.empty()) {
    return std::nullopt;
  }
  return fmt::format("version {}, which wrote {}, had {} wrong", written, database.path(),
                     in_prose(wrong));
}

} // namespace gluonscan
