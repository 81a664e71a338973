#include "database/subtask_log.hpp"

#include "database/checksum.hpp"
#include "database/ownership.hpp"
#include "scan/subtasks.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include <fcntl.h>
#include <unistd.h>

namespace gluonscan {
namespace {

constexpr std::string_view log_title = "gluonscan subtasks 1\n";
constexpr const char* log_suffix = ".subtasks";
constexpr const char* new_log_suffix = ".subtasks.partial";

/// The records of finished tasks stay until they outweigh both this and the other records, so that
/// no byte is copied often.
constexpr std::uint64_t spare_log_bytes = 1 << 20;
/// A killed process loses nothing that it wrote, but a lost node loses what came since the sync.
constexpr std::chrono::seconds sync_interval{5};

/// What starts a record. The numbers of the subtask and of its result follow.
struct RecordHead {
  std::uint32_t checksum; ///< of the rest of the record
  std::uint32_t subtask_size;
  std::uint32_t result_size;

  std::uint64_t bytes() const {
    return sizeof(RecordHead) + (std::uint64_t{subtask_size} + result_size) * sizeof(double);
  }
};

struct Record {
  Numbers subtask;
  Numbers result;
};

std::string_view bytes_of(const Numbers& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

std::size_t hash_of(const Numbers& numbers) {
  return std::hash<std::string_view>()(bytes_of(numbers));
}

std::uint32_t checksum_of(std::string_view record) {
  Checksum sum;
  sum.add_text(record.substr(sizeof(RecordHead::checksum)));
  return sum.value();
}

std::string encode(const Numbers& subtask, const Numbers& result) {
  const RecordHead head{0, static_cast<std::uint32_t>(subtask.size()),
                        static_cast<std::uint32_t>(result.size())};
  std::string bytes(reinterpret_cast<const char*>(&head), sizeof head);
  bytes.append(bytes_of(subtask)).append(bytes_of(result));
  const std::uint32_t checksum = checksum_of(bytes);
  std::memcpy(bytes.data(), &checksum, sizeof checksum);
  return bytes;
}

RecordHead head_of(std::string_view bytes) {
  RecordHead head{};
  std::memcpy(&head, bytes.data(), std::min(bytes.size(), sizeof head));
  return head;
}

/// Nothing if the record is torn.
std::optional<Record> decode(std::string_view bytes) {
  const RecordHead head = head_of(bytes);
  if (head.bytes() != bytes.size() || head.subtask_size == 0 ||
      head.checksum != checksum_of(bytes)) {
    return std::nullopt;
  }
  Numbers numbers(std::size_t{head.subtask_size} + head.result_size);
  std::memcpy(numbers.data(), bytes.data() + sizeof head, bytes.size() - sizeof head);
  const auto middle = numbers.begin() + head.subtask_size;
  return Record{{numbers.begin(), middle}, {middle, numbers.end()}};
}

/// Whether a file that starts so is a log, if perhaps a torn one.
bool starts_as_log(std::string_view start) {
  return log_title.starts_with(start.substr(0, log_title.size()));
}

template <class Code> Code checked(Code code) {
  if (code < 0) {
    throw Error(std::strerror(errno));
  }
  return code;
}

} // namespace

class SubtaskLog::File {
public:
  File(const std::string& path, int flags)
      : descriptor_(checked(
            open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOFOLLOW | flags, S_IRUSR | S_IWUSR))) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() { close(descriptor_); }

  std::uint64_t size() const {
    return static_cast<std::uint64_t>(checked(lseek(descriptor_, 0, SEEK_END)));
  }
  /// Fewer bytes at the end of the file.
  std::string read(Place place) const {
    std::string bytes(place.bytes, '\0');
    bytes.resize(static_cast<std::size_t>(
        checked(pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(place.offset)))));
    return bytes;
  }
  /// Moves `end` past the bytes.
  void append(std::string_view bytes, std::uint64_t& end) const {
    while (!bytes.empty()) {
      const auto written = static_cast<std::size_t>(
          checked(pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(end))));
      bytes.remove_prefix(written);
      end += written;
    }
  }
  void cut(std::uint64_t end) const { checked(ftruncate(descriptor_, static_cast<off_t>(end))); }
  void sync() const { checked(fdatasync(descriptor_)); }

private:
  int descriptor_;
};

SubtaskLog::SubtaskLog(const OutputFile& output, const std::string& identity,
                       const std::function<bool(std::uint64_t)>& pending)
    : output_(output), path_(output.beside(log_suffix)),
      header_(std::string(log_title) + identity + '\0') {
  unlink(output.beside(new_log_suffix).c_str());
  attempt([&] { load(pending); });
}

SubtaskLog::~SubtaskLog() {
  if (places_.empty()) {
    file_.reset();
    discard(output_);
  } else if (file_) {
    attempt([this] { file_->sync(); });
  }
}

void SubtaskLog::discard(const OutputFile& output) {
  const std::string path = output.beside(log_suffix);
  std::string start(log_title.size(), '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(static_cast<std::size_t>(file.gcount()));
  // In a sticky folder a colleague's file can't be removed, but it can be emptied.
  if (file.is_open() && starts_as_log(start) && unlink(path.c_str()) != 0) {
    close(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC | O_NOFOLLOW));
  }
}

void SubtaskLog::attempt(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    file_.reset();
    unlink(output_.beside(new_log_suffix).c_str());
    output_.warn(fmt::format("can't keep subtasks in {} ({}), so a stop loses the tasks in hand",
                             path_, error.what()));
  }
}

void SubtaskLog::load(const std::function<bool(std::uint64_t)>& pending) {
  const bool is_new = access(path_.c_str(), F_OK) != 0;
  file_ = std::make_unique<File>(path_, is_new ? O_CREAT | O_EXCL : 0);
  if (is_new) {
    pass_on_ownership(output_.path(), path_);
  }
  if (const std::string start = file_->read({0, header_.size()}); start != header_) {
    if (!starts_as_log(start)) {
      throw Error("another file has that name");
    }
    file_->cut(0);
    file_->append(header_, end_);
    file_->sync();
    return;
  }
  const std::uint64_t size = file_->size();
  for (end_ = header_.size(); end_ < size;) {
    const Place place{end_, head_of(file_->read({end_, sizeof(RecordHead)})).bytes()};
    const auto record = place.bytes <= size - end_ ? decode(file_->read(place)) : std::nullopt;
    if (!record) {
      break;
    }
    if (pending(task_of(record->subtask))) {
      note(record->subtask, place);
    }
    end_ += place.bytes;
  }
  file_->cut(end_);
}

void SubtaskLog::note(const Numbers& subtask, Place place) {
  if (places_[task_of(subtask)].emplace(hash_of(subtask), place).second) {
    needed_bytes_ += place.bytes;
  }
}

std::optional<Numbers> SubtaskLog::recall(const Numbers& subtask) {
  const auto task = places_.find(task_of(subtask));
  if (!file_ || task == places_.end() || !task->second.contains(hash_of(subtask))) {
    return std::nullopt;
  }
  std::optional<Record> record;
  attempt([&] { record = decode(file_->read(task->second.at(hash_of(subtask)))); });
  if (record && bytes_of(record->subtask) == bytes_of(subtask)) {
    return std::move(record->result);
  }
  return std::nullopt;
}

void SubtaskLog::keep(const Numbers& subtask, const Numbers& result) {
  if (!file_ || has_failed(result)) {
    return;
  }
  attempt([&] {
    const std::uint64_t start = end_;
    file_->append(encode(subtask, result), end_);
    note(subtask, {start, end_ - start});
    if (std::chrono::steady_clock::now() - last_sync_ > sync_interval) {
      file_->sync();
      last_sync_ = std::chrono::steady_clock::now();
    }
  });
}

void SubtaskLog::forget(std::uint64_t task) {
  if (const auto forgotten = places_.extract(task)) {
    for (const auto& [hash, place] : forgotten.mapped()) {
      needed_bytes_ -= place.bytes;
    }
  }
  if (file_ && end_ - header_.size() - needed_bytes_ > std::max(needed_bytes_, spare_log_bytes)) {
    attempt([this] { compact(); });
  }
}

void SubtaskLog::compact() {
  const std::string new_path = output_.beside(new_log_suffix);
  auto fresh = std::make_unique<File>(new_path, O_CREAT | O_EXCL);
  pass_on_ownership(output_.path(), new_path);
  end_ = 0;
  fresh->append(header_, end_);
  for (auto& [task, places] : places_) {
    for (auto& [hash, place] : places) {
      const std::string record = file_->read(place);
      place.offset = end_;
      fresh->append(record, end_);
    }
  }
  fresh->sync();
  checked(rename(new_path.c_str(), path_.c_str()));
  file_ = std::move(fresh);
}

std::size_t SubtaskLog::size() const {
  std::size_t count = 0;
  for (const auto& [task, places] : places_) {
    count += places.size();
  }
  return count;
}

} // namespace gluonscan
