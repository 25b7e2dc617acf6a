#!/usr/bin/env bash
# Every static check. The arguments are our own C++ files; `make lint` passes them.
set -euo pipefail
export JOBS=${JOBS:-2}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "== generated files"
cp -R DESCRIPTION NAMESPACE R data man src tools "$scratch"
(cd "$scratch" && Rscript tools/generate.R >generate.log 2>&1) || { cat "$scratch/generate.log"; exit 1; }
for path in NAMESPACE man R/RcppExports.R src/RcppExports.cpp; do
  diff -r "$path" "$scratch/$path" || { echo "$path is stale: run make generate"; exit 1; }
done

echo "== lintr"
Rscript tools/lint.R

echo "== clang-format"
clang-format --dry-run --Werror "$@"

# Other people's headers are system headers, so that only our own code is judged.
includes=$(Rscript -e 'cat(paste("-isystem", c(R.home("include"),
  system.file("include", package = "Rcpp"), system.file("include", package = "RcppArmadillo"))))')
flags="-std=c++17 -pthread -DARMA_DONT_USE_OPENMP -Isrc $includes"
warnings="-Wall -Wextra -Wpedantic -Wshadow -Werror"
for_each_unit() { printf '%s\n' "${units[@]}" | xargs -P "$JOBS" -I{} "$@"; }
mapfile -t units < <(printf '%s\n' "$@" | grep '\.cpp$')

echo "== g++, with warnings as errors"
for_each_unit g++ $flags $warnings -O2 -c {} -o /dev/null

echo "== clang-tidy, and clang's warnings as errors"
for_each_unit clang-tidy --quiet {} -- $flags $warnings 2> >(grep -v 'warnings generated' >&2)

echo "== the core without R: vector code, then its scalar twin"
for twin in vector scalar; do
  g++ -std=c++17 -pthread -O2 -Isrc "-DNEARSTAT_${twin^^}" tools/core_check.cpp -o "$scratch/$twin"
  "$scratch/$twin" | tee "$scratch/$twin.txt"
done
cmp "$scratch/vector.txt" "$scratch/scalar.txt"
