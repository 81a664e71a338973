/* For LD_PRELOAD. With FAULT=locks every file system looks like NFS without a lock daemon. With
   FAULT=reads, a read of a .h5 file fails if it starts at byte FAULT_FROM or later. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/vfs.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int has_fault(const char* name) {
  const char* fault = getenv("FAULT");
  return fault != NULL && strcmp(fault, name) == 0;
}

/* MPI's own files are left alone. */
static int is_database(int descriptor) {
  char link[64];
  char path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  return readlink(link, path, sizeof path - 1) > 0 && strstr(path, ".h5") != NULL;
}

static int fail(int cause) {
  errno = cause;
  return -1;
}

int flock(int descriptor, int operation) {
  return has_fault("locks") && is_database(descriptor) ? fail(ENOLCK)
                                                       : REAL(flock)(descriptor, operation);
}

int fcntl(int descriptor, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  const int locks = command == F_SETLK || command == F_SETLKW || command == F_GETLK;
  return locks && has_fault("locks") && is_database(descriptor)
             ? fail(ENOLCK)
             : REAL(fcntl)(descriptor, command, argument);
}
int fcntl64(int descriptor, int command, ...) __attribute__((alias("fcntl")));

int statfs(const char* path, struct statfs* result) {
  const int code = REAL(statfs)(path, result);
  if (code == 0 && has_fault("locks") && strstr(path, ".h5") != NULL) {
    result->f_type = NFS_SUPER_MAGIC;
  }
  return code;
}

static int is_unreadable(int descriptor, off_t offset) {
  return has_fault("reads") && is_database(descriptor) && offset >= atol(getenv("FAULT_FROM"));
}

ssize_t read(int descriptor, void* bytes, size_t count) {
  return has_fault("reads") && is_unreadable(descriptor, lseek(descriptor, 0, SEEK_CUR))
             ? fail(EIO)
             : REAL(read)(descriptor, bytes, count);
}

ssize_t pread(int descriptor, void* bytes, size_t count, off_t offset) {
  return is_unreadable(descriptor, offset) ? fail(EIO)
                                           : REAL(pread)(descriptor, bytes, count, offset);
}
ssize_t pread64(int descriptor, void* bytes, size_t count, off_t offset)
    __attribute__((alias("pread")));
