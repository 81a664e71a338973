#include "database/kept_inputs.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

constexpr const char* record_suffix = "_record";

/// The name comes last, as it may hold any character.
std::string record_of(const LargeFile& file) {
  return fmt::format("checksum: {}\ncontent: {}\nname: {}\n", file.checksum, file.content,
                     file.path);
}

LargeFile from_record(std::string_view record) {
  const auto take = [&](std::string_view label, size_t end) {
    if (!record.starts_with(label) || end == std::string_view::npos) {
      throw Error("the record of its history is incomplete");
    }
    std::string value(record.substr(label.size(), end - label.size()));
    record.remove_prefix(end + 1);
    return value;
  };
  LargeFile file;
  file.checksum = take("checksum: ", record.find('\n'));
  file.content = take("content: ", record.find('\n'));
  file.path = take("name: ", record.rfind('\n'));
  return file;
}

/// The layout follows from which keys the formulas use, and not from any number of a history. So
/// the smallest one that suits every scan can stand in for it.
FieldFile stand_in_history(LargeFile& /*file*/, const std::string& /*columns*/) {
  FieldGrid::Draft draft({1, 2}, {-1, 1}, {-1, 1}, true);
  for (size_t cell = 0; cell < draft.grid().temperatures().size(); ++cell) {
    draft.set(cell, 1);
  }
  return {draft.grid(), {}};
}

} // namespace

std::map<std::string, std::string> kept_texts(const Scan& scan) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, table] : scan.tables) {
    texts[key] = table.text;
  }
  for (const auto& [key, file] : scan.files) {
    texts[key + record_suffix] = record_of(file);
    if (!file.text.empty()) {
      texts[key] = file.text;
    }
  }
  return texts;
}

Scan parse_with_kept_texts(hid_t file, std::string_view resolved) {
  const auto has = [&](const std::string& name) {
    return hdf5::has_member(file, "tables/" + name);
  };
  const auto text = [&](const std::string& name) {
    return hdf5::Dataset(file, "tables/" + name).text();
  };
  std::map<std::string, TableFile> tables;
  for (const Key& key : registry().keys()) {
    if (key.kind == Key::Kind::table && has(key.name)) {
      tables[key.name] = {key.name, text(key.name)};
    }
  }
  Scan scan = parse_scan(resolved, "scan_resolved", tables);
  for (auto& [key, history] : scan.files) {
    history = from_record(text(key + record_suffix));
    history.text = has(key) ? text(key) : "";
  }
  return scan;
}

Plan outline_of(Scan scan) { return Plan(std::move(scan), stand_in_history); }

} // namespace gluonscan
