// RcppExports.cpp includes this first. It needs neither Armadillo nor Rcpp's sugar and modules,
// which would double its time to compile.
#ifndef NEARSTAT_TYPES_H
#define NEARSTAT_TYPES_H

#define RcppArmadillo__RcppArmadillo__h  // NOLINT(bugprone-reserved-identifier)
#define RCPP_NO_MODULES
#define RCPP_NO_SUGAR

#include "input.h"

using nearstat::Input;

#endif
