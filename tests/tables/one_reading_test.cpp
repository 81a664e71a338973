// A column is used only if its whole name is understood, and a table only if it has one reading.

#include "input/text.hpp"
#include "support/catch.hpp"
#include "tables/profile_table.hpp"
#include "tables/rate_table.hpp"

#include <fmt/format.h>

using namespace gluonscan;

namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

std::string sample(const std::string& name) {
  return read_text_file(REFERENCE_FOLDER "/../tables/inputs/" + name, max_table_bytes);
}

ProfileTable paths_in(const std::string& text, const std::string& columns = "") {
  return read_profile_table({"table.txt", text},
                            {columns, ProfileTable::Quantity::temperature, true});
}

void check_path(const ProfileTable& profile, const std::vector<double>& times,
                const std::vector<double>& temperatures, double label = 0) {
  REQUIRE(profile.paths.contains(label));
  const ProfileTable::Path& path = profile.paths.at(label);
  CHECK(profile.quantity == ProfileTable::Quantity::temperature);
  REQUIRE(path.times == times);
  for (std::size_t i = 0; i < times.size(); ++i) {
    CHECK(relative_error(profile.peak * path.weights[i], temperatures[i]) < 1e-9);
  }
}

double rate_at_one(const std::string& text, const std::string& columns = "") {
  return read_rate_table({"table.txt", text}, columns).rates.rate->at(1).value;
}

/// C(q) = 1/(1 + q^2)^2 in the default units, with q and C changed as given.
template <class Change> std::string changed_rate(std::string text, Change change) {
  for (const double q : {0.05, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0}) {
    text += "\n" + change(q, 1 / std::pow(1 + q * q, 2));
  }
  return text;
}

std::string plain_rate(const std::string& header) {
  return changed_rate(header, [](double q, double c) { return fmt::format("{}, {}", q, c); });
}

} // namespace

TEST_CASE("files from MUSIC and pandas are read as they are") {
  for (const char* name : {"mean_T_header.txt", "pandas_space_index.txt"}) {
    CAPTURE(name);
    check_path(paths_in(sample(name)), {0.5, 1.5, 3, 6}, {0.38, 0.28, 0.22, 0.17});
  }
}

TEST_CASE("an average or a function of the time is still the temperature") {
  for (const std::string header : {"tau,<T>",         "tau,⟨T⟩ [GeV]",
                                   "tau,T_avg",       "tau,Tavg",
                                   "tau,T_mean",      "tau,mean T",
                                   "tau,meanT",       "tau,mean(T)",
                                   "tau,T.mean",      "tau,Average temperature (GeV)",
                                   "tau,<T>(tau)",    "tau,T(tau)",
                                   "tau,<T(tau)>",    "tau,T(x=0,y=0)",
                                   "tau,T_center",    "tau,T(t,x(t),y(t))",
                                   "tau.fm.,T..GeV.", "tau,T3[GeV]",
                                   "tau,T_1",         "tau,T\n-,-",
                                   "tau,T\n[-],[-]",  "z,T",
                                   "Zeit[fm],T"}) {
    CAPTURE(header);
    check_path(paths_in(header + "\n0.5,0.4\n2,0.2"), {0.5, 2}, {0.4, 0.2});
  }
  check_path(paths_in("tau T_avg T\n0.5 0.1 0.4\n2 0.1 0.2"), {0.5, 2}, {0.4, 0.2});
}

TEST_CASE("a commented header keeps its units beside a remark") {
  for (const std::string header : {"tau T(x=0)[MeV]", "tau T[MeV], b = 5 fm", "tau T[MeV] (b=5 fm)",
                                   "tau, T(x=0,y=0)[MeV]; b=5"}) {
    CAPTURE(header);
    check_path(paths_in("# " + header + "\n0.5 400\n2 200"), {0.5, 2}, {0.4, 0.2});
  }
  for (const std::string header : {"tau e(x=0)[GeV/fm^3]", "tau T/Tc (Tc=0.155)",
                                   "time energy_density", "tau [1/GeV] T [GeV] at x=y=0"}) {
    check_refusal([&] { paths_in("# " + header + "\n0.5 0.4\n2 0.2"); }, "profile_columns");
  }
  for (const std::string title :
       {"T0 = 0.4, tau0 = 0.5", "T [GeV] against tau [fm/c] at b=5", "T [MeV] = 400",
        "MUSIC T, b=5 fm", "Bjorken T T0=0.4", "temperature PbPb_5020", "hydro_run temperature"}) {
    CAPTURE(title);
    check_path(paths_in("# " + title + "\n0.5 0.4\n2 0.2"), {0.5, 2}, {0.4, 0.2});
  }
}

TEST_CASE("an empty last column shifts no other") {
  for (const char* text : {"\ttau\tT\tT_err\n0\t0.5\t0.4\t\n1\t2\t0.2\t",
                           ",tau,T,T_err\n0,0.5,0.4,\n1,2,0.2,", "tau,T,T_err\n0.5,0.4,\n2,0.2,"}) {
    CAPTURE(text);
    check_path(paths_in(text), {0.5, 2}, {0.4, 0.2});
  }
  check_refusal([] { paths_in(" tau T T_err\n0 0.5 0.4 \n1 2 0.2 \n2 3 0.1 "); }, "label the rows");
  check_path(paths_in(" tau T vx\n0 0.4 0 \n1 0.3 0.1 \n2 0.2 0.2 "), {0, 1, 2}, {0.4, 0.3, 0.2});
}

TEST_CASE("paths side by side may be named by any case") {
  for (const std::string header : {"tau T(ideal) T(Bjorken)", "tau T(x=0) T(edge)",
                                   "tau T(lhc) T(rhic)", "tau T_event1 T_event2"}) {
    CAPTURE(header);
    check_path(paths_in(header + "\n0.5 0.3 0.4\n2 0.1 0.2"), {0.5, 2}, {0.4, 0.2}, 1);
  }
  for (const std::string other : {"T3", "T00", "T(K)"}) {
    CHECK(paths_in("tau T(tau) " + other + "\n0.5 0.3 0.4\n2 0.1 0.2").paths.size() == 1);
  }
  for (const std::string header : {"tau T(lhc)", "tau T(PbPb)", "t_lab[fm] T", "xi[fm] T"}) {
    CAPTURE(header);
    check_path(paths_in(header + "\n0.5 0.4\n2 0.2"), {0.5, 2}, {0.4, 0.2});
  }
}

TEST_CASE("a column that labels the rows needs no name") {
  for (const char* text :
       {"\"tau\" \"T\"\n\"1\" 0.5 0.4\n\"2\" 2 0.2", "\"T\",\"tau\"\n\"a\",0.4,0.5\n\"b\",0.2,2",
        "tau T\n1 0.5 0.4\n2 2 0.2", "tau\tT\n1\t0.5\t0.4\n2\t2\t0.2", " T tau\n0 0.4 0.5\n1 0.2 2",
        "    tau    T\n3   0.5  0.4\n17  2.0  0.2", "Unnamed: 0,tau,T\n0,0.5,0.4\n1,2,0.2"}) {
    CAPTURE(text);
    check_path(paths_in(text), {0.5, 2}, {0.4, 0.2});
  }
  // Here the times are whole numbers, and the last column lacks its name.
  check_refusal([] { paths_in("tau T\n1 0.4 0.02\n2 0.3 0.01"); }, "names 2 columns");
}

TEST_CASE("a name that is understood only in part is refused, and the message names the key") {
  for (const auto& [name, cause] : Cases{{"T^3", "the power ^3"},
                                         {"T^4", "the power ^4"},
                                         {"T²", "the power ^2"},
                                         {"T(tau)^3", "the power ^3"},
                                         {"T^{-1}", "the power ^-1"},
                                         {"T^3[GeV^3]", "the power ^3"},
                                         {"<T^3>", "the power ^3"},
                                         {"<T>^3", "the power ^3"},
                                         {"T**3", "the power **3"},
                                         {"T3", "a power"},
                                         {"T(tau)tau", "the factor tau"},
                                         {"log(T)", "a logarithm"},
                                         {"T(t)T(t)", "'T(t)T(t)'"},
                                         {"T*tau", "'T*tau'"},
                                         {"T/Tc", "'T/Tc'"},
                                         {"T(K)", "'T(K)'"},
                                         {"T(err)", "'T(err)'"},
                                         {"std(T)", "'std(T)'"},
                                         {"T-1", "'T-1'"},
                                         {"T00", "'T00'"},
                                         {"n_B", "'n_B'"},
                                         {"path_length", "'path_length'"}}) {
    const std::string text = "tau " + name + "\n0.5 0.4\n2 0.2";
    check_refusal([&] { paths_in(text); }, cause);
    check_refusal([&] { paths_in(text); }, "profile_columns");
  }
  for (const std::string header : {"tau^2 T", "tau(s) T", "r[fm] T", "t^2[fm] T", "Zeit Temperatur",
                                   "tau x T", "tau[fm] T[GeV]\nfm MeV"}) {
    check_refusal([&] { paths_in(header + "\n0.5 0.4\n2 0.2"); }, "profile_columns");
  }
  check_refusal([] { paths_in(sample("temperature_cubed.txt")); }, "the power ^3");
  check_refusal([] { paths_in("tau <T> T_center\n1 0.3 0.4\n2 0.2 0.3"); }, "both");
}

TEST_CASE("a factor or a scale in a rate's header is refused, and the message names the key") {
  for (const auto& [text, cause] : Cases{{sample("scaled_C_times_T.txt"), "the factor T"},
                                         {sample("scaled_q_header.txt"), "'q/gT'"},
                                         {sample("scaled_q_header.txt"), "q[0.5 GeV]"},
                                         {plain_rate("q, CT"), "'CT'"},
                                         {plain_rate("q, C(q)^2"), "the power ^2"},
                                         {plain_rate("q, C(q) q^4"), "the power ^4"},
                                         {plain_rate("q^2, C"), "the power ^2"},
                                         {plain_rate("q T, C"), "scaled by T"},
                                         {plain_rate("q, C(err)"), "'C(err)'"},
                                         {"0.1 0.2 0.4 0.8\n9 7 4 1", "transposed"},
                                         {"0.1 0.3 9\n0.2 0.6 7\n0.4 1.2 4\n0.8 2.4 1", "units"}}) {
    check_refusal([text = text] { rate_at_one(text); }, cause);
    check_refusal([text = text] { rate_at_one(text); }, "rate_columns");
  }
}

TEST_CASE("a table that may be something else than paths is refused") {
  for (const auto& [text, cause] :
       Cases{{sample("whole_grid.txt"), "it is a field, not a path"},
             {"tau x T\n1 0 0.4\n1 3 0.4\n2 0 0.3\n2 3 0.3", "it is a field"},
             {"1.5 0.4\n1.5 0.3\n1.5 0.1\n2 0.3\n2 0.2\n2 0.1", "it is a field"},
             {"x tau T\n0 1 0.4\n0 2 0.3\n\n3 1 0.3\n3 2 0.2", "it is a field"},
             {"x tau T\n0 1 0.4\n0 2 0.3\n3 1 0.3\n3 2 0.2", "is a field"},
             {"tau T\n1 0.4\n1 0.3\n2 0.3\n2 0.2", "took turns"},
             {"tau T\n0.5 0.5\n1 0.4\n1 0.35\n2 0.3\n2 0.25\n3 0.2\n3 0.15", "took turns"},
             {sample("rows_not_columns.txt"), "looks transposed"},
             {"0 1 2 3\n0.4 0.3 0.2 0.1", "looks transposed"},
             {"0.1 1 2\n0.4 0.3 0.2", "looks transposed"},
             {"0.6 4\n0.42 0.21", "looks transposed"},
             {"0.5 0.1 0.2 0.4\n1.5 0.2 0.2 0.3\n2.5 0.3 0.2 0.2",
              "column 2 doesn't look like a path"},
             {"0.5 0.38 0.04\n1.5 0.28 0.03\n2.5 0.2 0.02", "column 3 doesn't look like a path"},
             {"0.5 30 0.38\n1.5 9 0.28\n2.5 3 0.2", "of another size"},
             {"tau T\n3 0.2\n4 0.1\n\n1 0.4\n2 0.3", "an earlier piece"},
             {"tau T\n1 0.4\n2 0.3\n\n1 0.3\n2 0.2\n\n3 0.3\n4 0.2", "a new path may start here"},
             {"# tau T[GeV]\n1 0.4\n2 0.3\n# tau T[MeV]\n1 300\n2 200", "this header differs"}}) {
    CAPTURE(text);
    check_refusal([text = text] { paths_in(text); }, cause);
  }
  check_refusal([] { paths_in(sample("whole_grid.txt"), "tau, -, -, T"); }, "it is a field");
}

TEST_CASE("jumps, staircases and paths side by side keep their reading") {
  for (const char* text :
       {"t T\n1 0\n1 0.4\n4 0.2\n4 0", "t T\n0 0.4\n1 0.4\n1 0.3\n2 0.3\n2 0.2\n3 0.2\n3 0.1",
        "t T\n0 0.4\n1 0.35\n1 0.2\n3 0.15\n3 0.3\n4 0.2", "t T\n1 0.4\n1 0.4\n1 0.4\n2 0.3",
        "t x y T\n1 0 0 0.4\n2 1 0 0.3\n2 1 0 0.2\n3 2 0 0.1", "t T\n1 0.4\n\n# later\n2 0.3"}) {
    CAPTURE(text);
    CHECK(paths_in(text).paths.size() == 1);
  }
  for (const char* text :
       {"0.1 0.3 0.4\n3 0.2 0.25", "0.5 0.45 0.2\n1.5 0.3 0.25\n3 0.2 0.15",
        "t T(in-plane) T(out-of-plane)\n1 0.4 0.4\n2 0.2 0.3",
        "t T(central) T(lumpy) T(err)\n1 0.4 0.4 0\n2 0.2 0.3 0", "t T-1 T-2\n1 0.4 0.4\n2 0.2 0.3",
        "t path_in path_out\n1 0.4 0.4\n2 0.2 0.3", "t T2 T3\n1 0.4 0.4\n2 0.2 0.3",
        "t n_A n_B\n1 4 4\n2 2 3"}) {
    CAPTURE(text);
    CHECK(paths_in(text).paths.size() == 2);
  }
}

TEST_CASE("comments or blank lines split paths") {
  for (const char* text :
       {"tau T\n1 0.4\n2 0.3\n\n1 0.3\n3 0.2", "1 0.4\n2 0.3\n# another\n1 0.3\n3 0.2",
        "tau,T\n1,0.4\n2,0.3\ntau,T\n1,0.3\n3,0.2", "tau T\n1 0.4\n\n2 0.3\n\n\n1 0.3\n\n3 0.2",
        "tau x T\n1 0 0.4\n2 1 0.3\n\n1 0 0.3\n3 -2 0.2"}) {
    CAPTURE(text);
    const ProfileTable profile = paths_in(text);
    CHECK(profile.has_labels);
    check_path(profile, {1, 2}, {0.4, 0.3}, 0);
    check_path(profile, {1, 3}, {0.3, 0.2}, 1);
  }
  const ProfileTable named = paths_in("# tau T\n# path 7\n1 0.4\n2 0.3\n# path 9\n3 0.3\n4 0.2");
  check_path(named, {1, 2}, {0.4, 0.3}, 7);
  check_path(named, {3, 4}, {0.3, 0.2}, 9);
}

TEST_CASE("profile_columns replaces the header") {
  for (const auto& [text, columns] : Cases{{"0.5 7 8 0.4\n2 9 9 0.2", "tau[fm], -, -, T[GeV]"},
                                           {"0.5 7 400\n2 9 200", "tau [fm] - T [MeV]"},
                                           {"Zeit;Temperatur\ns;K\n0,5;400\n2;200", "τ, T[MeV]"},
                                           {"tau T/Tc\n0.5 2.5\n2 1.25", "tau, T[0.16 GeV]"},
                                           {"tau T^3\n0.5 0.064\n2 0.008", "tau, T^3"},
                                           {"tau T^2\n0.5 160000\n2 40000", "tau, T^2[MeV^2]"},
                                           {",0,1\n0,0.5,0.4\n1,2,0.2", "-, tau, T"},
                                           {"0,1,2\n0.5,7,0.4\n2,8,0.2", "tau, -, T"},
                                           {"tau T\n0 0.5 0.4\n1 2 0.2", "-, tau, T"}}) {
    CAPTURE(text, columns);
    check_path(paths_in(text, columns), {0.5, 2}, {0.4, 0.2});
  }
  const std::string rows = "0.5 0.4\n2 0.2";
  check_refusal([&] { paths_in(rows, "tau, -, T"); }, "profile_columns names 3 columns");
  check_refusal([&] { paths_in(rows, "tau, heat"); }, "profile_columns");
  check_refusal([&] { paths_in(rows, "tau, T[-2 GeV]"); }, "a number above 0");
  check_refusal([&] { paths_in(rows, "tau, T^3[GeV]"); }, "lacks its power");
}

TEST_CASE("a transposed table is read if its rows have names") {
  const std::vector<double> times{0.6, 1, 2, 3, 4};
  const std::vector<double> temperatures{0.42, 0.36, 0.28, 0.24, 0.21};
  check_path(paths_in(sample("rows_not_columns.txt"), "tau, T"), times, temperatures);
  check_path(paths_in("tau,0.6,1,2,3,4\nT[MeV],420,360,280,240,210"), times, temperatures);
}

TEST_CASE("rate_columns gives scales and powers") {
  const double expected = rate_at_one(plain_rate("q, C"));
  const std::string scaled = changed_rate("q/gT, C(q)T, 2a/q^3", [](double q, double c) {
    return fmt::format("{}, {}, 0", q / 0.8, 0.4 * c);
  });
  CHECK(relative_error(rate_at_one(scaled, "q[0.8 GeV], C[2.5/(GeV^2 fm)], -"), expected) < 1e-9);
  const std::string squared =
      changed_rate("q^2 C", [](double q, double c) { return fmt::format("{} {}", q * q, c); });
  CHECK(relative_error(rate_at_one(squared, "q^2[GeV^2], C"), expected) < 1e-9);
}
