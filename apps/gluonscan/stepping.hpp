#pragma once

#include "arguments.hpp"
#include "input/scan/scan.hpp"
#include "petsc/session.hpp"
#include "solver/stepper.hpp"

#include <memory>
#include <optional>
#include <set>

namespace gluonscan {

/// The names that --stepper takes. The first is the default.
std::vector<std::string> stepper_names();

/// Throws an InputError if the stepper can't solve one of the scan's methods.
void check_stepper(const std::string& stepper, const Scan& scan);

/// The stepper of a command, with PETSc and MPI if it needs them. `run` always steps on PETSc TS.
/// The other commands take a plain loop, unless there is an option for PETSc.
class Stepping final : private Stepper {
public:
  /// Throws an InputError for options that PETSc refuses. The process that `speaks` tells where
  /// the options come from, and which have no effect.
  Stepping(const Arguments& arguments, bool speaks);
  Stepping(const Stepping&) = delete;
  Stepping& operator=(const Stepping&) = delete;
  ~Stepping() override;

  /// A request for this stepper, which it must not outlive.
  Request request(std::function<void()> checkpoint);
  /// The stepper's name and PETSc's options: all that a result takes from here.
  std::string description() const;

private:
  void start(const Arguments& arguments, bool speaks);
  void stop();
  void integrate(Evolution& evolution, std::span<Complex> state, const Request& request) override;
  bool takes_radau_steps() const override { return stepper_->takes_radau_steps(); }

  /// Whether the command prints results, so that what PETSc prints must go to standard error.
  bool diverts_;
  std::string name_;
  std::optional<PetscSession> session_;
  std::unique_ptr<Stepper> stepper_;
  std::set<std::string> told_; ///< the causes of failures so far
};

} // namespace gluonscan
