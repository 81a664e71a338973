#include "input/units.hpp"
#include "input/values.hpp"

#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("lists and numbers are read as people type them") {
  using Form = std::pair<const char*, std::vector<double>>;
  for (const auto& [text, expected] :
       std::vector<Form>{{"1, 2.5", {1, 2.5}},
                         {"1 2.5", {1, 2.5}},
                         {"1\t2.5,", {1, 2.5}},
                         {"[1, 2.5]", {1, 2.5}},
                         {"(1 2.5)", {1, 2.5}},
                         {"{1,2.5}", {1, 2.5}},
                         {"\"1, 2.5\"", {1, 2.5}},
                         {"['1', “2.5”]", {1, 2.5}},
                         {"0,1,2", {0, 1, 2}},
                         {"0.1,1", {0.1, 1}},
                         {"1d-3 1D+3 1.E2 .5 +2", {1e-3, 1e3, 100, 0.5, 2}},
                         {"1e\u22123", {1e-3}},
                         {"\u22122", {-2}},
                         {"∞", {INFINITY}},
                         {"10, Inf", {10, INFINITY}},
                         {"4/3", {4.0 / 3}},
                         {"1\u00A02", {1, 2}},
                         {"lin(0,1,3)", {0, 0.5, 1}},
                         {"LIN (1 0 3)", {1, 0.5, 0}},
                         {"Log(0.01, 100, 5)", {0.01, 0.1, 1, 10, 100}},
                         {"lin(2, 2, 1)", {2}},
                         {"[0, log(1, 4, 3), inf]", {0, 1, 2, 4, INFINITY}},
                         {"lin(0, 0.4, 5)", {0, 0.1, 0.2, 0.3, 0.4}}}) {
    CAPTURE(text);
    const ValueList list = parse_values(text, "");
    CHECK(list.values == expected);
    CHECK(parse_values(list.text, "").values == expected);
  }
}

TEST_CASE("units convert") {
  const auto value = [](const char* text, const char* unit) {
    return parse_values(text, unit).values;
  };
  for (const char* text :
       {"600 MeV", "600MeV", "0.6 gev", "6e5 keV", "0.6", "[600] MeV", "\"600 MeV\""}) {
    CAPTURE(text);
    CHECK(value(text, "GeV") == std::vector{0.6});
  }
  for (const char* text : {"25 1/GeV", "25/GeV", "25 /GeV", "25 GeV^-1", "25 GeV⁻¹", "25 GeV-1",
                           "25 GeV**-1", "25 GeV^{-1}", "25 1 / GeV", "0.025 1/MeV"}) {
    CAPTURE(text);
    REQUIRE(value(text, "fm").size() == 1);
    CHECK(relative_error(value(text, "fm")[0], 25 * hbar_c) < 1e-14);
  }
  for (const char* text :
       {"100, 200, 300 MeV", "100 MeV, 0.2 GeV, 300 MeV", "100 MeV 200 MeV 300 MeV",
        "lin(100, 300, 3) MeV", "lin(100 MeV, 0.3 GeV, 3)", "[100, 200, 300] MeV"}) {
    CAPTURE(text);
    CHECK(value(text, "GeV") == std::vector{0.1, 0.2, 0.3});
  }
  CHECK(value("1 1/fm", "1/fm") == std::vector{1.0});
  CHECK(value("0.5 GeV 1 GeV", "GeV") == std::vector{0.5, 1.0});
  CHECK(value("5 fm/c", "fm") == std::vector{5.0});
  CHECK(value("2.8 GeV²/fm", "GeV^2/fm") == std::vector{2.8});
  CHECK(relative_error(value("1 GeV^3", "GeV^2/fm")[0], 1 / hbar_c) < 1e-14);
}

TEST_CASE("what is ambiguous or wrong is refused with its cause") {
  using Refusal = std::pair<const char*, const char*>;
  for (const auto& [text, cause] :
       std::vector<Refusal>{{"0,5", "ambiguous"},
                            {"2,5", "ambiguous"},
                            {"1,5 2,5", "ambiguous"},
                            {"[0,5, 1,5]", "ambiguous"},
                            {"1,000,000", "ambiguous"},
                            {"0,6 GeV", "ambiguous"},
                            {"600 MeV, 0.9", "ambiguous"},
                            {"1,,2", "can't read"},
                            {"1.2.3", "can't read"},
                            {"1-3", "can't read"},
                            {"nan", "can't read"},
                            {"0x10", "not a known unit"},
                            {"1e999", "out of range"},
                            {"1/0", "out of range"},
                            {"[1, 2", "closing ]"},
                            {"[]", "no value"},
                            {"5 fm", "can't be converted to GeV"},
                            {"5 kg", "not a known unit"},
                            {"lin(0, 1)", "lin(first, last, count)"},
                            {"lin(0,5, 1,5, 3)", "decimal points"},
                            {"lin(0, 1, 2.5)", "whole number"},
                            {"lin(0, 1, 1)", "count of 2"},
                            {"log(0, 1, 3)", "above 0"},
                            {"lin(0, inf, 3)", "finite"},
                            {"lin(0, 1, 1e18)", "at most 1000000"},
                            {"lin(0, 1, 6e5), lin(2, 3, 6e5)", "at most"}}) {
    CAPTURE(text);
    check_refusal([text = text] { parse_values(text, "GeV"); }, cause);
  }
  check_refusal([] { parse_values("5 GeV", ""); }, "takes no unit");
}

TEST_CASE("in a shell, 1,5 is a list and 0,5 is still ambiguous") {
  CHECK(parse_values("1,5", "", true).values == std::vector{1.0, 5.0});
  check_refusal([] { parse_values("0,5", "", true); }, "ambiguous");
}
