#!/usr/bin/env bash
# Runs the parallel tests many times in a row, on 2 to 5 ranks, with each rank late in turn.
#   tests/parallel/repeat.sh [TIMES] [BUILD_FOLDER]
set -euo pipefail
times=${1:-200}
tests=${2:-$(dirname "$0")/../../build}/tests/parallel_tests
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1

for ((round = 0; round < times; round++)); do
  ranks=$((2 + round % 4))
  late=$((round / 4 % ranks))
  if ! output=$(LATE_RANK=$late timeout 60 mpirun --oversubscribe --bind-to none -n "$ranks" "$tests" --order decl 2>&1); then
    echo "$output"
    echo "round $round failed, on $ranks ranks with rank $late late"
    exit 1
  fi
done
echo "$times rounds passed, at a load average of $(cut -d' ' -f1-3 /proc/loadavg)"
