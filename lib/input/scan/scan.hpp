#pragma once

#include "input/scan/key.hpp"
#include "input/table.hpp"
#include "input/values.hpp"

#include <functional>
#include <map>

namespace gluonscan {

struct Axis {
  std::string name;
  ValueList list;
  /// Of a list of choices or of ranges, whose values then only count from 0.
  Names labels{};

  const std::vector<double>& values() const { return list.values; }
  std::size_t size() const { return list.values.size(); }
  bool is_labelled() const { return !labels.empty(); }
};

Axis labelled_axis(std::string name, Names labels);

/// A value such as 30-50.
struct KeyRange {
  double low;
  double high;
};

/// A default that is a function of another numeric key.
struct DefaultRule {
  std::string argument;
  std::function<double(double)> function;
};

/// An input that is read where it lies.
struct LargeFile {
  std::string path;
  std::string checksum; ///< of its content
  // For a database, the reader may note these.
  std::string content{}; ///< a line on its format and grid
  std::string text{};    ///< the file itself, if it is a small text
};

/// The values of a scan's keys, each valid by itself. A Plan checks that they fit together.
///
/// A component never meets a labelled axis. It sees one case at a time: the scan with one label of
/// each such axis, and with the defaults that go with those.
struct Scan {
  std::map<std::string, std::string> choices; ///< and sets and texts, with the defaults that apply
  Names methods;
  double tolerance = 0;
  std::map<std::string, double> tolerances; ///< of the other keys of that kind, where they are set
  std::vector<Axis> axes;
  std::map<std::string, double> defaults; ///< of the numeric keys that apply, but aren't given
  /// Of the defaults that follow another key. `defaults` has those too that take only one value.
  std::map<std::string, DefaultRule> default_rules;
  std::map<std::string, KeyRange> ranges;    ///< by key, in a case of a list of ranges
  std::map<std::string, TableFile> tables;   ///< by key
  std::map<std::string, LargeFile> files;    ///< by key
  std::map<std::string, std::string> places; ///< where each key stands in its file
  std::string typed;                         ///< the file and the flags

  /// Empty if the key doesn't apply.
  std::string choice(const std::string& key) const;
  /// The choices in a key that is a set, in the order in which the key declares them.
  Names members(const std::string& key) const;
  /// The value of a tolerance key, which is `tolerance` unless it is set.
  double tolerance_of(const std::string& key) const;
  bool has_method(std::string_view method) const;
  /// Null if the scan doesn't give the key.
  const Axis* axis(std::string_view key) const;
  /// Nothing, unless this case gives the key a range. The key's one value is then its middle.
  std::optional<KeyRange> range(const std::string& key) const;
  bool has_labelled_axis() const;
  /// Whether the key has a value, other than a numeric default.
  bool has(const std::string& key) const;
  /// Whether infinity is the key's only value.
  bool is_infinite(std::string_view key) const;

  /// The key with its place, for a message.
  std::string mention(const std::string& key) const;
  /// The same with its choice, as in "rate = htl (scan.ini:3)".
  std::string describe(const std::string& key) const;
  /// Throws an InputError unless the scan has one of the keys, which the choice of `owner` needs.
  void require_one_of(const Names& keys, const std::string& owner) const;
};

} // namespace gluonscan
