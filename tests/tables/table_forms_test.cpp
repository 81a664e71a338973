#include "support/catch.hpp"
#include "tables/profile_table.hpp"
#include "tables/rate_table.hpp"

#include <fmt/format.h>

using namespace gluonscan;

namespace {

ProfileTable profile_in(const std::string& text) {
  return read_profile_table({"table.txt", text}, {"", ProfileTable::Quantity::temperature, true});
}

/// Under the header, C = b^2 or its like, with `cell` before each row.
RateTable rate_under(std::string text, char delimiter = ' ', const std::string& cell = "") {
  for (const double b : {0.1, 0.2, 0.4, 0.8, 1.6}) {
    text += fmt::format("\n{}{}{}{}", cell, b, delimiter, b * b / (1 + b));
  }
  return read_rate_table({"table.txt", text});
}

} // namespace

TEST_CASE("a profile's columns are found among others") {
  for (const char* text :
       {",tau,x,T\n0,0.5,7,0.4\n1,2,8,0.2", "\"\",\"tau\",\"T\"\n\"1\",0.5,0.4\n\"2\",2,0.2",
        "# T tau\n# path 1\n0.4 0.5\n0.2 2", "# event 12\n0.5 0.4\n2 0.2",
        "# Temperature profile\n0.5 0.4\n2 0.2",
        "Temperature (MeV),Proper time (fm/c)\n400,0.5\n200,2",
        "Local temperature [MeV]\tProper time\n400\t0.5\n200\t2",
        "tau,energy density,T\n0.5,9,0.4\n2,3,0.2", "path,tau,T\n,fm,MeV\n1,0.5,400\n1,2,200",
        "path tau T\n- fm MeV\n1 0.5 400\n1 2 200", "s T tau\n9 0.4 0.5\n3 0.2 2",
        "x y proper_time T\n1 0 0.5 0.4\n3 0 2 0.2", "tau T T_err\n0.5 0.4 0.1\n2 0.2 0.1",
        "tau T T00\n0.5 0.4 9\n2 0.2 3", "tau,T,v,phase\n0.5,0.4,nan,QGP\n2,0.2,,hadron gas",
        "id tau T\n1 0.5 0.4\n2 2 0.2"}) {
    CAPTURE(text);
    const ProfileTable profile = profile_in(text);
    REQUIRE(profile.paths.size() == 1);
    CHECK(profile.paths.begin()->second.times == std::vector{0.5, 2.0});
    CHECK(profile.paths.begin()->second.weights == std::vector{1.0, 0.5});
    CHECK(profile.peak == 0.4);
  }
}

TEST_CASE("paths may have words or several columns for labels, and unequal lengths") {
  for (const char* text :
       {"path,t,T\nB,1,0.4\nB,2,0.3\nB,3,0.2\nA,1,0.4\nA,2,0.2",
        "event path t T\n1 1 1 0.4\n1 1 2 0.3\n1 1 3 0.2\n2 1 1 0.4\n2 1 2 0.2",
        "event path t T\n1 1 1 0.4\n1 1 2 0.3\n1 1 3 0.2\n2 2 1 0.4\n2 2 2 0.2",
        "t,T1,T2\n1,0.4,0.4\n2,0.3,0.2\n3,0.2,", "t\tT1\tT2\n1\t0.4\t0.4\n2\t0.3\t0.2\n3\t0.2\t"}) {
    CAPTURE(text);
    const ProfileTable profile = profile_in(text);
    REQUIRE(profile.paths.size() == 2);
    CHECK(profile.paths.begin()->second.times.size() == 3);
    CHECK(profile.paths.rbegin()->second.weights == std::vector{1.0, 0.5});
  }
}

TEST_CASE("s is the path length if its unit says so") {
  CHECK(profile_in("s[fm] T\n1 0.4\n3 0.2").last_time == 3);
}

TEST_CASE("a profile whose columns are in doubt is refused") {
  using Refusal = std::pair<const char*, const char*>;
  for (const auto& [text, cause] : std::vector<Refusal>{
           {"x y T\n1 0 0.4\n2 0 0.2", "table.txt:1: expected one column named t"},
           {"s T\n9 0.4\n3 0.2", "table.txt:1: expected one column named t"},
           {"t tau T\n1 1 0.4\n3 2 0.2", "table.txt:1: expected one column named t"},
           {"t mu[GeV]\n1 0.4\n2 0.2", "none of T, n0 and w"},
           {"0 0.5 0.4\n1 2 0.2", "may number the rows"},
           {"t,T1,T2\n1,0.4,0.4\n2,0.3,\n3,0.2,0.1", "table.txt:3: a cell is empty"},
           {"t,w\n1,1\n2,#N/A\n3,1", "table.txt:3: '#N/A'"},
           {"path,t,T\n1,1,0.4\n#REF!,2,0.3\n1,3,0.2", "table.txt:3: '#REF!'"}}) {
    check_refusal([text = text] { profile_in(text); }, cause);
  }
}

TEST_CASE("a rate keeps its units, and an unknown or scaled column is refused") {
  CHECK(rate_under("# b[1/GeV] C[GeV]\n# rate table").report.notes ==
        rate_under("\nb[1/GeV] C[GeV]").report.notes);
  CHECK(rate_under("impact parameter (1/GeV),collision rate (GeV)", ',').report.notes ==
        rate_under(",b[1/GeV],C[GeV]", ',', "7,").report.notes);
  for (const char* header :
       {"q^2 C", "# bT C", "# g3^2 b  C/g3^2", "b*T C/T", "b sigma(b)", "q C(b)"}) {
    CAPTURE(header);
    check_refusal([&] { rate_under(header); }, "table.txt:1:");
  }
}
