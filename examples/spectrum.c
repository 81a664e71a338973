/* The energy spectrum along a path whose temperatures are in memory, for three couplings.
 *
 *   cc spectrum.c $(pkg-config --cflags --libs gluonscan) -o spectrum
 */
#include <gluonscan/gluonscan.h>

#include <stdio.h>
#include <stdlib.h>

static void check(gluonscan_code code) {
  if (code != GLUONSCAN_OK) {
    fprintf(stderr, "gluonscan: %s\n", gluonscan_last_error());
    exit(EXIT_FAILURE);
  }
}

int main(void) {
  const double path[] = {0.6, 450, 2.0, 300, 5.0, 220};
  const double omega[] = {2, 10};
  const double couplings[] = {0.25, 0.3, 0.35};

  gluonscan_table* table = NULL;
  gluonscan_scan* scan = NULL;
  check(gluonscan_table_new("tau[fm], T[MeV]", path, 3, 2, &table));
  check(gluonscan_scan_new(NULL, &scan));
  check(gluonscan_scan_set(scan, "observable", "energy"));
  check(gluonscan_scan_set(scan, "rate", "htl"));
  check(gluonscan_scan_set(scan, "profile", "table"));
  check(gluonscan_scan_set_table(scan, "profile_file", table));
  check(gluonscan_scan_set_numbers(scan, "omega", omega, 2));

  for (int call = 0; call < 3; ++call) {
    gluonscan_results* results = NULL;
    const double* values = NULL;
    const double* errors = NULL;
    const unsigned char* status = NULL;
    size_t count = 0;
    check(gluonscan_scan_set_numbers(scan, "alpha_s", &couplings[call], 1));
    check(gluonscan_compute(scan, 1, NULL, NULL, &results));
    check(gluonscan_results_values(results, "full", &values, &count));
    check(gluonscan_results_values(results, "full_error", &errors, NULL));
    check(gluonscan_results_status(results, "full", &status, NULL));
    for (size_t i = 0; i < count; ++i) {
      printf("%g %g %.17g %.2g %d\n", couplings[call], omega[i], values[i], errors[i], status[i]);
    }
    gluonscan_results_free(results);
  }
  gluonscan_scan_free(scan);
  gluonscan_table_free(table);
  return EXIT_SUCCESS;
}
