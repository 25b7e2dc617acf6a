#!/usr/bin/env bash
# Builds the tarball into .build/, and fails unless R CMD check --as-cran finds nothing but
# the note on installed size, which debug symbols cause in most packages that use Rcpp.
set -euo pipefail
source_dir=$PWD
rm -rf .build
mkdir .build
cd .build
export MAKEFLAGS=-j${JOBS:-2}
R CMD build "$source_dir"

# These checks need the network. The manual needs LaTeX.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
R CMD check --as-cran --no-manual ${CHECK_FLAGS:-} nearstat_*.tar.gz
log=nearstat.Rcheck/00check.log
if grep -q 'installed package size \.\.\. NOTE' $log; then status='1 NOTE'; else status=OK; fi
grep -qx "Status: $status" $log
