#include "petsc/stage_lu.hpp"
#include "petsc/steppers.hpp"
#include "petsc/system_callbacks.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace gluonscan {
namespace {

/// L-stable and of third order: of PETSc's integrators, the quickest to reach 1e-4 here.
constexpr const char* default_type = TSARKIMEX;
/// Of the linear and nonlinear solves of a step: far below what the substeps can reach.
constexpr double solve_tolerance = 1e-10;
/// The Jacobian of TSIRK is that of its last stage alone, so Newton's method gains digits slowly.
constexpr PetscInt most_irk_iterations = 200;

/// The value of one of PETSc's options, or `fallback` if it isn't given.
std::string option_value(const char* name, const char* fallback) {
  std::array<char, PETSC_MAX_PATH_LEN> value{};
  PetscBool given = PETSC_FALSE;
  check_petsc(PetscOptionsGetString(nullptr, nullptr, name, value.data(), value.size(), &given));
  return given == PETSC_TRUE ? value.data() : fallback;
}

/// One integration by one of PETSc's integrators. It cuts each step of the evolution into equal
/// substeps, and starts afresh in each, because the medium may jump between them.
class GeneralRun {
public:
  GeneralRun(OpenEvolution& evolution, std::span<Complex> state, const Request& request)
      : evolution_(evolution), state_(state), request_(request),
        couples_stages_(option_value("-ts_type", default_type) == "irk"),
        solution_(create_vec(state)), ts_(create_ts()),
        system_(ts_.get(), evolution, state, !couples_stages_, guard_) {
    TS ts = ts_.get();
    check_petsc(TSSetApplicationContext(ts, this));
    check_petsc(TSSetPostStep(ts, after_substep));
    check_petsc(TSSetSolution(ts, solution_.get()));
    check_petsc(TSSetType(ts, default_type));
    check_petsc(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_MATCHSTEP));
    check_petsc(TSSetErrorIfStepFails(ts, PETSC_FALSE));
    check_petsc(TSGetAdapt(ts, &adapt_));
    check_petsc(TSAdaptSetType(adapt_, TSADAPTNONE));
    choose_solvers();
    check_petsc(TSSetFromOptions(ts));
  }

  void solve() {
    for (size_t step = 0; step + 1 < evolution_.times().size(); ++step) {
      system_.enter(step);
      copy(state_, solution_.get());
      check_petsc(TSRestartStep(ts_.get()));
      std::vector<std::vector<Complex>> reached;
      double share = 0;
      for (const double stop : evolution_.stops(step)) {
        advance(to_real(step) + share, to_real(step) + stop);
        copy(solution_.get(), reached.emplace_back(state_.size()));
        share = stop;
      }
      evolution_.finish_step(step, reached, state_);
    }
  }

private:
  /// The defaults, which the options may change.
  void choose_solvers() {
    SNES snes = nullptr;
    KSP ksp = nullptr;
    PC pc = nullptr;
    check_petsc(TSGetSNES(ts_.get(), &snes));
    check_petsc(SNESGetKSP(snes, &ksp));
    check_petsc(KSPGetPC(ksp, &pc));
    check_petsc(
        KSPSetTolerances(ksp, solve_tolerance, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
    if (couples_stages_) {
      // The stiffest rows swamp the norm of the residual, so only the updates can be judged.
      SNESLineSearch search = nullptr;
      check_petsc(SNESSetType(snes, SNESNEWTONLS));
      check_petsc(SNESGetLineSearch(snes, &search));
      check_petsc(SNESLineSearchSetType(search, "basic"));
      check_petsc(
          SNESSetTolerances(snes, 0, 0, solve_tolerance, most_irk_iterations, PETSC_DEFAULT));
      stage_lu_.emplace(pc, guard_);
    } else {
      check_petsc(SNESSetType(snes, SNESKSPONLY));
      check_petsc(PCSetType(pc, PCLU));
      check_petsc(PCFactorSetMatOrderingType(pc, MATORDERINGNATURAL)); // The matrix is banded.
    }
  }

  void advance(double from, double to) {
    TS ts = ts_.get();
    const double substep =
        (to - from) / to_real(count_up((to - from) * to_real(request_.substeps)));
    check_petsc(TSSetTime(ts, from));
    check_petsc(TSSetMaxTime(ts, to));
    check_petsc(TSSetTimeStep(ts, substep));
    // An integrator that adapts its steps may shorten them, but not lengthen them.
    check_petsc(TSAdaptSetStepLimits(adapt_, PETSC_DEFAULT, substep));
    guard_.check(TSSolve(ts, solution_.get()));
    TSConvergedReason reason{};
    check_petsc(TSGetConvergedReason(ts, &reason));
    PetscReal time = 0;
    check_petsc(TSGetTime(ts, &time));
    if (reason < 0 || std::abs(time - to) > 1e-6 * substep) {
      fail_early_stop(ts);
    }
  }

  static PetscErrorCode after_substep(TS ts) {
    GeneralRun* run = nullptr;
    if (const auto code = TSGetApplicationContext(ts, static_cast<void*>(&run));
        code != petsc_success) {
      return code;
    }
    static_cast<void>(run->guard_.run(run->request_.checkpoint));
    return run->guard_.stop_after_failure(ts);
  }

  OpenEvolution& evolution_;
  std::span<Complex> state_;
  const Request& request_;
  bool couples_stages_;
  CallbackGuard guard_;
  OwnedVec solution_;
  OwnedTs ts_;
  TSAdapt adapt_ = nullptr; ///< of `ts_`
  SystemCallbacks system_;
  std::optional<StageLu> stage_lu_;
};

class GeneralTs final : public Stepper {
public:
  void integrate(Evolution& evolution, std::span<Complex> state, const Request& request) override {
    auto* open = dynamic_cast<OpenEvolution*>(&evolution);
    if (open == nullptr) {
      throw SteppingError("--stepper petsc can't solve a system that has only Radau steps");
    }
    if (request.substeps == 0) {
      throw SteppingError("--stepper petsc can't solve a system that doesn't count its error");
    }
    GeneralRun(*open, state, request).solve();
  }
  bool takes_radau_steps() const override { return false; }
};

auto is_among(std::vector<std::string> names) {
  return [names = std::move(names)](const std::string& option) {
    return std::ranges::count(names, option) > 0;
  };
}

} // namespace

std::unique_ptr<Stepper> make_general_ts(PetscSession& session) {
  session.withdraw(
      is_among({"-ts_dt", "-ts_time_step", "-ts_init_time", "-ts_max_time", "-ts_final_time",
                "-ts_exact_final_time", "-ts_time_span", "-ts_eval_times", "-ts_adapt_dt_max"}),
      "the times follow from the medium, and the length of a step from the tolerance");
  if (option_value("-ts_adapt_type", TSADAPTNONE) == TSADAPTNONE) {
    session.withdraw(
        [](const std::string& option) {
          return option == "-ts_rtol" || option == "-ts_atol" ||
                 (option.starts_with("-ts_adapt_") && option != "-ts_adapt_type" &&
                  option != "-ts_adapt_monitor");
        },
        "the steps don't adapt, unless -ts_adapt_type basic is given too");
  }
  return std::make_unique<GeneralTs>();
}

} // namespace gluonscan
