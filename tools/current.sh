#!/usr/bin/env bash
# Checks the tarball in dist/ with a current R, Java and packages, which are years ahead of Debian's
# and are what most users have. They come from conda-forge, or else from CRAN, into target/current.
# All the tests run, and not only CRAN's. Arguments go to R CMD check.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
prefix=$checkout/target/current
if ! command -v micromamba >/dev/null; then
  echo "This needs micromamba; install it, and run this again." >&2
  exit 1
fi

# The newest R for which conda-forge has all of these.
compiled=(
  r-{rjava,sf,terra,raster,rcpp,rcppparallel,rcppeigen,rcppnumerical,bh,abind,mvtnorm,stringr,mass}
  r-{cli,future,matrix,mgcv,progressr,readxl,rlang,stringi,vctrs,vroom,codetools}
  r-{callr,emmeans,generics,knitr,lme4,nlme,openxlsx,plot3d,rmarkdown,testthat,withr,zip}
  r-{spatstat.geom,spatstat.model,igraph,gmp,data.table,checkmate}
)
[ -d "$prefix" ] || micromamba create --quiet --yes --prefix "$prefix" -c conda-forge "${compiled[@]}"

# A copy of rJava in another library, which one test makes, must be told where Java is.
in_current() {
  env -u R_LIBS -u R_LIBS_USER -u R_LIBS_SITE -u JAVA_HOME micromamba run --prefix "$prefix" \
    env R_JAVA_LD_LIBRARY_PATH="$prefix/lib/jvm/lib/server" "$@"
}
in_current Rscript "$checkout/tools/cran.R" install secr FrF2 future.batchtools
in_current env NOT_CRAN=true "$checkout/tools/check.sh" "$@"
