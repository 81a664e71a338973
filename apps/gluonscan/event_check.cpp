#include "event_check.hpp"

#include "history.hpp"
#include "input/text.hpp"
#include "parallel/shared_bytes.hpp"
#include "parallel/stop.hpp"
#include "scan/cases.hpp"
#include "scan/validation.hpp"

namespace gluonscan {
namespace {

std::string with_ends(const Names& texts) {
  std::string all;
  for (const std::string& text : texts) {
    all.append(text).push_back('\0');
  }
  return all;
}

Names texts_in(std::string_view all) {
  const auto texts = split(all, '\0');
  return {texts.begin(), texts.end() - 1};
}

Names broadcast(const World& world, const Names& of_master) {
  if (world.size() == 1) {
    return of_master;
  }
  const std::string all = with_ends(of_master);
  const SharedBytes shared = share_bytes(world, std::as_bytes(std::span(all)));
  return texts_in({reinterpret_cast<const char*>(shared.bytes.data()), shared.bytes.size()});
}

} // namespace

void check_keys_before_events(const Scan& scan) {
  for (size_t index = 0; index < count_cases(scan); ++index) {
    check_combination(case_of(scan, index));
  }
}

Names paths_of_events(const LargeFile& list) {
  Names paths;
  for (const EventCatalogue catalogue = catalogue_in(list);
       const EventRecord& record : catalogue.records) {
    for (const std::string& name : {record.listed.history, record.listed.collisions}) {
      if (!name.empty()) {
        paths.push_back(path_of_listed(list.path, name));
      }
    }
  }
  return paths;
}

Names inspect_events_alone(const Names& questions) {
  Names answers;
  for (const std::string& question : questions) {
    if (stop_signal() != 0) {
      throw Stopped{};
    }
    answers.push_back(answer_on_event(question, read_history));
  }
  return answers;
}

/// Each rank takes a stretch of the list, so the answers arrive in order. A stop leaves some out.
Names EventCheck::answer_together(const Names& of_master) const {
  const Names questions = broadcast(world_, of_master);
  const auto start_of = [&](int rank) {
    return questions.size() * static_cast<size_t>(rank) / static_cast<size_t>(world_.size());
  };
  Names answers;
  for (size_t i = start_of(world_.rank()); i < start_of(world_.rank() + 1) && !wants_stop_(); ++i) {
    answers.push_back(answer_on_event(questions[i], read_history));
  }
  return texts_in(world_.gather(with_ends(answers)));
}

EventInspector EventCheck::inspector() {
  return [this](const Names& questions) {
    has_asked_ = true;
    world_.maximum(1);
    Names answers = answer_together(questions);
    if (answers.size() < questions.size()) {
      throw Stopped{};
    }
    return answers;
  };
}

void EventCheck::join() {
  if (!has_asked_ && world_.maximum(0) == 1) {
    answer_together({});
  }
}

void EventCheck::keep(const Scan& scan) {
  if (scan.has("events_file")) {
    list_ = scan.files.at("events_file");
  }
}

void EventCheck::share() {
  if (world_.maximum(list_ ? 1 : 0) == 0) {
    return;
  }
  const LargeFile list = list_.value_or(LargeFile());
  const Names parts = broadcast(world_, {list.path, list.checksum, list.content, list.text});
  list_ = {parts.at(0), parts.at(1), parts.at(2), parts.at(3)};
}

Scan EventCheck::relocated(Scan scan) const {
  if (list_) {
    scan.files.at("events_file") = *list_;
  }
  return scan;
}

} // namespace gluonscan
