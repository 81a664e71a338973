#include "petsc/session.hpp"

#include "petsc/handles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <sstream>

namespace gluonscan {
namespace {

/// The program stops in order on a signal, and PETSc would abort instead.
constexpr const char* own_option = "-no_signal_handler";

/// Options that PETSc reads only as it ends, or while it gathers the others.
constexpr std::array<std::string_view, 13> read_out_of_sight{
    "citations",    "get_total_flops", "log_view",     "log_view_memory", "malloc_dump",
    "malloc_view",  "memory_view",     "objects_dump", "options_file",    "options_file_yaml",
    "options_left", "options_view",    "skip_petscrc"};

std::string all_options() {
  char* text = nullptr;
  check_petsc(PetscOptionsGetAll(nullptr, &text));
  std::istringstream words(text);
  check_petsc(PetscFree(text));
  std::string joined;
  for (std::string word; words >> word;) {
    if (word != own_option) {
      joined += (joined.empty() ? "" : " ") + word;
    }
  }
  return joined;
}

} // namespace

std::vector<std::string> petsc_option_sources(const std::vector<std::string>& options) {
  std::vector<std::string> sources;
  if (std::ranges::count(options, "-skip_petscrc") == 0) {
    const char* home = std::getenv("HOME");
    for (const std::string& file : {std::string(home != nullptr ? home : "") + "/.petscrc",
                                    std::string("./.petscrc"), std::string("./petscrc")}) {
      if (std::error_code absent; std::filesystem::is_regular_file(file, absent)) {
        sources.push_back(file);
      }
    }
  }
  for (const char* name : {"PETSC_OPTIONS", "PETSC_OPTIONS_YAML"}) {
    if (const char* value = std::getenv(name); value != nullptr && *value != '\0') {
      sources.emplace_back(name);
    }
  }
  return sources;
}

PetscSession::PetscSession(std::vector<std::string> options) : words_(std::move(options)) {
  words_.insert(words_.begin(), "gluonscan");
  words_.emplace_back(own_option);
  for (std::string& word : words_) {
    argv_.push_back(word.data());
  }
  int argc = static_cast<int>(argv_.size());
  argv_.push_back(nullptr);
  char** argv = argv_.data();
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  check_petsc(PetscInitialize(&argc, &argv, nullptr, nullptr));
  // An error is told once, by its exception, and not as a trace of PETSc's calls.
  check_petsc(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  options_ = all_options();
}

PetscSession::~PetscSession() {
  static_cast<void>(PetscPopErrorHandler());
  static_cast<void>(PetscFinalize());
}

void PetscSession::withdraw(const std::function<bool(const std::string&)>& is_idle,
                            const std::string& reason) {
  std::istringstream words(all_options());
  for (std::string word; words >> word;) {
    // PETSc ignores the case of a name.
    std::ranges::transform(word, word.begin(), [](unsigned char c) { return std::tolower(c); });
    if (word.starts_with('-') && is_idle(word)) {
      check_petsc(PetscOptionsClearValue(nullptr, word.c_str()));
      withdrawn_.push_back(fmt::format("{} has no effect: {}", word, reason));
    }
  }
}

std::vector<std::string> PetscSession::idle_options() const {
  std::vector<std::string> sentences = withdrawn_;
  PetscInt count = 0;
  char** names = nullptr;
  char** values = nullptr;
  check_petsc(PetscOptionsLeftGet(nullptr, &count, &names, &values));
  for (const char* name : std::span(names, static_cast<size_t>(count))) {
    if (std::ranges::count(read_out_of_sight, name) == 0) {
      sentences.push_back(fmt::format(
          "-{} has no effect: PETSc didn't read it. Is it misspelt, or for another solver?", name));
    }
  }
  check_petsc(PetscOptionsLeftRestore(nullptr, &count, &names, &values));
  return sentences;
}

} // namespace gluonscan
