#!/usr/bin/env bash
# Tries the code as other systems would build it. Needs Debian on x86-64.
# `tools/portable.sh clang fma` runs some of the parts, and TESTS=regex some of the test files.
# OPTIMISE=-O0 builds the package sooner.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
core=(-std=c++17 -pthread -O2 -Wall -Wextra -Werror -Wno-psabi -Isrc tools/core_check.cpp)

# On ARM the compiler fuses a * b + c unless told not to, which moves the last bits of a sum.
part_aarch64() {
  echo "== the core on aarch64, under qemu-user: the same sums as here, to the last bit"
  g++ "${core[@]}" -o "$scratch/native"
  "$scratch/native" >"$scratch/native.txt" || { cat "$scratch/native.txt"; exit 1; }
  aarch64-linux-gnu-g++ "${core[@]}" -static -ffp-contract=off -o "$scratch/unfused"
  qemu-aarch64 "$scratch/unfused" | tee "$scratch/unfused.txt"
  diff "$scratch/native.txt" "$scratch/unfused.txt"

  echo "== the same with fused multiply-add: the same sums to 9 digits"
  aarch64-linux-gnu-g++ "${core[@]}" -static -o "$scratch/fused"
  qemu-aarch64 "$scratch/fused" | tee "$scratch/fused.txt"
  Rscript -e 'read <- function(file) as.double(sub(".*: ", "", grep(": -?0x", readLines(file), value = TRUE)))
    sums <- sapply(commandArgs(TRUE), read)
    stopifnot(nrow(sums) > 0, abs(sums[, 1] - sums[, 2]) <= 1e-9 * abs(sums[, 1]))' \
    "$scratch/native.txt" "$scratch/fused.txt"
}

part_mingw() {
  echo "== the core for Windows, with mingw-w64: compiled and linked, but not run"
  x86_64-w64-mingw32-g++-posix "${core[@]}" -static -o "$scratch/core.exe"
}

# Installs a copy, so that no object of another compiler is left in src/.
test_built_with() {
  local place
  place=$(mktemp -d -p "$scratch")
  mkdir "$place/nearstat" "$place/library"
  cp -R DESCRIPTION NAMESPACE R data inst man src "$place/nearstat"
  printf 'CXX17 = %s\nCXX17FLAGS = %s\n' "$1" "${OPTIMISE:--O2}" >"$place/Makevars"
  R_MAKEVARS_USER="$place/Makevars" MAKEFLAGS="-j${JOBS:-2}" \
    R CMD INSTALL --preclean --library="$place/library" "$place/nearstat"
  R_LIBS="$place/library${R_LIBS:+:$R_LIBS}" Rscript tools/test.R ${TESTS:+"$TESTS"}
}

part_clang() {
  echo "== the package's tests, built with clang and libc++ as on macOS"
  # Debian's R and Rcpp use libstdc++. So the package gets a private libc++, and its own copy of the
  # one routine by which Rcpp would hand it a std::string.
  local own='[](const std::string\& name) -> std::string { return abi::__cxa_demangle(name.c_str(), 0, 0, 0); }'
  mkdir "$scratch/Rcpp"
  sed -e '1i #include <cxxabi.h>' -e "s/GET_CALLABLE(\"demangle\")/$own/" \
    "$(Rscript -e 'cat(system.file("include/Rcpp/routines.h", package = "Rcpp"))')" >"$scratch/Rcpp/routines.h"
  test_built_with "clang++ -stdlib=libc++ -I$scratch -static-libstdc++ -Wl,--exclude-libs,ALL -Qunused-arguments"
}

part_fma() {
  echo "== the package's tests, built with fused multiply-add as on ARM"
  grep -qw fma /proc/cpuinfo || { echo "This processor has no fused multiply-add."; exit 1; }
  test_built_with "g++ -mfma -ffp-contract=fast"
}

[ $# -gt 0 ] || set -- aarch64 mingw clang fma
for part in "$@"; do "part_$part"; done
