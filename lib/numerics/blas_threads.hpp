#pragma once

namespace gluonscan {

/// While any of these lives, OpenBLAS and MKL use one thread, as they do in the program: the last
/// bits depend on their number. The last one to go gives the host its own number back.
class OneBlasThread {
public:
  OneBlasThread();
  OneBlasThread(const OneBlasThread&) = delete;
  OneBlasThread& operator=(const OneBlasThread&) = delete;
  ~OneBlasThread();
};

} // namespace gluonscan
