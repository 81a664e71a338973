// Files as users bring them, each with the result or the message that it must get.

#include "input/text.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string folder = REFERENCE_FOLDER "/../tables/inputs/";
const std::string glauber = "observable = raa | centrality = 5 | T = 0.5 | tolerance = 3e-3 | ";
const std::string at_30 = glauber + "pT = 30 | ";

std::string in_file(const std::string& name) {
  return "observable = raa | profile = field | pT = 30 | spectrum_power = 6 | tolerance = 3e-3 | "
         "field_file = \"" +
         folder + name + '"';
}

TableTexts table(const std::string& key, const std::string& name) {
  return {{key, read_text_file(folder + name, max_table_bytes)}};
}

bool mentions(const Names& remarks, const std::string& words) {
  return std::ranges::any_of(
      remarks, [&](const std::string& remark) { return remark.find(words) != std::string::npos; });
}

Remarks remarks_on(const std::string& scan, const TableTexts& tables = {}) {
  return Plan(scan_of(scan, tables)).remarks();
}

void check_raa(const std::string& scan, const TableTexts& tables, double expected) {
  CAPTURE(scan);
  CHECK(relative_error(values_of(scan, tables).at(0), expected) < 3e-3);
}

} // namespace

TEST_CASE("no species of a spectrum is lost in silence") {
  check_raa(at_30 + "hadron = charged", table("spectrum_file", "species.txt"), 0.486);
  CHECK(mentions(
      remarks_on(at_30 + "hadron = charged", table("spectrum_file", "no_gluons.txt")).notes,
      "the gluon fragments into this hadron, but is left out"));
  CHECK(mentions(remarks_on(at_30 + "hadron = charged | sqrt_s = 5020 | parton = gluon").notes,
                 "leaves out the other species"));
  const Entry lacking = entries_of(glauber + "pT = 10 | hadron = charged",
                                   table("spectrum_file", "spectrum_from_20.txt"))[0];
  CHECK(lacking.status == Status::imprecise);
  CHECK(std::abs(lacking.value() - 0.3812) <= lacking.error()); // that of the whole power law
}

TEST_CASE("FONLL's table is read with the key that its refusal names") {
  const TableTexts fonll = table("spectrum_file", "fonll.txt");
  check_scan_refusal(at_30 + "mQ = 0", "spectrum_columns", fonll);
  check_raa(at_30 + "mQ = 0 | spectrum_columns = pT, charm, -, -", fonll, 0.4306);
  check_scan_refusal(at_30 + "sqrt_s = 200 | spectrum_columns = pT, charm", "a spectrum_file");
}

TEST_CASE("histories with a viscosity, with JEWEL's flow and with given collisions") {
  check_raa(in_file("viscosity.txt.gz"), {}, 0.7456);
  check_raa(in_file("jewel_flow") + " | flow = on", {}, 0.7503);
  check_raa(in_file("clean/field.txt.gz"), table("collisions_file", "bin_centres.txt"), 0.7514);
}

TEST_CASE("an energy density is refused, also under the unit of a temperature") {
  const std::string scan = in_file("energy_density.txt.gz");
  check_scan_refusal(scan, "may be an energy density");
  check_scan_refusal(scan + " | field_columns = tau, x, y, T[1/fm]", "may hold an energy density");
}

TEST_CASE("collisions that lie off the medium get a warning") {
  const std::string field = in_file("clean/field.txt.gz");
  const std::string power = at_30 + "spectrum_power = 6";
  const auto warns = [](const std::string& scan, const std::string& name) {
    return mentions(remarks_on(scan, table("collisions_file", name)).warnings, "off the medium");
  };
  CHECK(warns(field, "outside.txt"));
  CHECK(warns(power, "collisions_offset.txt"));
  for (const char* name : {"clean/collisions.txt", "points.txt"}) {
    CHECK(!warns(field, name));
    CHECK(!warns(power, name));
  }
}

TEST_CASE("a path's temperatures get remarks on their unit and on a fixed screening mass") {
  const std::string scan = "observable = energy | rate = htl | omega = 10 | profile = table";
  const std::string thermal = scan + " | screening = thermal";
  const std::string in_fm = " | profile_columns = tau, T[1/fm]";
  const TableTexts path = table("profile_file", "inverse_fm.txt");
  CHECK(mentions(remarks_on(thermal, path).warnings, "may be in 1/fm"));
  CHECK(remarks_on(thermal + in_fm, path).warnings.empty());
  CHECK(mismatch(values_of(thermal + in_fm, path), {0.452715}) < 1e-4);
  CHECK(mentions(remarks_on(scan + in_fm, path).notes, "screening mass stays fixed"));
  CHECK(remarks_on(scan + in_fm + " | screening = fixed", path).notes.empty());
  CHECK(remarks_on(thermal + in_fm, path).facts.at(0).second ==
        "table.txt: 'tau': the time in fm; 'T[1/fm]': the temperature in 1/fm");
}

TEST_CASE("a history that lacks the cells which T_end asks for says so, and blames nothing else") {
  const FieldGrid grid =
      field_of(nodes(0.6, 0.5, 39), nodes(-8, 0.5, 33), [](double t, double x, double y) {
        const Cell cell = ellipse(t, x, y);
        return cell.temperature > 0.141 ? cell : Cell{0};
      });
  const auto warnings = [&](const std::string& keys) {
    return Plan(scan_of("observable = raa | pT = 20 | spectrum_power = 6 | " + in_field + keys),
                [&](auto&, auto&) {
                  return FieldFile{grid, {}, "MUSIC", "", 0.141};
                })
        .remarks()
        .warnings;
  };
  CHECK(warnings("T_end = 0.155").empty());
  REQUIRE(warnings("T_end = 0.12").size() == 1);
  CHECK(mentions(warnings("T_end = 0.12"), "lacks the cells below T = 0.141 GeV"));
  CHECK(mentions(warnings("T_end = 0.155 | T = 0.6"), "lacks the cells"));
}
