#include <gluonscan/grid.hpp>

#include <cstdio>
#include <iostream>

/// Prints the value of a file's dataset at each point of standard input.
int main(int /*argc*/, char** argv) {
  const gluonscan::Grid grid(argv[1], argv[2]);
  std::vector<double> point;
  for (double coordinate = 0; std::cin >> coordinate;) {
    point.push_back(coordinate);
    if (point.size() == grid.axes().size()) {
      std::printf("%.17g\n", grid(point));
      point.clear();
    }
  }
}
