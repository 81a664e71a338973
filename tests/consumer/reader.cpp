#include <gluonscan/grid.hpp>

#include <cstdio>
#include <iostream>

/// Prints the grid's value at each point of standard input.
int main(int /*argc*/, char** argv) {
  const gluonscan::Grid grid(argv[1]);
  for (double a = 0, b = 0, c = 0; std::cin >> a >> b >> c;) {
    std::printf("%.17g\n", grid({a, b, c}));
  }
}
