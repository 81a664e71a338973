// A history as the columns tau, x, y and T of one text file.

#include "fireball/readers/formats.hpp"
#include "fireball/readers/history_rows.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

bool is_text(const FieldSource& source) {
  const std::string& start = source.start;
  const auto is_control = [](unsigned char c) { return c < '\t' || (c > '\r' && c < '\x1A'); };
  return start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") ||
         (!start.empty() && std::none_of(start.begin(), start.end(), is_control));
}

FieldFile read_text_columns(const FieldSource& source) {
  HistoryRows rows(source);
  rows.read(source.path, std::nullopt);
  return std::move(rows).to_field();
}

} // namespace

FieldFormat text_columns_format() { return {"text columns", true, is_text, read_text_columns}; }

} // namespace gluonscan
