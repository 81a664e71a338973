#pragma once

#include "parallel/world.hpp"

#include <memory>
#include <span>

namespace gluonscan {

struct SharedBytes {
  std::span<const std::byte> bytes; ///< aligned as a page
  std::shared_ptr<const void> owner;
  bool has_extra_copies = false; ///< whether some node couldn't share one copy among its ranks
};

/// Gives every rank the master's bytes. The ranks of a node share one copy, in memory that has no
/// name: it doesn't count against /dev/shm, and ends with them, however they end. A rank that can't
/// reach that memory gets a copy of its own. All ranks call this, and all throw if one lacks
/// memory.
SharedBytes share_bytes(const World& world, std::span<const std::byte> of_master);

} // namespace gluonscan
