#include <gluonscan/gluonscan.hpp>

#include <cstdio>

int main() {
  const auto values =
      gluonscan::evaluate({{"observable", "kt"}, {"n0L", 5}, {"x", 1}, {"kappa", 2}});
  std::printf("%.17g\n", values[0].value);
}
