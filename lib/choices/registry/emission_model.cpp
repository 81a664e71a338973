#include "choices/registry/emission_model.hpp"

namespace gluonscan {

const EmissionModel& EmissionModels::chosen(const Scan& scan) const {
  const std::string name = scan.choice("emission");
  const auto found =
      name.empty() ? models_->begin() : std::ranges::find(*models_, name, &EmissionModel::name);
  if (found == models_->end()) {
    throw InputError("there is no emission = " + name);
  }
  return *found;
}

} // namespace gluonscan
