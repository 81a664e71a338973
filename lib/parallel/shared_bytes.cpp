#include "parallel/shared_bytes.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace gluonscan {
namespace {

/// Some of a world's ranks, in the same order.
struct Subgroup {
  MPI_Comm ranks = MPI_COMM_NULL;

  Subgroup() = default;
  Subgroup(const Subgroup&) = delete;
  Subgroup& operator=(const Subgroup&) = delete;
  ~Subgroup() { MPI_Comm_free(&ranks); }
};

/// It is -1 if the file couldn't be opened.
struct Descriptor {
  int number;

  explicit Descriptor(int opened) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number); }
};

/// How another process of the node finds a file in memory. Without one it is all zero.
struct MemoryAddress {
  pid_t process = 0;
  int descriptor = 0;
  dev_t device = 0;
  ino_t inode = 0;
};

void broadcast(void* bytes, std::size_t size, MPI_Comm ranks) {
  constexpr std::size_t piece = 1 << 26; // MPI counts in an int.
  for (std::size_t done = 0; done < size; done += piece) {
    MPI_Request request = MPI_REQUEST_NULL;
    check_mpi(MPI_Ibcast(static_cast<std::byte*>(bytes) + done,
                         static_cast<int>(std::min(piece, size - done)), MPI_BYTE, 0, ranks,
                         &request));
    wait_for(request);
  }
}

/// Null if it fails.
std::shared_ptr<void> map_memory(std::size_t size, int protection, int flags, int descriptor) {
  void* start = mmap(nullptr, size, protection, flags, descriptor, 0);
  if (start == MAP_FAILED) {
    return nullptr;
  }
  return {start, [size](void* mapped) { munmap(mapped, size); }};
}

std::shared_ptr<void> offer_memory(const Descriptor& file, std::size_t size,
                                   MemoryAddress& address) {
  struct stat status {};
  // Allocating now makes a lack of memory an error here, and not a signal later.
  if (fallocate(file.number, 0, 0, static_cast<off_t>(size)) != 0 ||
      fstat(file.number, &status) != 0) {
    return nullptr;
  }
  auto memory = map_memory(size, PROT_READ | PROT_WRITE, MAP_SHARED, file.number);
  if (memory) {
    address = {getpid(), file.number, status.st_dev, status.st_ino};
  }
  return memory;
}

std::shared_ptr<void> join_memory(const MemoryAddress& address, std::size_t size) {
  const std::string path = fmt::format("/proc/{}/fd/{}", address.process, address.descriptor);
  // In a container of its own, that number may belong to another process.
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || status.st_dev != address.device ||
      status.st_ino != address.inode) {
    return nullptr;
  }
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return map_memory(size, PROT_READ, MAP_SHARED, file.number);
}

} // namespace

SharedBytes share_bytes(const World& world, std::span<const std::byte> of_master) {
  std::size_t size = of_master.size();
  broadcast(&size, sizeof size, world.ranks());
  if (size == 0) {
    return {};
  }
  Subgroup node;
  check_mpi(
      MPI_Comm_split_type(world.ranks(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node.ranks));
  int place = 0;
  check_mpi(MPI_Comm_rank(node.ranks, &place));
  const bool is_first = place == 0;

  const Descriptor file(is_first ? memfd_create("gluonscan", MFD_CLOEXEC) : -1);
  MemoryAddress address;
  std::shared_ptr<void> memory = is_first ? offer_memory(file, size, address) : nullptr;
  broadcast(&address, sizeof address, node.ranks);
  if (!is_first) {
    memory = join_memory(address, size);
  }
  const bool fills = is_first || !memory;
  if (!memory) {
    memory = map_memory(size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
  }
  if (world.maximum(memory ? 0 : 1) > 0) {
    throw Error(fmt::format("a rank has no memory for {} MB of input", size / 1'000'000));
  }

  Subgroup alike;
  check_mpi(MPI_Comm_split(world.ranks(), fills ? 1 : 0, 0, &alike.ranks));
  if (world.is_master()) {
    std::ranges::copy(of_master, static_cast<std::byte*>(memory.get()));
  }
  if (fills) {
    broadcast(memory.get(), size, alike.ranks);
  }
  // No rank gets past this before its node's copy is filled.
  const bool has_extra_copies = world.maximum(fills && !is_first ? 1 : 0) > 0;
  return {{static_cast<const std::byte*>(memory.get()), size}, memory, has_extra_copies};
}

} // namespace gluonscan
