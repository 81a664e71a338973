#pragma once

#include "numerics/basics.hpp"
#include "numerics/subtasks.hpp"

#include <array>
#include <optional>
#include <span>
#include <stdexcept>
#include <tuple>
#include <variant>
#include <vector>

/// Declares the members of a struct that `packed` writes and `unpacked` reads.
#define GLUONSCAN_PACKS(...)                                                                       \
  auto members() { return std::tie(__VA_ARGS__); }                                                 \
  auto members() const { return std::tie(__VA_ARGS__); }

/// Ranks send subtasks and their results as plain numbers. This turns types into those, and back.
/// Integers must be below 2^53.
namespace gluonscan {
namespace packing {

template <class T>
concept Number = std::is_arithmetic_v<T> || std::is_enum_v<T>;
template <class T>
concept Struct = requires(T value) {
  value.members();
};

struct Writer {
  Numbers numbers;

  template <Number T> void write(T value) { numbers.push_back(to_real(value)); }
  void write(Complex value) { numbers.insert(numbers.end(), {value.real(), value.imag()}); }
  template <Struct T> void write(const T& value) {
    std::apply([&](const auto&... member) { (write(member), ...); }, value.members());
  }
  template <class T, size_t N> void write(const std::array<T, N>& values) {
    for (const T& value : values) {
      write(value);
    }
  }
  template <class T> void write(const std::vector<T>& values) {
    write(values.size());
    for (const T& value : values) {
      write(value);
    }
  }
  template <class T> void write(const std::optional<T>& value) {
    write(value.has_value());
    if (value) {
      write(*value);
    }
  }
  template <class... T> void write(const std::variant<T...>& value) {
    write(value.index());
    std::visit([this](const auto& held) { write(held); }, value);
  }
};

struct Reader {
  std::span<const double> rest;

  double next() {
    if (rest.empty()) {
      throw std::logic_error("a subtask or its result is shorter than its type");
    }
    const double number = rest.front();
    rest = rest.subspan(1);
    return number;
  }
  template <Number T> void read(T& value) { value = static_cast<T>(next()); }
  void read(Complex& value) {
    value.real(next());
    value.imag(next());
  }
  template <Struct T> void read(T& value) {
    std::apply([&](auto&... member) { (read(member), ...); }, value.members());
  }
  template <class T, size_t N> void read(std::array<T, N>& values) {
    for (T& value : values) {
      read(value);
    }
  }
  template <class T> void read(std::vector<T>& values) {
    values.resize(static_cast<size_t>(next()));
    for (T& value : values) {
      read(value);
    }
  }
  template <class T> void read(std::optional<T>& value) {
    if (next() != 0) {
      read(value.emplace());
    }
  }
  template <class... T> void read(std::variant<T...>& value) {
    const auto held = static_cast<size_t>(next());
    size_t index = 0;
    ((index++ == held ? read(value.template emplace<T>()) : void()), ...);
  }
};

} // namespace packing

template <class T> Numbers packed(const T& value) {
  packing::Writer writer;
  writer.write(value);
  return std::move(writer.numbers);
}

template <class T> T unpacked(std::span<const double> numbers) {
  T value{};
  packing::Reader{numbers}.read(value);
  return value;
}

} // namespace gluonscan
