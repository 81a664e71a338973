/* Prints whether BLAS and LAPACK take integers of 32 bits. Each integer is followed by another,
   which only a library with 64-bit integers touches. */
#include <stdio.h>

void ilaver_(int* major, int* minor, int* patch);
double ddot_(const int* n, const double* x, const int* x_step, const double* y, const int* y_step);

int main(void) {
  int version[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
  ilaver_(version[0], version[1], version[2]);
  const int length[2] = {1, -1}; /* As one number it is negative, and the product is 0. */
  const int step[2] = {1, 0};
  const double one = 1;
  const int is_narrow = version[0][1] == -1 && ddot_(length, &one, step, &one, step) == 1;
  puts(is_narrow ? "32 bits" : "64 bits");
  return 0;
}
