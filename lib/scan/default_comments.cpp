#include "scan/default_comments.hpp"

#include "input/text.hpp"
#include "scan/cases.hpp"
#include "scan/defaults.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {

std::vector<DefaultTexts> defaults_by_case(const Scan& scan) {
  std::vector<DefaultTexts> cases(count_cases(scan));
  for (size_t index = 0; index < cases.size(); ++index) {
    const Scan one = case_of(scan, index);
    for (const auto& [key, rule] : one.default_rules) {
      cases[index][key] = {list_of(values_of_rule(one, key)).text, rule.argument};
    }
    for (const auto& [key, value] : one.defaults) {
      cases[index][key] = {fmt::format("{}", value)};
    }
    for (const auto& [key, choice] : one.choices) {
      cases[index][key] = {choice};
    }
  }
  return cases;
}

std::string comment_on_default(const std::vector<DefaultTexts>& cases, const std::string& key) {
  const DefaultText none{"-"};
  Names values;
  std::string scope;
  for (const DefaultTexts& defaults : cases) {
    const DefaultText& own = defaults.contains(key) ? defaults.at(key) : none;
    values.push_back(own.values);
    scope = own.argument.empty() ? scope : ", at each " + own.argument;
  }
  if (std::ranges::count(values, values[0]) < std::ssize(values)) {
    return fmt::format("# {} = {} (default, in each case{})\n", key, join(values, " | "), scope);
  }
  return values[0] == none.values ? ""
                                  : fmt::format("# {} = {} (default{})\n", key, values[0], scope);
}

} // namespace gluonscan
