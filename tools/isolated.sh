#!/usr/bin/env bash
# Runs a command as on a fresh machine, once `tools/setup.sh test` has run. R finds only its own
# packages, the staged ipsecrj, and those that setup.sh declares with what they need. It reads none
# of the machine's start-up files, and every download fails.
set -euo pipefail
target=$(cd "$(dirname "$0")/.." && pwd)/target
if [ ! -d "$target/declared" ]; then
  echo "Run 'make setup-test' first." >&2
  exit 1
fi
export R_LIBS="$target/library:$target/declared" R_LIBS_SITE="$target/declared" R_LIBS_USER="$target/declared"
export R_ENVIRON=/dev/null R_ENVIRON_USER=/dev/null R_PROFILE=/dev/null R_PROFILE_USER=/dev/null
# R and Git download through libcurl, which rejects a proxy of this kind before it opens a socket.
unset no_proxy NO_PROXY
export {http,https,ftp,all}_proxy=offline://none {HTTPS,FTP,ALL}_PROXY=offline://none
exec "$@"
