#include <gluonscan/gluonscan.hpp>

#include <cstdio>
#include <future>
#include <string>
#include <vector>

#include <unistd.h>

namespace {

std::vector<std::string> environment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    variables.emplace_back(*variable);
  }
  return variables;
}

double compute() {
  return gluonscan::evaluate({{"observable", "kt"}, {"n0L", 5}, {"x", 1}, {"kappa", 2}})[0].value;
}

} // namespace

/// Prints the value that each of four threads gets, and fails if the environment has changed.
int main() {
  const auto before = environment();
  std::vector<std::future<double>> values(4);
  for (auto& value : values) {
    value = std::async(std::launch::async, compute);
  }
  for (auto& value : values) {
    std::printf("%.17g\n", value.get());
  }
  return environment() == before ? 0 : 1;
}
