#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// Text as editors and people write it.
namespace gluonscan {

/// The file as UTF-8, with \n ending its lines.
std::string read_text_file(const std::string& path, std::size_t max_bytes);

/// The same for the bytes of a file: UTF-8, UTF-16 or Latin-1. `name` is for messages.
std::string decode_text(std::string_view bytes, std::string_view name);

/// Respells Greek letters, superscripts, and typographic signs and spaces in ASCII.
std::string to_ascii(std::string_view text);

/// A name without its case, underscores, hyphens and spaces, so that its spellings compare equal.
std::string fold_name(std::string_view name);

std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);

/// Takes off matching quotes, straight or curly.
std::string_view unquote(std::string_view text);

/// Empty pieces are kept.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The pieces between any of the separators, without the empty ones.
std::vector<std::string_view> words(std::string_view text, std::string_view separators);

/// Whether the word is in the list, whose words are split by spaces.
bool is_among(std::string_view word, std::string_view list);

std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// "a, b and c"
std::string in_prose(const std::vector<std::string>& pieces, std::string_view last_word = "and");

/// For a message: in quotes, cut if long, and without control characters.
std::string cite(std::string_view text);

/// The candidate that takes the fewest edits to reach.
std::string nearest(std::string_view name, const std::vector<std::string>& candidates);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

} // namespace gluonscan
