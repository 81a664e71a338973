#include "choices/built_in.hpp"
#include "gluonscan/gluonscan.hpp"

#include "input/text.hpp"
#include "scan/plan.hpp"

namespace gluonscan {
namespace {

/// How far a step along each of the plan's axes moves in the order of the inputs.
std::vector<size_t> strides_in_input_order(const Scan& scan, const std::vector<Input>& inputs) {
  std::vector<std::string> names;
  names.reserve(inputs.size());
  for (const Input& input : inputs) {
    names.push_back(registry().key(input.key).name);
  }
  std::vector<size_t> strides;
  for (const Axis& axis : scan.axes) {
    // The paths of a table, if no input picks them, are outermost.
    size_t stride = 1;
    for (auto later = names.rbegin(); later != names.rend() && *later != axis.name; ++later) {
      stride *= scan.axis(*later) != nullptr ? scan.axis(*later)->size() : 1;
    }
    strides.push_back(stride);
  }
  return strides;
}

} // namespace

std::vector<Value> evaluate(const std::vector<Input>& inputs) {
  std::vector<Setting> settings;
  settings.reserve(inputs.size());
  for (const Input& input : inputs) {
    settings.push_back(
        {input.key, input.numbers.empty() ? input.text : list_of(input.numbers).text, "evaluate"});
  }
  const Plan plan(read_scan("", settings));
  if (plan.scan().methods.size() > 1) {
    throw InputError("evaluate: method: give one method a call");
  }
  const std::vector<size_t> strides = strides_in_input_order(plan.scan(), inputs);
  std::vector<Value> values(plan.layout().points);
  const std::vector<Output> outputs = outputs_of(plan.scan());
  const auto p0 =
      static_cast<size_t>(std::find_if(outputs.begin(), outputs.end(),
                                       [](const Output& output) { return output.name == "p0"; }) -
                          outputs.begin());

  for (std::uint64_t task = 0, point = 0; task < plan.layout().tasks(); ++task) {
    TaskResult result = plan.blank(task);
    plan.compute(task, result);
    for (const Entry& entry : result.entries) {
      if (entry.status == Status::failed) {
        Names causes;
        for (const Cause& cause : result.causes) {
          if (!only_flags(cause.reason)) {
            causes.push_back(cause.text);
          }
        }
        throw Error("evaluate: " + join(causes, "; "));
      }
      size_t place = 0;
      locate(plan.scan().axes, point++,
             [&](size_t axis, size_t index) { place += index * strides[axis]; });
      values[place] = {entry.value(), entry.error(), entry.status == Status::done,
                       p0 < outputs.size() ? entry.value(p0) : 0,
                       p0 < outputs.size() ? entry.error(p0) : 0};
    }
  }
  return values;
}

} // namespace gluonscan
