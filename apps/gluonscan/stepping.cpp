#include "stepping.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "numerics/dense_matrix.hpp"
#include "output.hpp"
#include "parallel/world.hpp"
#include "petsc/steppers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <unistd.h>

namespace gluonscan {
namespace {

struct StepperChoice {
  std::string_view name;
  std::unique_ptr<Stepper> (*make)(PetscSession&);
};

constexpr std::array<StepperChoice, 2> stepper_choices{
    {{"radau", make_radau_ts}, {"petsc", make_general_ts}}};

const StepperChoice& stepper_named(const std::string& name) {
  const auto* found = std::ranges::find(stepper_choices, name, &StepperChoice::name);
  if (found == stepper_choices.end()) {
    throw Error("there is no stepper " + name);
  }
  return *found;
}

/// While it lives, what is written to standard output goes to another stream, if one is given.
class Diversion {
public:
  explicit Diversion(std::FILE* target) {
    if (target != nullptr) {
      std::fflush(stdout);
      saved_ = dup(STDOUT_FILENO);
    }
    if (saved_ >= 0) {
      dup2(fileno(target), STDOUT_FILENO);
    }
  }
  Diversion(const Diversion&) = delete;
  Diversion& operator=(const Diversion&) = delete;
  ~Diversion() {
    if (saved_ >= 0) {
      std::fflush(stdout);
      dup2(saved_, STDOUT_FILENO);
      close(saved_);
    }
  }

private:
  int saved_ = -1;
};

/// What the monitors print of a rehearsal would only confuse.
void rehearse_in_silence(Stepper& stepper) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> nowhere(std::fopen("/dev/null", "w"),
                                                                std::fclose);
  const Diversion diversion(nowhere.get());
  rehearse(stepper);
}

} // namespace

std::vector<std::string> stepper_names() {
  std::vector<std::string> names;
  names.reserve(stepper_choices.size());
  for (const StepperChoice& choice : stepper_choices) {
    names.emplace_back(choice.name);
  }
  return names;
}

void check_stepper(const std::string& stepper, const Scan& scan) {
  const auto require = [&](bool takes_any_stepper, const std::string& what) {
    if (stepper != stepper_choices[0].name && !takes_any_stepper) {
      throw InputError(fmt::format(
          "--stepper {} can't solve {}, which has only Radau steps: leave out one of the two",
          stepper, what));
    }
  };
  const Observable& observable = registry().observable(scan);
  require(observable.takes_any_stepper, "the observable " + observable.about.name);
  for (const std::string& name : scan.methods) {
    const Method& method = registry().method(name);
    require(method.takes_any_stepper, "the method " + name);
    if (const auto restriction = method.restriction(scan)) {
      require(restriction->takes_any_stepper,
              "the method " + name + " with " + restriction->setting);
    }
  }
}

Stepping::Stepping(const Arguments& arguments, bool speaks)
    : diverts_(arguments.command != "run"), name_(arguments.stepper) {
  use_one_blas_thread();
  try {
    start(arguments, speaks);
  } catch (const SteppingError& error) {
    const std::string options = session_ ? session_->options() : join(arguments.petsc_options, " ");
    stop();
    throw InputError(fmt::format("can't start with the options '{}': {}", options, error.what()));
  }
}

Stepping::~Stepping() { stop(); }

void Stepping::start(const Arguments& arguments, bool speaks) {
  const std::vector<std::string> sources = petsc_option_sources(arguments.petsc_options);
  if (arguments.command != "run" && arguments.stepper == stepper_choices[0].name &&
      arguments.petsc_options.empty() && sources.empty()) {
    return;
  }
  if (speaks && !sources.empty()) {
    tell("note: PETSc takes options from " + in_prose(sources));
  }
  const Diversion diversion(diverts_ ? stderr : nullptr);
  start_lone_mpi();
  session_.emplace(arguments.petsc_options);
  if (speaks && !sources.empty()) {
    tell(fmt::format("note: PETSc's options are '{}'", session_->options()));
  }
  const auto make = stepper_named(arguments.stepper).make;
  if (speaks && !session_->options().empty()) {
    rehearse_in_silence(*make(*session_));
    std::ranges::for_each(session_->idle_options(), warn);
  }
  stepper_ = make(*session_);
}

void Stepping::stop() {
  const Diversion diversion(diverts_ && session_ ? stderr : nullptr);
  stepper_.reset();
  session_.reset();
}

Request Stepping::request(std::function<void()> checkpoint) {
  return {.checkpoint = std::move(checkpoint),
          .stepper = stepper_ ? static_cast<Stepper*>(this) : nullptr};
}

std::string Stepping::description() const {
  return name_ + (session_ ? " " + session_->options() : "");
}

void Stepping::integrate(Evolution& evolution, std::span<Complex> state, const Request& request) {
  try {
    const Diversion diversion(diverts_ ? stderr : nullptr);
    stepper_->integrate(evolution, state, request);
  } catch (const SteppingError& error) {
    if (told_.insert(error.what()).second) {
      warn(fmt::format("points fail: {}", error.what()));
    }
    throw;
  }
}

} // namespace gluonscan
