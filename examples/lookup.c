/* Interpolates a database with three axes, such as that of scans/examples/grid.ini.
 *
 *   cc lookup.c $(pkg-config --cflags --libs gluonscan_grid) -o lookup && ./lookup grid.h5
 */
#include <gluonscan/gluonscan.h>

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
  const double point[] = {1.7, 0.3, 2.1}; /* n0L, x and kappa */
  double value = 0;
  gluonscan_grid* grid = NULL;
  gluonscan_code code = gluonscan_grid_open(argc > 1 ? argv[1] : "grid.h5", "full", &grid);
  if (code == GLUONSCAN_OK) {
    code = gluonscan_grid_at(grid, point, 3, &value);
  }
  gluonscan_grid_free(grid);
  if (code != GLUONSCAN_OK) {
    fprintf(stderr, "gluonscan: %s\n", gluonscan_last_error());
    return EXIT_FAILURE;
  }
  printf("%.17g\n", value);
  return EXIT_SUCCESS;
}
