#include "parallel/messages.hpp"

#include <type_traits>

namespace gluonscan {
namespace {

// Each message lists its fields once, for both directions. Every integer here fits in a double.

template <class Archive> void fields(Archive& archive, Piece& piece) {
  archive(piece.owner, piece.index, piece.numbers, piece.seconds);
}

template <class Archive> void fields(Archive& archive, Report& report) {
  archive(report.in_task, report.seconds, report.stopped, report.error, report.round,
          report.results);
}

template <class Archive> void fields(Archive& archive, Assignment& assignment) {
  archive(assignment.tasks, assignment.subtasks, assignment.results);
}

struct Packer {
  Numbers message;

  template <class... Items> void operator()(Items&... items) { (put(items), ...); }

  template <class Item> void put(Item& item) {
    if constexpr (std::is_arithmetic_v<Item>) {
      message.push_back(static_cast<double>(item));
    } else if constexpr (requires { item.size(); }) {
      message.push_back(static_cast<double>(item.size()));
      for (auto& element : item) {
        put(element);
      }
    } else {
      fields(*this, item);
    }
  }
};

struct Unpacker {
  const Numbers& message;
  std::size_t next = 0;

  template <class... Items> void operator()(Items&... items) { (get(items), ...); }

  template <class Item> void get(Item& item) {
    if constexpr (std::is_arithmetic_v<Item>) {
      item = static_cast<Item>(message.at(next++));
    } else if constexpr (requires { item.size(); }) {
      item.resize(static_cast<std::size_t>(message.at(next++)));
      for (auto& element : item) {
        get(element);
      }
    } else {
      fields(*this, item);
    }
  }
};

template <class Message> Numbers packed(Message& message) {
  Packer packer;
  packer(message);
  return std::move(packer.message);
}

template <class Message> Message unpacked(const Numbers& numbers) {
  Message message;
  Unpacker{numbers}(message);
  return message;
}

} // namespace

Numbers pack(Report report) { return packed(report); }
Numbers pack(Assignment assignment) { return packed(assignment); }
Report unpack_report(const Numbers& message) { return unpacked<Report>(message); }
Assignment unpack_assignment(const Numbers& message) { return unpacked<Assignment>(message); }

} // namespace gluonscan
