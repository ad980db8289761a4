#!/usr/bin/env bash
# Runs two commands at once, shows the output of the first and then of the second, and fails if
# either does.
set -uo pipefail
log=$(mktemp)
trap 'rm -f "$log"' EXIT
bash -c "$2" >"$log" 2>&1 &
second=$!
bash -c "$1"
first_status=$?
wait $second
second_status=$?
cat "$log"
[ $first_status -eq 0 ] && [ $second_status -eq 0 ]
