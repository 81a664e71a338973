#pragma once

#include "choices/registry/setup.hpp"

/// Refusals, by name, of keys and choices that make no sense together. Each is an InputError, and
/// follows from what the components declare.
namespace gluonscan {

/// Keys that no component reads, or that exclude each other.
void check_keys(const Scan& scan);
/// Before anything is read: those, what a component lacks, and what a method can't do.
void check_combination(const Scan& scan);

struct NamedCase {
  std::string name;
  const Scan& scan;
};

/// Two cases can share a database only if they have the same outputs and axes.
void check_cases_agree(const NamedCase& first, const NamedCase& other);

void check_size(const Scan& scan);

/// Once the formulas are known: keys that none of them depends on, and infinities that spoil one.
void check_key_use(const Scan& scan, const KeyUse& use);

/// On values that look like MeV.
Names notes_on_units(const Scan& scan);

} // namespace gluonscan
