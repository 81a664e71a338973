#include "input/text.hpp"
#include "scan/options.hpp"
#include "support/scans.hpp"

#include <random>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string plain_scan = "observable = energy\nmethod = full, glv\nn0L = 1, 5\nmu = 0.6\n"
                               "x = log(0.001, 10, 5)\nRbar = inf\n";

std::string resolved(const std::string& bytes) {
  return resolved_text(Plan(parse_scan(decode_text(bytes, "scan.ini"), "scan.ini")).scan());
}

std::string as_utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 255);
    bytes += static_cast<char>(big_endian ? unit & 255 : unit >> 8);
  }
  return bytes;
}

} // namespace

TEST_CASE("a scan file means the same in every ordinary form") {
  const std::u16string wide =
      u"observable = energy\r\nmethod = full, glv\r\nn₀L = 1, 5\r\nμ = 0.6\r\n"
      u"x = log(1e−3, 10, 5)\r\nR̄ = ∞ # 😀";
  for (const std::string& form :
       std::vector<std::string>{"\xEF\xBB\xBF" + plain_scan, as_utf16(u"\uFEFF" + wide, false),
                                as_utf16(u"\uFEFF" + wide, true), as_utf16(wide, false),
                                "OBSERVABLE\t=\tEnergy\rMETHOD=[FULL GLV]\rN0L=1 5\rMU=600 "
                                "mev\rX=LOG(1D-3,10,5)\rRBAR=INF",
                                "; a scan\n[scan]\nobservable = \"energy\" # the user's "
                                "choice\nmethod = ['full', 'glv']\n\n"
                                "[medium] ; static\nn0L = [1,\n  5] ; two media\n\xB5 = 0.6 "
                                "GeV\nx: log(0.001, 10, 5)\nr_bar = ∞\n"}) {
    CAPTURE(form);
    CHECK(resolved(form) == resolved(plain_scan));
  }
  CHECK(scan_of("observable = kt | κ² = 1 | α_s = 0.2 | q̂ = 1 | ω = 1 | ΔE = 1").axes.size() == 5);
  CHECK(scan_of("observable = splitting | channel = g → qq̄").choice("channel") == "g->qq");
}

TEST_CASE("an error in a scan file names the line and the cause") {
  using Refusal = std::pair<const char*, const char*>;
  for (const auto& [line, cause] : std::vector<Refusal>{
           {"kapa = 1", "scan.ini:2: unknown key 'kapa': did you mean 'kappa'?"},
           {"Observable = kt", "scan.ini:2: observable is given twice, first at scan.ini:1"},
           {"x = -1", "scan.ini:2: x: it must be above 0, not -1"},
           {"x = inf", "must be finite"},
           {"z = 1", "between 0 and 1"},
           {"x =", "scan.ini:2: x: there is no value"},
           {"x = 1, 1.0", "stands twice"},
           {"x = 1; 2; 3", "scan.ini:2: a ; starts a comment"},
           {"method = full; glv", "a ; starts a comment"},
           {"x 1", "scan.ini:2: expected key = value"},
           {"rate = yukava", "did you mean 'yukawa'?"},
           {"rate = yukawa, htl, yukawa", "yukawa stands twice"},
           {"method = full, full", "stands twice"},
           {"tolerance = 1e-3, 1e-4", "one number"}}) {
    check_refusal([line = line] { scan_of(std::string("observable = kt\n") + line); }, cause);
  }
  check_refusal([] { scan_of("x = 1"); }, "observable is missing");
  check_refusal([] { decode_text(std::string("\x89HDF\r\n\x1a\n\0abcdefgh", 17), "a.h5"); },
                "a.h5 is not text");
  check_refusal([] { read_text_file("/dev/zero", max_scan_bytes); }, "larger than the limit");
}

TEST_CASE("a flag wins over the file") {
  const auto merged = merge_settings({{"X", "1", "a:1"}, {"n0L", "2", "a:2"}}, {{"x", "3"}});
  REQUIRE(merged.size() == 2);
  CHECK(merged[0].value == "2");
  CHECK(merged[1].value == "3");
}

TEST_CASE("random values survive random spellings") {
  std::mt19937_64 engine(5);
  const auto pick = [&](const std::vector<std::string>& options) {
    return options[engine() % options.size()];
  };
  for (int round = 0; round < 300; ++round) {
    std::vector<double> values;
    std::vector<std::string> typed;
    for (size_t count = 1 + engine() % 5; count > 0; --count) {
      values.push_back(std::ldexp(to_real(engine() >> 11), static_cast<int>(engine() % 80) - 93));
      std::string number = fmt::format("{:.16e}", values.back());
      number.replace(number.find('e'), 1, pick({"e", "E", "d", "D"}));
      typed.push_back(number);
    }
    const std::string brackets = pick({"  ", "[]", "()", "\"\""});
    const std::string text =
        fmt::format("observable = kt{}{}{}{}{}{}{}{}", pick({"\n", "\r\n", "\n\n[a]\n"}),
                    pick({"k", "K", "\tk"}), pick({"=", " = ", "\t=\t"}), brackets[0],
                    join(typed, pick({",", ", ", " ", "\t"})), brackets[1], pick({"", " GeV"}),
                    pick({"", " # k = 1", " ; note"}));
    CAPTURE(text);
    const Scan scan = parse_scan(decode_text(text, "scan.ini"), "scan.ini");
    REQUIRE(scan.axes.at(0).values() == values);
    REQUIRE(parse_scan(resolved_text(scan), "again").axes.at(0).values() == values);
  }
}

TEST_CASE("a mangled scan is refused, or else resolves to a text that is its own resolution") {
  std::mt19937_64 engine(7);
  const std::string signs = "0123456789.,;#=[]()\"'-+eE/ \n\r\t\xCE\xBA\xFFxL";
  int accepted = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string text = plain_scan;
    for (size_t edits = 1 + engine() % 3; edits > 0; --edits) {
      const size_t at = engine() % text.size();
      const size_t removed = engine() % 3;
      text.replace(at, removed, 1, signs[engine() % signs.size()]);
    }
    std::string first;
    try {
      first = resolved(text);
    } catch (const InputError&) {
      continue;
    }
    CAPTURE(text);
    REQUIRE(resolved(first) == first);
    ++accepted;
  }
  CHECK(accepted > 30);
}
