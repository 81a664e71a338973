#include "fireball/readers/event_list.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fstream>
#include <numbers>

using namespace gluonscan;

namespace {

EventList list_in(const std::string& text, const std::string& header = "") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch / "ev");
  for (const char* name : {"ev/a.dat", "ev/b#2.dat", "1", "2", "list.txt"}) {
    std::ofstream(scratch / name) << text;
  }
  return read_event_list(scratch / "list.txt", header);
}

} // namespace

TEST_CASE("a list of events means the same in every ordinary form") {
  const std::string rows = "ev/a.dat 100\nev/b#2.dat 900\n";
  for (const auto& [text, header] : std::vector<std::pair<std::string, std::string>>{
           {"file Ncoll\n" + rows, ""},
           {"# file weight\n# one file per line, as usual\n" + rows + "END", ""},
           {"file weight\nev//a.dat 100 # the first\nfile weight\nev/b#2.dat 900", ""},
           {"\"file\" \"weight\"\n\"1\" \"ev/a.dat\" 100\n\"2\" \"ev/b#2.dat\" 900", ""},
           {" file weights\n0 ev/a.dat 100\n1 ev/b#2.dat 900", ""},
           {"name count\n" + rows, "file, weight"}}) {
    CAPTURE(text);
    const std::vector<ListedEvent> events = list_in(text, header).events;
    REQUIRE(events.size() == 2);
    CHECK(events[1].history == "ev/b#2.dat");
    CHECK(events[0].weight == 100);
    CHECK(events[1].weight == 900);
  }
  CHECK(list_in("# one file per line\nev/a.dat").events.size() == 1);
}

TEST_CASE("an event whose name is a number is no line of units, and makes no other a header") {
  CHECK(list_in("file\n1\n2").events.size() == 2);
  CHECK(list_in("file weight\n1 1\n2 1").events.size() == 2);
  CHECK(list_in("ev/a.dat\n2", "file").events.size() == 2);
}

TEST_CASE("the angle of an event's soft flow keeps its unit and its sign") {
  for (const char* text :
       {"file v2 psi2\n# - - [deg]\nev/a.dat 0.1 -3", "file v2 psi2\n- - deg\nev/a.dat 0.1 -3",
        "file,v₂,Ψ₂[deg]\nev/a.dat,0.1,−3"}) {
    CAPTURE(text);
    const auto [size, angle] = list_in(text).events.at(0).soft_flow[0];
    CHECK(size == 0.1);
    CHECK(relative_error(angle, -3 * std::numbers::pi / 180) < 1e-12);
  }
}
