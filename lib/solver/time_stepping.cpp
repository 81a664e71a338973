#include "solver/time_stepping.hpp"

#include <petsc/private/tsimpl.h>

#include <cstdlib>
#include <exception>
#include <memory>

namespace gluonscan {
namespace {

static_assert(sizeof(PetscReal) == sizeof(double), "PETSc must be built in double precision");

constexpr const char* stepper_name = "gluonscan_radau";
constexpr auto petsc_success = static_cast<PetscErrorCode>(0);

void check(PetscErrorCode code) {
  if (code != petsc_success) {
    const char* text = nullptr;
    static_cast<void>(PetscErrorMessage(code, &text, nullptr));
    throw SteppingError(std::string("PETSc: ") + (text != nullptr ? text : "unknown error"));
  }
}

template <class Handle, PetscErrorCode (*Destroy)(Handle*)> struct Deleter {
  void operator()(Handle handle) const { static_cast<void>(Destroy(&handle)); }
};
using OwnedVec = std::unique_ptr<std::remove_pointer_t<Vec>, Deleter<Vec, VecDestroy>>;
using OwnedTs = std::unique_ptr<std::remove_pointer_t<TS>, Deleter<TS, TSDestroy>>;

/// The integration under way, as the stepper sees it.
struct Integration {
  const RadauStep& step;
  std::span<const double> times;
  size_t size;
  const Request& request;
  size_t reached = 0;
  std::exception_ptr failure{};
};

/// A complex state lies in a Vec of real scalars as pairs, so both builds of PETSc give equal bits.
PetscErrorCode take_step(TS ts) {
  auto& run = *static_cast<Integration*>(ts->data);
  PetscScalar* scalars = nullptr;
  if (const auto code = VecGetArray(ts->vec_sol, &scalars); code != petsc_success) {
    return code;
  }
  try {
    run.request.checkpoint();
    run.step(run.times[run.reached], run.times[run.reached + 1],
             {reinterpret_cast<Complex*>(scalars), run.size});
    ts->ptime = run.times[++run.reached];
    if (run.reached + 1 < run.times.size()) {
      ts->time_step = run.times[run.reached + 1] - ts->ptime;
    }
  } catch (...) { // An exception must not pass through PETSc's C frames.
    run.failure = std::current_exception();
    ts->reason = TS_CONVERGED_USER;
  }
  return VecRestoreArray(ts->vec_sol, &scalars);
}

PetscErrorCode create_stepper(TS ts) {
  ts->ops->step = take_step;
  ts->default_adapt_type = TSADAPTNONE;
  return petsc_success;
}

/// PETSc is global to the process, and so is what belongs to it.
struct Runtime {
  bool started = false;
  bool owns_petsc = false;
  std::vector<std::string> arguments{"gluonscan"};
  std::vector<char*> argv;
  OwnedTs ts;
};

Runtime& runtime() {
  static auto* const state = new Runtime; // Never destroyed: exit handlers still use it.
  return *state;
}

bool petsc_is_running() {
  PetscBool started = PETSC_FALSE;
  PetscBool stopped = PETSC_FALSE;
  check(PetscInitialized(&started));
  check(PetscFinalized(&stopped));
  return started == PETSC_TRUE && stopped == PETSC_FALSE;
}

bool mpi_has_stopped() {
  int stopped = 0;
  MPI_Finalized(&stopped);
  return stopped != 0;
}

PetscErrorCode release_ts() {
  runtime().ts.reset();
  runtime().started = false;
  return petsc_success;
}

/// MPI_Finalize deletes the attributes of MPI_COMM_SELF first, while MPI still works.
int stop_petsc(MPI_Comm /*comm*/, int /*key*/, void* /*value*/, void* /*extra*/) {
  if (petsc_is_running()) {
    static_cast<void>(PetscFinalize());
  }
  return MPI_SUCCESS;
}

void start_mpi() {
  int running = 0;
  MPI_Initialized(&running);
  if (mpi_has_stopped()) {
    throw Error("gluonscan can't compute after MPI_Finalize");
  }
  if (running == 0) {
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0); // A lone process needs no daemon.
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    std::atexit([] {
      if (!mpi_has_stopped()) {
        MPI_Finalize();
      }
    });
  }
}

void initialise_petsc(const std::vector<std::string>& options) {
  start_mpi();
  Runtime& state = runtime();
  state.arguments.insert(state.arguments.end(), options.begin(), options.end());
  state.arguments.emplace_back("-no_signal_handler");
  for (auto& argument : state.arguments) {
    state.argv.push_back(argument.data());
  }
  int argc = static_cast<int>(state.argv.size());
  state.argv.push_back(nullptr);
  char** argv = state.argv.data();
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  check(PetscInitialize(&argc, &argv, nullptr, nullptr));
  state.owns_petsc = true;
}

OwnedTs create_ts() {
  TS handle = nullptr;
  check(TSCreate(PETSC_COMM_SELF, &handle));
  OwnedTs ts(handle);
  if (!runtime().owns_petsc) { // The host's options are for the host's own solvers.
    check(TSSetOptionsPrefix(handle, "gluonscan_"));
  }
  check(TSSetProblemType(handle, TS_LINEAR));
  check(TSSetType(handle, stepper_name));
  check(TSSetMaxSteps(handle, PETSC_MAX_INT));
  check(TSSetFromOptions(handle));
  check(TSSetType(handle, stepper_name)); // The error estimates hold for this stepper alone.
  check(TSSetExactFinalTime(handle, TS_EXACTFINALTIME_STEPOVER));
  return ts;
}

} // namespace

void start_petsc(const std::vector<std::string>& options) {
  Runtime& state = runtime();
  if (state.started) {
    return;
  }
  if (!petsc_is_running()) {
    initialise_petsc(options);
  }
  check(TSRegister(stepper_name, create_stepper));
  state.ts = create_ts();
  check(PetscRegisterFinalize(release_ts));
  if (state.owns_petsc) {
    // Set last, so that it is deleted before PETSc's own attributes.
    int key = 0;
    MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, stop_petsc, &key, nullptr);
    MPI_Comm_set_attr(MPI_COMM_SELF, key, nullptr);
  }
  state.started = true;
}

void integrate(const RadauStep& step, std::span<const double> times, std::span<Complex> state,
               const Request& request) {
  if (times.size() < 2) {
    return;
  }
  start_petsc({});
  Vec handle = nullptr;
  const auto scalars = static_cast<PetscInt>(state.size_bytes() / sizeof(PetscScalar));
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, scalars,
                              reinterpret_cast<PetscScalar*>(state.data()), &handle));
  const OwnedVec solution(handle);

  TS ts = runtime().ts.get();
  Integration run{step, times, state.size(), request};
  check(TSSetTime(ts, times.front()));
  check(TSSetMaxTime(ts, times.back()));
  check(TSSetTimeStep(ts, times[1] - times[0]));
  check(TSSetStepNumber(ts, 0));
  ts->data = &run;
  const PetscErrorCode code = TSSolve(ts, handle);
  ts->data = nullptr;
  check(TSReset(ts)); // It holds vectors of this size, and the next state has another.
  if (run.failure) {
    std::rethrow_exception(run.failure);
  }
  check(code);
  if (run.reached + 1 != times.size()) {
    throw SteppingError("PETSc TS stopped before the final time");
  }
}

std::string petsc_version() {
  return std::to_string(PETSC_VERSION_MAJOR) + "." + std::to_string(PETSC_VERSION_MINOR) + "." +
         std::to_string(PETSC_VERSION_SUBMINOR) +
         (sizeof(PetscScalar) == sizeof(double) ? " (real scalars)" : " (complex scalars)");
}

} // namespace gluonscan
