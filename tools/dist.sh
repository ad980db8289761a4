#!/usr/bin/env bash
# Builds dist/ipsecrj_VERSION.tar.gz from rpkg/, which must hold the jars, and the R tests.
set -euo pipefail
cd "$(dirname "$0")/.."
rm -rf dist target/dist
mkdir -p dist target/dist
cp -R rpkg target/dist/ipsecrj
cp -R tests target/dist/ipsecrj/tests
cd dist
R CMD build ../target/dist/ipsecrj
