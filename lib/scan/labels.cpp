#include "scan/labels.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "scan/cases.hpp"
#include "scan/defaults.hpp"
#include "scan/scan_file.hpp"
#include "scan/version.hpp"

namespace gluonscan {

Attributes root_attributes(const Scan& scan, const std::string& library_versions) {
  Names axes;
  for (const Axis& axis : scan.axes) {
    axes.push_back(axis.name);
  }
  return {{"observable", scan.choice("observable")},
          {"rate", join(labels_of(scan, "rate"), ", ")},
          {"methods", join(scan.methods, " ")},
          {"axes", join(axes, " ")},
          {"outputs", join(further_outputs(scan), " ")},
          {"scan_typed", scan.typed},
          {"scan_resolved", resolved_text(scan)},
          {"program_version", program_version},
          {"program_commit", program_commit},
          {"library_versions", library_versions},
          {"citation", citation}};
}

Attributes axis_attributes(const Scan& scan, const Axis& axis) {
  const Key& key = registry().key(axis.name);
  Attributes attributes{{"long_name", key.meaning},
                        {"units", key.unit.empty() ? "1" : key.unit},
                        {"latex", key.latex}};
  if (std::string definition = key.definition; !definition.empty()) {
    const std::string mass =
        registry().key(keys_read(case_of(scan, 0)).contains("mD") ? "mD" : "mu").latex;
    const size_t mark = definition.find("{m}");
    attributes["latex_definition"] =
        mark == std::string::npos ? definition : definition.replace(mark, 3, mass);
  }
  if (key.discrete || axis.is_labelled()) {
    attributes["discrete"] = "yes";
  }
  if (axis.is_labelled()) {
    attributes["labelled"] = key.kind == Key::Kind::choice ? "choices" : "ranges";
  }
  return attributes;
}

std::vector<Attributes> column_attributes(const Scan& scan, const std::string& method) {
  std::vector<Attributes> columns;
  for (const Output& output : outputs_of(scan)) {
    Attributes value{
        {"long_name", output.meaning}, {"units", output.unit}, {"latex", output.latex}};
    if (output.name.empty()) {
      value["legend"] = registry().method(method).legend;
    }
    if (output.tolerance.empty()) {
      value["tolerance_kind"] = "none";
    } else if (output.absolute_tolerance) {
      value["tolerance_kind"] = "absolute";
    }
    if (scan.tolerances.contains(output.tolerance)) {
      value["tolerance_key"] = output.tolerance;
    }
    if (output.same_for_all_probes) {
      value["constant_along"] = scan.axes.back().name;
    }
    if (output.has_own_panel) {
      value["panel"] = "yes";
    }
    if (output.linear_scale) {
      value["plot_scale"] = "linear";
    }
    columns.push_back(value);
    const std::string article = output.name.empty() ? "" : "the ";
    columns.push_back(
        {{"long_name", "absolute error of " + article + output.meaning}, {"units", output.unit}});
  }
  return columns;
}

Attributes status_attributes(const std::string& method) {
  return {{"long_name", method.empty() ? "status" : "status of " + method},
          {"units", "1"},
          {"flag_meanings", "pending done tolerance_not_met failed"}};
}

Names further_outputs(const Scan& scan) {
  Names names;
  for (const Output& output : outputs_of(scan)) {
    if (!output.name.empty()) {
      names.push_back(output.name);
    }
  }
  return names;
}

int format_version_of(const Scan& scan) {
  const auto varies = [&](const auto& rule) { return !scan.defaults.contains(rule.first); };
  if (scan.has_labelled_axis() || std::ranges::any_of(scan.default_rules, varies)) {
    return 3;
  }
  int version = 1;
  for (const auto& component : registry().components(scan)) {
    version = std::max(version, component.about->format_version);
  }
  for (const Key& key : registry().keys()) {
    const bool is_as_before =
        key.format_version >= 3 && !key.fallback.empty() && scan.choice(key.name) == key.fallback;
    const bool is_used = scan.has(key.name) || scan.default_rules.contains(key.name);
    version = std::max(version, is_used && !is_as_before ? key.format_version : 1);
  }
  return version;
}

} // namespace gluonscan
