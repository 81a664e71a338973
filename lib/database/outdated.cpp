#include "database/outdated.hpp"

#include "database/kept_inputs.hpp"
#include "scan/version.hpp"

#include <sstream>

namespace gluonscan {

Names corrections_since(const Database& database) {
  const std::string written = database.attribute("program_version");
  if (written == program_version) {
    return {};
  }
  std::array<int, 3> version{};
  std::istringstream digits(written);
  for (int& part : version) {
    (digits >> part).ignore();
  }
  const Plan plan = outline_of(database.scan());
  Names phrases;
  for (const Correction& correction : plan.remarks().corrections) {
    if (version < correction.version) {
      phrases.push_back(correction.what);
    }
  }
  return phrases;
}

} // namespace gluonscan
