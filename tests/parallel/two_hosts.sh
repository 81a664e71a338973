#!/usr/bin/env bash
# Runs a scan on two hosts over TCP, and kills the ranks of each host in turn. The job must end, and
# resume to the bytes of an undisturbed run. The hosts are network namespaces that reach only each
# other, so this needs root and iproute2.
#   sudo tests/parallel/two_hosts.sh [PROGRAM]
set -euo pipefail
program=$(realpath "${1:-$(dirname "$0")/../../build/bin/gluonscan}")
scan=(run --observable kt --n0L 5 --x 'log(0.01, 100, 1500)' --kappa 'lin(0, 5, 6)')
space=gluonscan-$$
network=10.77.0
seconds_to_end=60
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1

fail() {
  cat log >&2
  echo "failed: $*" >&2
  exit 1
}

clean_up() {
  for host in 1 2; do
    ip netns pids "$space-$host" | xargs -r kill -KILL || true
    ip netns delete "$space-$host" || true
  done
  rm -rf "$folder"
}

make_hosts() {
  ip netns add "$space-1"
  ip netns add "$space-2"
  ip link add wire netns "$space-1" type veth peer name wire netns "$space-2"
  for host in 1 2; do
    ip -n "$space-$host" address add "$network.$host/24" dev wire
    ip -n "$space-$host" link set wire up
    ip -n "$space-$host" link set lo up
  done
  # mpirun calls this in place of ssh, with an address and a command.
  cat >login <<EOF
#!/bin/sh
host=\${1##*.}
shift
exec ip netns exec $space-\$host unshare --uts sh -c "hostname host\$host; \$*"
EOF
  chmod +x login
}

launch() {
  timeout -s KILL 300 ip netns exec "$space-1" mpirun --host "$network.1:2,$network.2:2" -n 4 \
    --bind-to none --mca plm_rsh_agent "$folder/login" --mca pml ob1 --mca btl self,tcp \
    --mca btl_tcp_if_include "$network.0/24" --mca mpi_yield_when_idle 1 \
    "$program" "${scan[@]}" -o out.h5 >log 2>&1 </dev/null
}

ranks_on() {
  local process
  for process in $(ip netns pids "$space-$1"); do
    if [[ /proc/$process/exe -ef $program ]]; then echo "$process"; fi
  done
}

points_done() {
  "$program" info out.h5 2>/dev/null | awk '$1 == "progress" { print $2 }' | grep . || echo 0
}

kill_ranks_on() {
  local before job victims
  before=$(points_done)
  launch &
  job=$!
  while (($(points_done) == before)); do
    kill -0 "$job" || fail "the job ended before its first result"
  done
  mapfile -t victims < <(ranks_on "$1")
  ((${#victims[@]} == 2)) || fail "host $1 has ${#victims[@]} ranks, and not 2"
  kill -KILL "${victims[@]}"
  SECONDS=0
  if wait "$job"; then fail "the job reported success"; fi
  while [[ -n $(ranks_on 1)$(ranks_on 2) ]] && ((SECONDS < seconds_to_end)); do sleep 0.1; done
  ((SECONDS < seconds_to_end)) || fail "the job outlived the ranks of host $1"
  echo "host $1 lost its ranks: the job ended in $SECONDS s, with $(points_done) points done"
}

folder=$(mktemp -d)
cd "$folder"
trap clean_up EXIT
make_hosts
"$program" "${scan[@]}" -o clean.h5 --quiet
kill_ranks_on 2
kill_ranks_on 1
launch || fail "the job didn't resume"
grep -q 'on 4 ranks' log || fail "the ranks didn't work together"
cmp out.h5 clean.h5 || fail "the resumed file differs"
echo "the job resumed to the same bytes"
