#include "petsc/handles.hpp"
#include "petsc/steppers.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

constexpr const char* radau_type = "gluonscan_radau";

/// One integration by the Radau steps.
///
/// A TS type of one's own needs PETSc's private header. But every one-step method has the form
/// y + dt Phi(t, y, dt), which is the step of TSEULER with Phi as its function. So TS is given the
/// Phi of the Radau step, and after each step the exact state and time, free of that sum's
/// rounding.
class RadauRun {
public:
  RadauRun(Evolution& evolution, std::span<Complex> state, const Request& request)
      : evolution_(evolution), times_(evolution.times()), state_(state), request_(request),
        slope_(state.size()), solution_(create_vec(state)) {}

  void solve(TS ts) {
    check_petsc(TSSetApplicationContext(ts, this));
    check_petsc(TSSetRHSFunction(ts, nullptr, increment, this));
    check_petsc(TSSetPostStep(ts, after_step));
    check_petsc(TSSetStepNumber(ts, 0));
    check_petsc(TSSetMaxTime(ts, times_.back()));
    set_clock(ts);
    const PetscErrorCode code = TSSolve(ts, solution_.get());
    check_petsc(TSReset(ts)); // It holds vectors of this size, and the next state has another.
    guard_.check(code);
    if (taken_ + 1 != times_.size()) {
      fail_early_stop(ts);
    }
  }

private:
  static PetscErrorCode increment(TS /*ts*/, PetscReal /*time*/, Vec /*y*/, Vec phi, void* self) {
    auto& run = *static_cast<RadauRun*>(self);
    return run.guard_.run([&] {
      run.take_step();
      copy(run.slope_, phi);
    });
  }

  static PetscErrorCode after_step(TS ts) {
    RadauRun* run = nullptr;
    if (const auto code = TSGetApplicationContext(ts, static_cast<void*>(&run));
        code != petsc_success) {
      return code;
    }
    static_cast<void>(run->guard_.run([&] {
      run->ended_ = run->taken_;
      copy(run->state_, run->solution_.get());
      run->set_clock(ts);
    }));
    return run->guard_.stop_after_failure(ts);
  }

  /// Once a step, however often TS asks for the function.
  void take_step() {
    if (taken_ > ended_ || taken_ + 1 == times_.size()) {
      return;
    }
    request_.checkpoint();
    std::ranges::copy(state_, slope_.begin());
    evolution_.radau_step(taken_, state_);
    const double rate = 1 / (times_[taken_ + 1] - times_[taken_]);
    for (size_t i = 0; i < state_.size(); ++i) {
      slope_[i] = (state_[i] - slope_[i]) * rate;
    }
    ++taken_;
  }

  void set_clock(TS ts) const {
    check_petsc(TSSetTime(ts, times_[taken_]));
    if (taken_ + 1 < times_.size()) {
      check_petsc(TSSetTimeStep(ts, times_[taken_ + 1] - times_[taken_]));
    }
  }

  Evolution& evolution_;
  std::span<const double> times_;
  std::span<Complex> state_;
  const Request& request_;
  std::vector<Complex> slope_; ///< Phi
  OwnedVec solution_;
  size_t taken_ = 0; ///< steps of the evolution
  size_t ended_ = 0; ///< steps of TS
  CallbackGuard guard_;
};

PetscErrorCode create_radau_type(TS ts) {
  const PetscErrorCode code = TSSetType(ts, TSEULER);
  return code != petsc_success
             ? code
             : PetscObjectChangeTypeName(reinterpret_cast<PetscObject>(ts), radau_type);
}

/// The steps are fixed, and solve their own linear systems. What is left is to watch or stop them.
bool is_idle_with_radau(const std::string& option) {
  const auto starts_with_any = [&](std::initializer_list<const char*> starts) {
    return std::ranges::any_of(starts,
                               [&](const char* start) { return option.starts_with(start); });
  };
  return starts_with_any({"-ts_", "-snes_", "-ksp_", "-pc_", "-mat_"}) &&
         !starts_with_any({"-ts_monitor", "-ts_view", "-ts_max_steps", "-ts_converged_reason"});
}

class RadauTs final : public Stepper {
public:
  RadauTs() : ts_(create_ts()) {
    check_petsc(TSRegister(radau_type, create_radau_type));
    check_petsc(TSSetType(ts_.get(), radau_type));
    check_petsc(TSSetExactFinalTime(ts_.get(), TS_EXACTFINALTIME_STEPOVER));
    check_petsc(TSSetFromOptions(ts_.get()));
  }

  void integrate(Evolution& evolution, std::span<Complex> state, const Request& request) override {
    RadauRun(evolution, state, request).solve(ts_.get());
  }
  bool takes_radau_steps() const override { return true; }

private:
  OwnedTs ts_;
};

} // namespace

std::unique_ptr<Stepper> make_radau_ts(PetscSession& session) {
  session.withdraw(is_idle_with_radau, "the radau stepper takes its own steps. PETSc's integrators "
                                       "and their options need --stepper petsc");
  return std::make_unique<RadauTs>();
}

} // namespace gluonscan
