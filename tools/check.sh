#!/usr/bin/env bash
# R CMD check --as-cran on the tarball in dist/; fails on any error or warning. Arguments go to R.
set -euo pipefail
cd "$(dirname "$0")/../dist"
manual=$(command -v pdflatex >/dev/null || echo --no-manual)
R CMD check --as-cran $manual "$@" ipsecrj_*.tar.gz
! grep -E '^Status:.*(ERROR|WARNING)' ipsecrj.Rcheck/00check.log
