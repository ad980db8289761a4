#!/usr/bin/env bash
# Installs the package in both of the ways that users do, each into an empty library outside the
# checkout, and runs the main job there. The paths have spaces, and the locale a decimal comma.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# The tests use a compiled copy; here compiling would only take time.
export R_COMPILE_PKGS=0
mkdir "from tarball" "from git" repository locales blocked
localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8

run_job() {
  LOCPATH="$scratch/locales" LC_ALL=de_DE.UTF-8 Rscript "$checkout/tools/installed.R" "$scratch/$1" "$2"
}

echo "== The tarball, with no Maven and no Java compiler"
for tool in mvn javac jar; do
  printf '#!/bin/sh\necho "%s must not be needed" >&2\nexit 1\n' $tool >blocked/$tool
  chmod +x blocked/$tool
done
(
  PATH="$scratch/blocked:$PATH"
  R CMD INSTALL --no-test-load --library="from tarball" "$checkout"/dist/ipsecrj_*.tar.gz
  run_job "from tarball" tarball
  echo "== The same, where there is no Java at all"
  JAVA_HOME=/nowhere R_JAVA_LD_LIBRARY_PATH=/nowhere LD_LIBRARY_PATH='' run_job "from tarball" no-java
)

echo "== remotes::install_git()"
# A repository of the files as they are now, committed or not.
tar -C "$checkout" --exclude=./{.git,target,dist,tests} -cf - . | tar -C repository -xf -
git -C repository init --quiet
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.org commit --quiet --message test
Rscript -e 'remotes::install_git(commandArgs(TRUE), lib = "from git", dependencies = FALSE,
  upgrade = "never", force = TRUE, INSTALL_opts = "--no-test-load")' "file://$scratch/repository"
run_job "from git" git
