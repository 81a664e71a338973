#include "choices/media/history_checks.hpp"

#include "choices/registry/table_report.hpp"
#include "errors/error.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

std::string describe_axis(std::span<const double> nodes, const char* name) {
  return fmt::format("{} {} from {:.4g} to {:.4g}", nodes.size(), name, nodes.front(),
                     nodes.back());
}

void refuse_unusable(const Scan& scan, const GivenHistory& history) {
  const auto& [name, file, fireball] = history;
  if (scan.choice("flow") == "on" && file.grid.flow_x().empty()) {
    throw InputError(fmt::format("{} needs a history with flow, and {} has none{}",
                                 scan.describe("flow"), name,
                                 file.why_no_flow.empty() ? "" : ": " + file.why_no_flow));
  }
  if (fireball.peaks().front() <= 0) {
    throw InputError(
        name + " holds no medium at its first time, from which the hard collisions and Psi follow");
  }
  if (const double peak = fireball.hottest().temperature; peak > hottest_plasma && !scan.has("T")) {
    throw InputError(
        fmt::format("{} reaches T = {:.4g} GeV, far above any plasma at a collider: it "
                    "may hold an energy density, or T in another unit. If that "
                    "temperature is meant, give it with the key T",
                    name, peak));
  }
}

} // namespace

void warn_of_cuts(Names& warnings, const GivenHistory& history, double coldest) {
  const auto& [name, file, fireball] = history;
  const bool is_cut = coldest < file.lacks_below;
  if (is_cut) {
    warnings.push_back(fmt::format(
        "{} lacks the cells below T = {} GeV, and T_end asks for those down to {:.4g} GeV: {}",
        name, file.lacks_below, coldest,
        file.format == "MUSIC" ? "raise T_end, or run MUSIC with a lower output_evolution_e_cut"
                               : "raise T_end, or give a history that has them"));
  }
  // The last frames of a cut history hold a few cells just above the cut, whenever they come.
  const double still_hot = is_cut ? 1.1 * file.lacks_below : coldest;
  if (const double edge = fireball.hottest_on_edge().temperature; edge > coldest) {
    warnings.push_back(fmt::format(
        "the medium of {} is still hot at the grid's edge (T = {:.3g} GeV), and ends there", name,
        edge));
  }
  if (const double last = fireball.peaks().back(); last > still_hot) {
    warnings.push_back(fmt::format(
        "the medium of {} is still hot at its last time (T = {:.3g} GeV), and ends then", name,
        last));
  }
  if (fireball.hottest().temperature < coldest) {
    warnings.push_back(fmt::format("the medium of {} is nowhere as hot as T_end", name));
  }
}

double coldest_in_file(const Scan& scan, double reference) {
  const Axis* ends = scan.axis("T_end");
  const Axis* peaks = scan.axis("T");
  const double end = ends != nullptr ? std::ranges::min(ends->values()) : scan.defaults.at("T_end");
  return peaks != nullptr ? end * reference / std::ranges::max(peaks->values()) : end;
}

void check_history(const Inputs& inputs, const GivenHistory& history, double coldest) {
  refuse_unusable(inputs.scan, history);
  tell(inputs, {history.file.notes});
  warn_of_cuts(inputs.remarks.warnings, history, coldest);
}

void describe_history(const Inputs& inputs, const GivenHistory& history) {
  const auto& [name, file, fireball] = history;
  const FieldGrid& grid = file.grid;
  const auto& [temperature, time, place] = fireball.hottest();
  auto& facts = inputs.remarks.facts;
  facts.emplace_back(
      "field",
      fmt::format("{}: {}, {} flow{}", name, file.format,
                  grid.flow_x().empty() ? "without" : "with",
                  file.lacks_below > 0 ? fmt::format(", cut below {} GeV", file.lacks_below) : ""));
  tell(inputs, {.columns = file.columns});
  facts.emplace_back("grid",
                     fmt::format("{}, {} and {} fm", describe_axis(grid.times(), "times"),
                                 describe_axis(grid.xs(), "x"), describe_axis(grid.ys(), "y")));
  facts.emplace_back("hottest",
                     fmt::format("T = {:.4g} GeV at t = {:.4g}, x = {:.4g}, y = {:.4g} fm",
                                 temperature, time, place.x, place.y));
}

} // namespace gluonscan
