#pragma once

#include "scan/plan.hpp"
#include "storage/hdf5.hpp"

/// What a database keeps of the files that its scan names, in its group `tables`.
namespace gluonscan {

/// By the name of their dataset: each table, and for a history its record and any copy.
std::map<std::string, std::string> kept_texts(const Scan& scan);

/// The scan of a database's resolved text, with what the database keeps of its files.
Scan parse_with_kept_texts(hid_t file, std::string_view resolved);

/// A plan that lays a scan out, and reads no history for that. It must compute nothing.
Plan outline_of(Scan scan);

} // namespace gluonscan
