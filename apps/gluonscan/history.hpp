#pragma once

#include "choices/registry/field_reader.hpp"
#include "parallel/world.hpp"

namespace gluonscan {

/// Reads a hydro history in any of the program's formats, and notes in `file` what a database
/// keeps of it.
FieldFile read_history(LargeFile& file, const std::string& columns);

/// `of_field`, unless the scan has events: each of those is read where it is needed, and not kept.
FieldReader reader_for(const Scan& scan, const FieldReader& of_field);

/// The history of a run, if its scan has one. The master alone reads it, once.
class History {
public:
  /// Reads on the master, and gives what was read from then on. It must not outlive this object.
  FieldReader reader();
  /// On every rank: takes the master's history, in one copy a node.
  void share(const World& world);

private:
  std::optional<FieldFile> field_;
};

} // namespace gluonscan
