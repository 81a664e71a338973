#include "crash_guard.hpp"

#include "commands.hpp"

#include <unistd.h>

namespace gluonscan {
namespace {

const std::string* last_words = nullptr;

void leave(int /*signal*/) {
  const bool told = write(STDERR_FILENO, last_words->data(), last_words->size()) > 0;
  _exit(told ? bad_input : failure);
}

} // namespace

CrashGuard::CrashGuard(const std::string& path)
    : message_("gluonscan: error: " + path +
               " seems to be damaged: reading it ended in a crash\n") {
  last_words = &message_;
  struct sigaction action {};
  action.sa_handler = leave;
  sigaction(SIGSEGV, &action, &before_);
}

CrashGuard::~CrashGuard() { sigaction(SIGSEGV, &before_, nullptr); }

} // namespace gluonscan
