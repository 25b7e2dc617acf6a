#include "convert.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <string>

namespace nearstat {

namespace {

void poll(const Rcpp::Function& progress, double share) {
  // Protected, so that R's jump becomes an exception and the threads are joined.
  Rcpp::unwindProtect([]() -> SEXP {
    // R looks at setTimeLimit()'s clock only at every sixth check.
    for (int check = 0; check < 6; ++check) R_CheckUserInterrupt();
    return R_NilValue;
  });
  progress(share);
}

}  // namespace

void damaged(const char* what) {
  throw std::invalid_argument("This " + std::string(what) +
                              " was altered by hand. Build it again.");
}

std::size_t Input::size() const { return static_cast<std::size_t>(Rf_xlength(value_)); }

Input Input::operator[](const char* name) const {
  if (TYPEOF(value_) != VECSXP) return R_NilValue;
  SEXP names = Rf_getAttrib(value_, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
    if (std::strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(value_, i);
  }
  return R_NilValue;
}

bool Input::has(const char* name) const { return (*this)[name].value_ != R_NilValue; }

std::vector<Input> Input::elements() const {
  require(TYPEOF(value_) == VECSXP);
  std::vector<Input> result;
  result.reserve(size());
  for (R_xlen_t i = 0; i < Rf_xlength(value_); ++i) result.emplace_back(VECTOR_ELT(value_, i));
  return result;
}

double Input::number(double least, double most) const {
  require(size() == 1 && (TYPEOF(value_) == REALSXP || TYPEOF(value_) == INTSXP));
  const double value = Rf_asReal(value_);
  require(value >= least && value <= most);
  return value;
}

bool Input::flag() const {
  const int value = of_length(flags(), 1)[0];
  require(value != NA_LOGICAL);
  return value != 0;
}

View<double> Input::numbers() const {
  require(TYPEOF(value_) == REALSXP);
  return {REAL(value_), size()};
}

View<double> Input::increasing(std::size_t shortest) const {
  const View<double> values = numbers();
  require(values.size() >= shortest && std::is_sorted(values.begin(), values.end()) &&
          std::all_of(values.begin(), values.end(), [](double own) { return std::isfinite(own); }));
  return values;
}

std::vector<double> Input::copy_numbers() const {
  if (TYPEOF(value_) != INTSXP) return {numbers().begin(), numbers().end()};
  std::vector<double> result;
  result.reserve(size());
  for (const int value : integers()) result.push_back(value == NA_INTEGER ? kUndefined : value);
  return result;
}

View<int> Input::flags() const {
  require(TYPEOF(value_) == LGLSXP);
  return {LOGICAL(value_), size()};
}

View<int> Input::integers() const {
  require(TYPEOF(value_) == INTSXP);
  return {INTEGER(value_), size()};
}

View<int> Input::indices(int first, std::size_t count) const {
  const View<int> values = integers();
  // Without a sign, NA and whatever else is below `first` wraps round to above any count.
  unsigned largest = 0;
  for (const int value : values) {
    largest = std::max(largest, static_cast<unsigned>(value) - static_cast<unsigned>(first));
  }
  require(values.empty() ||
          largest < std::min<std::size_t>(count, std::numeric_limits<int>::max()));
  return values;
}

View<int> Input::dimensions(std::size_t rank) const {
  return of_length(Input(Rf_getAttrib(value_, R_DimSymbol)).integers(), rank);
}

std::vector<std::string_view> Input::words() const {
  require(TYPEOF(value_) == STRSXP);
  std::vector<std::string_view> result;
  result.reserve(size());
  for (R_xlen_t i = 0; i < Rf_xlength(value_); ++i)
    result.emplace_back(CHAR(STRING_ELT(value_, i)));
  return result;
}

Rcpp::List new_list(std::initializer_list<ListField> fields) {
  Rcpp::List list(fields.size());
  Rcpp::CharacterVector names(fields.size());
  for (R_xlen_t i = 0; i < list.size(); ++i) {
    list[i] = fields.begin()[i].value;
    names[i] = fields.begin()[i].name;
  }
  list.names() = names;
  return list;
}

Rcpp::NumericMatrix new_matrix(std::size_t rows, std::size_t columns) {
  require(std::max(rows, columns) <= std::numeric_limits<int>::max());
  return {static_cast<int>(rows), static_cast<int>(columns)};
}

Schedule as_schedule(Input schedule) {
  const View<double> halves = schedule["seed"].numbers(2);
  for (const double half : halves) require(half >= 0 && half < 0x1p32);
  const std::uint64_t seed =
      static_cast<std::uint64_t>(halves[0]) << 32 | static_cast<std::uint64_t>(halves[1]);
  return {seed, schedule["nsim"].count(), schedule["batch_size"].count(1),
          schedule["first_batch"].count(), schedule["batches"].count()};
}

Session::Session(Input control)
    : monitor_([progress = Rcpp::Function(control["progress"].sexp())](double share) {
        poll(progress, share);
      }),
      execution_{&monitor_, control["threads"].count(1)} {}

}  // namespace nearstat
