#include "input/table.hpp"
#include "input/text.hpp"

#include "support/catch.hpp"

using namespace gluonscan;

namespace {

Table table_of(const std::string& text) {
  return parse_table({"t.txt", decode_text(text, "t.txt")},
                     {"t_columns", "t, T", {{"t", "the time"}, {"T", "the temperature"}}}, "");
}

} // namespace

TEST_CASE("a table is read as people save it") {
  for (const char* text :
       {"0.5 300\n1.5 250", "0.5\t300\r\n1.5\t250\r\n", "0.5,300\n1.5, 250,\n",
        "0.5;300\n;\n1.5;250", "0,5;300\n1,5;250", "0,5\t300\n1,5\t250",
        "\xEF\xBB\xBF\"t\",\"T\"\n\"0.5\",\"300\"\n\"1.5\",\"250\"",
        "Run 12 of 2024\n\n# made by hand\n5.0D-01 3.0d2 # hot\n\n,\n% aside\n1.5E+00 0.25+003\n",
        "| t | T |\n|---|---|\n| 0.5 | 300 |\n| 1.5 | 250 |",
        "2.76 TeV\nt T\n0.5 300\n1.5 250\nEND", "2 1\nt T\n--- ---\n0.5 300\n1.5 250\n-----",
        ",t,T\n0,0.5,300\n1,1.5,250", ";t;T\n0;0,5;300\n1;1,5;250",
        "\tt\tT\n0\t0.5\t300\n1\t1.5\t250", "2\nt T\n0.5 300\nt T\n1.5 250"}) {
    CAPTURE(text);
    const Table table = table_of(text);
    REQUIRE(table.columns.size() == 2);
    CHECK(table.columns[0].values == std::vector{0.5, 1.5});
    CHECK(table.columns[1].values == std::vector{300.0, 250.0});
  }
}

TEST_CASE("a header gives names and units") {
  for (const std::string header :
       {"t[fm] T[MeV]", "# t [fm/c]   T [MeV]", "t (fm), T (MeV)", "t(fm);T(MeV)", "t/fm T/MeV",
        "t_fm T_MeV", "t T\nfm MeV", "t T\n[fm] [MeV]", "# columns: t in fm, T in MeV",
        "t[fm] T(t)[MeV]\n# a remark", "# 1:t 2:T[MeV]", "# [1] t [2] T[MeV]", "t T\n- MeV",
        "t,T\n,MeV", "# t T[MeV]\n# T profile", "# T in MeV\nt T", "$t$ [fm],$T$ [MeV]"}) {
    CAPTURE(header);
    const Table table = table_of(header + "\n1 300\n2 250");
    CHECK(table.columns[0].name == "t");
    CHECK(table.values_in(table.columns[1], "GeV") == std::vector{0.3, 0.25});
  }
}

TEST_CASE("an error in a table names its line") {
  using Refusal = std::pair<const char*, const char*>;
  for (const auto& [text, cause] :
       std::vector<Refusal>{{"t T\n1 2\n2 x", "t.txt:3: 'x' is not a finite number"},
                            {"t T\n1 nan\n2 3\n3 4", "t.txt:2: 'nan'"},
                            {"1 2\n\n2 3 4", "t.txt:3: this row has 3 columns"},
                            {"1,2,3\n2,,4", "t.txt:2: a cell is empty"},
                            {"1 2\n2 3\nthe end", "t.txt:3: expected a row"},
                            {"t T\n1 2 3\n2 3 4", "t.txt:1: the header names 2 columns"},
                            {"t,T\n0.6,#N/A\n2,3\n3,4", "t.txt:2: '#N/A'"},
                            {"t,T\n0.6,\n2,3\n3,4", "t.txt:2: a cell is empty"},
                            {"0.6,\n2,3\n3,4", "t.txt:1: a cell is empty"},
                            {"t T\n0.6\n2 3\n3 4", "t.txt:2:"},
                            {"***** 0.45\n2 3\n3 4", "t.txt:1: '*****'"},
                            {"t T\n0.6fm 0.45\n2 3\n3 4", "t.txt:2: '0.6fm'"},
                            {"t T\nnan nan\n2 3\n3 4", "t.txt:2:"},
                            {"1,2\n#REF!,0.3\n3,4", "t.txt:2: '#REF!'"},
                            {"1 2\n2 1.#INF\n3 4", "t.txt:2: '1.#INF'"},
                            {"1 2\nEND\n3 4", "t.txt:2: expected a row"},
                            {"1 5\nt T\n2 3\n3 4", "t.txt:1: '1 5' is neither"},
                            {"0,1\n0.6,0.45\n2,0.3", "t.txt:1: this may be a row"},
                            {"Zeit,Temperatur\n1,2\n2,3", "t.txt:1: 'Zeit,Temperatur' is neither"},
                            {"# T [MeV] vs t [fm]\n1 2\n2 3", "t.txt:1:"},
                            {"# t T\n# T t\n1 2\n2 3", "t.txt:2: both"},
                            {"t T[GeV]\nfm MeV\n1 2\n2 3", "t.txt:2: column 'T' has two units"},
                            {"t x T\nfm MeV\n1 2 3\n2 3 4", "t.txt:2: expected a unit"},
                            {"t,T\n=A1,0.4\n2,3\n3,4", "t.txt:2: '=A1'"},
                            {"2 2\n1.5 3\n0.5 4", "t.txt:1: this may be a row or the table's size"},
                            {"# q2 V\n1 2\n2 3", "t.txt:1: 'q2 V' is neither"},
                            {"# t T\n# 1/GeV K\n1 2\n2 3", "t.txt:2:"},
                            {"t T\n", "at least two rows"}}) {
    check_refusal(
        [text = text] {
          const Table table = table_of(text);
          for (const Table::Column& column : table.columns) {
            table.numbers(column);
          }
        },
        cause);
  }
  const Table table = table_of("t[fm] T[K]\n1 2\n2 3");
  check_refusal([&] { table.values_in(table.columns[1], "GeV"); }, "t.txt:1: the unit 'K'");
}

TEST_CASE("text is decoded from UTF-16, UTF-8 and Latin-1") {
  using namespace std::string_literals;
  CHECK(decode_text("\xFF\xFE\xC4\x03\x35\xD8\x47\xDC\r\0\n\0"s, "t") == "τ\U0001D447\n");
  CHECK(decode_text("\0a\0b\x03\xC4"s, "t") == "abτ");
  CHECK(decode_text("\xB5 \xC2\xB5 \xE9t\xE9", "t") == "µ µ été");
  check_refusal([] { decode_text("\xFF\xFE\x35\xD8\x31\0\x32\0"s, "t"); }, "t is not text");
}
