// A libFuzzer target for scan files and tables. docs/development.md says how to run it.

#include "input/text.hpp"
#include "scan/plan.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace gluonscan;
  std::string text;
  std::map<std::string, TableFile> tables;
  try {
    // What follows an @ is the table.
    const std::string input = decode_text({data, size}, "input");
    const size_t mark = std::min(input.find('@'), input.size());
    tables["rate_file"] =
        tables["profile_file"] = {"table", input.substr(std::min(mark + 1, input.size()))};
    text = resolved_text(Plan(parse_scan(input.substr(0, mark), "scan", tables)).scan());
  } catch (const InputError&) {
    return 0;
  }
  if (resolved_text(Plan(parse_scan(text, "resolved", tables)).scan()) != text) {
    std::abort();
  }
  return 0;
}
