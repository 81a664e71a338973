#pragma once

#include "errors/error.hpp"
#include "gluonscan/gluonscan.h"

#include <array>
#include <cstdio>
#include <new>
#include <string>

/// From exceptions to the codes of the C header.
namespace gluonscan {

/// It is exported, so that the loader gives both libraries the same one. It needs no allocation,
/// which may be what failed.
GLUONSCAN_API inline std::array<char, 4096>& last_c_error() {
  thread_local std::array<char, 4096> message{};
  return message;
}

inline gluonscan_code fail_with(gluonscan_code code, const char* message) noexcept {
  std::snprintf(last_c_error().data(), last_c_error().size(), "%s", message);
  return code;
}

template <class Body> gluonscan_code guarded(Body body) noexcept {
  try {
    body();
    return GLUONSCAN_OK;
  } catch (const InputError& error) {
    return fail_with(GLUONSCAN_INPUT_ERROR, error.what());
  } catch (const RangeError& error) {
    return fail_with(GLUONSCAN_RANGE_ERROR, error.what());
  } catch (const std::bad_alloc&) {
    return fail_with(GLUONSCAN_FAILURE, "there is too little memory");
  } catch (const std::exception& error) {
    return fail_with(GLUONSCAN_FAILURE, error.what());
  } catch (...) {
    return fail_with(GLUONSCAN_FAILURE, "an unknown exception was thrown");
  }
}

template <class Pointee> Pointee* required(Pointee* pointer, const char* argument) {
  if (pointer == nullptr) {
    throw InputError(std::string("the argument ") + argument + " is NULL");
  }
  return pointer;
}

/// Where a function puts a pointer, which is NULL until it succeeds.
template <class Pointee> Pointee*& cleared(Pointee** place, const char* argument) {
  return *required(place, argument) = nullptr;
}

} // namespace gluonscan
