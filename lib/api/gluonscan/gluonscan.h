/** @file
 * gluonscan for C99, and through it for Fortran and Python.
 *
 * A function that can fail returns a ::gluonscan_code, and gluonscan_last_error() then says why. No
 * exception leaves any of them. Each object is freed by its own function, which also takes NULL.
 * Many threads may use one object at once, unless one of them sets a key of it or frees it.
 *
 * The functions named gluonscan_grid_ are in libgluonscan_grid, and the others in libgluonscan.
 * Both have gluonscan_last_error().
 */
#ifndef GLUONSCAN_H
#define GLUONSCAN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/** How a call ended. */
typedef enum {
  GLUONSCAN_OK = 0,          /**< It succeeded. */
  GLUONSCAN_INPUT_ERROR = 1, /**< A key, value, table, file or argument can't be used. */
  GLUONSCAN_RANGE_ERROR = 2, /**< The point is outside the grid. */
  GLUONSCAN_CANCELLED = 3,   /**< The function for progress stopped the work. */
  GLUONSCAN_FAILURE = 4      /**< Anything else, such as too little memory. */
} gluonscan_code;

/** How far a value can be trusted. The numbers are those of a database. */
enum gluonscan_status {
  GLUONSCAN_PENDING = 0,   /**< The call was cancelled before this point. Its values are NaN. */
  GLUONSCAN_DONE = 1,      /**< Its errors meet the tolerance. */
  GLUONSCAN_IMPRECISE = 2, /**< Its errors are larger than the tolerance. */
  GLUONSCAN_FAILED = 3     /**< Its values are NaN, and the notes say why. */
};

/** What a key such as profile_file or field_file reads. It is parsed once, at its first use. */
typedef struct gluonscan_table gluonscan_table;
/** The keys of a scan. */
typedef struct gluonscan_scan gluonscan_scan;
/** The values of a scan, named as in a database. */
typedef struct gluonscan_results gluonscan_results;
/** One dataset of a finished database, for interpolation. */
typedef struct gluonscan_grid gluonscan_grid;

/** The message of the last call that failed in this thread. It lasts until the next one fails. */
const char* gluonscan_last_error(void);

/** Makes a table of a file or a JEWEL folder, which is read at its first use and never again. */
gluonscan_code gluonscan_table_open(const char* path, gluonscan_table** table);

/** Makes a table of a copy of some numbers.
 * @param header names the columns, as in "tau[fm], T[MeV]". NULL is a file without a header.
 * @param cells row after row, as in C's cells[rows][columns] or Fortran's cells(columns, rows).
 * @param rows the number of rows.
 * @param columns the number of columns.
 * @param[out] table the new table.
 */
gluonscan_code gluonscan_table_new(const char* header, const double* cells, size_t rows,
                                   size_t columns, gluonscan_table** table);

/** Frees a table. The scans that were given it keep it as long as they need it. */
void gluonscan_table_free(gluonscan_table* table);

/** Starts a scan from a scan file, or from no keys if `file` is NULL or empty. The file is read,
 * and the keys are checked, by each gluonscan_compute(). */
gluonscan_code gluonscan_scan_new(const char* file, gluonscan_scan** scan);

/** Sets a key to text, as a flag of the program does: "kt", "600 MeV" or "lin(0, 10, 51)". Like the
 * next two, it replaces the value that the key had. A `text` of NULL takes that value back. */
gluonscan_code gluonscan_scan_set(gluonscan_scan* scan, const char* key, const char* text);

/** Sets a key to a copy of `count` numbers, in GeV and fm. */
gluonscan_code gluonscan_scan_set_numbers(gluonscan_scan* scan, const char* key,
                                          const double* numbers, size_t count);

/** Sets a key that names a file to a table. */
gluonscan_code gluonscan_scan_set_table(gluonscan_scan* scan, const char* key,
                                        const gluonscan_table* table);

/** Frees a scan. Its results stay. */
void gluonscan_scan_free(gluonscan_scan* scan);

/** Hears that `done` of `total` points are finished. It returns 0 to go on, or else cancels. */
typedef int (*gluonscan_progress)(size_t done, size_t total, void* context);

/** Computes a scan in this process, to the same bits as the program.
 *
 * A point that can't be computed is no error: check gluonscan_results_status().
 * @param scan the keys.
 * @param threads how many share the work, with the caller's. The bits don't depend on it.
 * @param progress may be NULL. It is called in the caller's thread, at the start and then about ten
 *   times a second.
 * @param context is passed to `progress`.
 * @param[out] results the new results. After ::GLUONSCAN_CANCELLED they hold the points that were
 *   finished, and must be freed too. After an error they are NULL.
 */
gluonscan_code gluonscan_compute(const gluonscan_scan* scan, int threads,
                                 gluonscan_progress progress, void* context,
                                 gluonscan_results** results);

/** Gives an output at every point, or the values of an axis.
 *
 * The points are in the order of nested loops over the axes, the last one innermost.
 * gluonscan_results_text() tells that order, which need not be the one in which the keys were set.
 * @param results which own the values.
 * @param name such as "full", "full_error", "full_v2" or "kappa".
 * @param[out] values the first of them.
 * @param[out] count their number, unless it is NULL.
 */
gluonscan_code gluonscan_results_values(const gluonscan_results* results, const char* name,
                                        const double** values, size_t* count);

/** The same for the ::gluonscan_status of a method. With a `method` of NULL or "" it is the worst
 * of all methods. */
gluonscan_code gluonscan_results_status(const gluonscan_results* results, const char* method,
                                        const unsigned char** status, size_t* count);

/** Gives a text, which the results own.
 *
 * | `name` | text |
 * |---|---|
 * | "axes" | the names of the axes in their order, split by spaces |
 * | an axis | its labels, split by spaces, or nothing. The values of a labelled axis count from 0 |
 * | "outputs" | the names of the outputs, split by spaces |
 * | "notes" | what the program would print as notes and warnings, a line each |
 * | "json" | the notes, and the attributes that a database of the scan would have |
 */
gluonscan_code gluonscan_results_text(const gluonscan_results* results, const char* name,
                                      const char** text);

/** Frees results, with their values and texts. */
void gluonscan_results_free(gluonscan_results* results);

/** Reads a dataset of a finished database, such as "full" or "full_error", into memory. */
gluonscan_code gluonscan_grid_open(const char* path, const char* dataset, gluonscan_grid** grid);

/** The number of axes that have several values, and so of the coordinates of a point. */
size_t gluonscan_grid_dimensions(const gluonscan_grid* grid);

/** Gives the name and the rising nodes of an axis, counted from 0. The grid owns them. */
gluonscan_code gluonscan_grid_axis(const gluonscan_grid* grid, size_t axis, const char** name,
                                   const double** nodes, size_t* count);

/** The choice or range at a node of a labelled axis, whose nodes are 0, 1, 2 and so on. The grid
 * owns it. It is NULL for an axis of numbers, and for an axis or a node that doesn't exist. */
const char* gluonscan_grid_label(const gluonscan_grid* grid, size_t axis, size_t node);

/** Whether every value of the grid met its tolerance. */
int gluonscan_grid_converged(const gluonscan_grid* grid);

/** Interpolates at a point of `count` coordinates, by cubics along each axis. Outside the axes it
 * returns ::GLUONSCAN_RANGE_ERROR. After any error the value is NaN. */
gluonscan_code gluonscan_grid_at(const gluonscan_grid* grid, const double* point, size_t count,
                                 double* value);

/** Frees a grid. */
void gluonscan_grid_free(gluonscan_grid* grid);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
