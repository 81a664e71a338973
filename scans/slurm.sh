#!/usr/bin/env bash
# A Slurm job that stops in order before its time is up, and requeues itself until the scan is done.
#   sbatch slurm.sh SCAN.ini OUT.h5 [FLAGS...]
#SBATCH --job-name=gluonscan
#SBATCH --ntasks=64
#SBATCH --time=04:00:00
#SBATCH --mem-per-cpu=500M
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

# Load the modules that gluonscan was built with, such as:
# module load gcc openmpi petsc hdf5-parallel

mpirun gluonscan run "${1:?give a scan file}" -o "${2:?give an output}" "${@:3}" &
job=$!

# With B: the signal reaches this shell alone. mpirun passes it on to the ranks.
warned=false
trap 'warned=true; kill -USR1 "$job"' USR1

wait "$job"
status=$?
if $warned; then
  wait "$job" # The signal ended the first wait.
  status=$?
  # Tasks that fail give exit code 3 too, so only a job that was warned goes round again.
  # A signal during the start-up kills the ranks, and gives a code above 128.
  if ((status >= 3)); then
    scontrol requeue "$SLURM_JOB_ID"
  fi
fi
exit "$status"
