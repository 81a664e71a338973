#pragma once

#include <functional>
#include <string>
#include <vector>

namespace gluonscan {

/// The files and variables of the environment from which PETSc would take options now.
std::vector<std::string> petsc_option_sources(const std::vector<std::string>& options);

/// PETSc, running on this process alone. MPI must run for as long, and a process has one session.
class PetscSession {
public:
  /// `options` are the words of a command line. Throws a SteppingError if PETSc refuses them.
  explicit PetscSession(std::vector<std::string> options);
  PetscSession(const PetscSession&) = delete;
  PetscSession& operator=(const PetscSession&) = delete;
  ~PetscSession();

  /// All the options, from whatever source, as on a command line.
  const std::string& options() const { return options_; }

  /// Takes away the options whose names `is_idle` holds for, and keeps the reason.
  void withdraw(const std::function<bool(const std::string&)>& is_idle, const std::string& reason);

  /// A sentence for each option that was withdrawn, or that PETSc hasn't read so far.
  std::vector<std::string> idle_options() const;

private:
  std::vector<std::string> words_; ///< PETSc keeps pointers to these two.
  std::vector<char*> argv_;
  std::string options_;
  std::vector<std::string> withdrawn_;
};

} // namespace gluonscan
