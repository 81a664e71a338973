#include "internals.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <filesystem>

namespace gluonscan {
namespace {

/// A header that a reader took for a title or a row would change the table's meaning.
void check_given_header(const std::string& header, size_t columns) {
  const auto headings = split(header, ',');
  if (headings.size() != columns) {
    throw InputError(fmt::format("the header {} has {} names between its commas, for {} columns",
                                 cite(header), headings.size(), columns));
  }
  for (const std::string_view heading : headings) {
    const std::string_view name = trim(heading);
    const size_t start = name.find_first_not_of("+-.");
    if (name.empty() || (start != std::string_view::npos && is_digit(name[start])) ||
        name.find_first_of("#!%;|\n\r") != std::string_view::npos) {
      throw InputError(fmt::format("{} can't name a column: start with a letter, and leave out "
                                   "any #, !, %, ; or |",
                                   cite(name)));
    }
  }
}

/// With all digits, so that the readers of files, with all their checks, get the very numbers.
std::string text_of_columns(const std::string& header,
                            const std::vector<std::vector<double>>& columns) {
  std::string text = header.empty() ? "" : header + "\n";
  std::array<char, 32> digits{};
  for (size_t row = 0; row < columns[0].size(); ++row) {
    for (const std::vector<double>& column : columns) {
      text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), column[row]).ptr);
      text += &column == &columns.back() ? "\n" : ", ";
    }
  }
  return text;
}

} // namespace

InputTable::InputTable(const std::string& path) : data_(std::make_shared<Data>()) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) {
    throw InputError(fmt::format("can't read {}: {}", path,
                                 error ? error.message() : "No such file or directory"));
  }
  data_->path = std::filesystem::absolute(path);
  data_->name = path;
}

InputTable::InputTable(const std::string& header, const std::vector<std::vector<double>>& columns)
    : data_(std::make_shared<Data>()) {
  if (columns.empty() || columns[0].empty()) {
    throw InputError("the table holds no numbers");
  }
  for (const std::vector<double>& column : columns) {
    if (column.size() != columns[0].size()) {
      throw InputError(fmt::format("the columns of the table differ in length: {} and {}",
                                   columns[0].size(), column.size()));
    }
  }
  if (!header.empty()) {
    check_given_header(header, columns.size());
  }
  data_->text = text_of_columns(header, columns);
}

std::string Internals::name(const InputTable& table, const std::string& key) {
  return table.data_->path.empty() ? "<arrays of " + key + ">" : table.data_->name;
}

std::string Internals::path(const InputTable& table, const std::string& key) {
  if (table.data_->path.empty()) {
    throw InputError(key + " takes the path of a list or a folder, not arrays");
  }
  return table.data_->path;
}

TableFile Internals::as_table(const InputTable& table, const std::string& key) {
  InputTable::Data& data = *table.data_;
  const auto read = [&] { return read_text_file(data.path, max_table_bytes); };
  return {name(table, key), data.path.empty() ? data.text : data.file.once("", read),
          data.readings};
}

FieldFile Internals::as_field(const InputTable& table, const std::string& key,
                              const std::string& columns) {
  InputTable::Data& data = *table.data_;
  return data.file.once(columns, [&] {
    return data.path.empty() ? read_field_text({name(table, key), data.text}, columns)
                             : read_field(data.path, columns);
  });
}

} // namespace gluonscan
