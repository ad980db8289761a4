#!/usr/bin/env bash
# R CMD check --as-cran on the tarball in dist/; fails on any error or warning. Arguments go to R.
set -euo pipefail
cd "$(dirname "$0")/../dist"
manual=$(command -v pdflatex >/dev/null || echo --no-manual)
# R asks for this font by default, and a small installation of LaTeX lacks it.
kpsewhich inconsolata.sty >/dev/null 2>&1 || export R_RD4PDF=times,hyper
R CMD check --as-cran $manual "$@" ipsecrj_*.tar.gz
! grep -E '^Status:.*(ERROR|WARNING)' ipsecrj.Rcheck/00check.log
