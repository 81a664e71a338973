#include "numerics/blas_threads.hpp"

#include "numerics/dense_matrix.hpp"

#include <mutex>
#include <vector>

#include <dlfcn.h>

namespace gluonscan {
namespace {

/// A BLAS in this process whose threads can be set.
struct ThreadedBlas {
  int (*get)();
  void (*set)(int);
  int hosts_threads = 1;
};

std::vector<ThreadedBlas> threaded_blases() {
  std::vector<ThreadedBlas> found;
  for (const auto& [getter, setter] :
       {std::pair{"openblas_get_num_threads", "openblas_set_num_threads"},
        std::pair{"MKL_Get_Max_Threads", "MKL_Set_Num_Threads"}}) {
    void* get = dlsym(RTLD_DEFAULT, getter);
    void* set = dlsym(RTLD_DEFAULT, setter);
    if (get != nullptr && set != nullptr) {
      found.push_back({reinterpret_cast<int (*)()>(get), reinterpret_cast<void (*)(int)>(set)});
    }
  }
  return found;
}

struct BlasLimit {
  std::mutex turn;
  int holders = 0;
  std::vector<ThreadedBlas> blases = threaded_blases();
};

BlasLimit& blas_limit() {
  static BlasLimit limit;
  return limit;
}

} // namespace

OneBlasThread::OneBlasThread() {
  BlasLimit& limit = blas_limit();
  const std::lock_guard lock(limit.turn);
  if (limit.holders++ == 0) {
    for (ThreadedBlas& blas : limit.blases) {
      blas.hosts_threads = blas.get();
      if (blas.hosts_threads != 1) {
        blas.set(1);
      }
    }
  }
}

OneBlasThread::~OneBlasThread() {
  BlasLimit& limit = blas_limit();
  const std::lock_guard lock(limit.turn);
  if (--limit.holders == 0) {
    for (const ThreadedBlas& blas : limit.blases) {
      if (blas.hosts_threads != 1) {
        blas.set(blas.hosts_threads);
      }
    }
  }
}

void use_one_blas_thread() {
  for (const ThreadedBlas& blas : threaded_blases()) {
    blas.set(1);
  }
}

} // namespace gluonscan
