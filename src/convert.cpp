#include "convert.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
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

[[noreturn]] void damaged(const std::string& what) {
  throw std::invalid_argument("This " + what + " was altered by hand. Build it again.");
}

std::size_t size_field(const Rcpp::List& list, const char* name) {
  return as_size(Rcpp::as<double>(list[name]));
}

View<double> as_view(SEXP values) {
  if (TYPEOF(values) != REALSXP) damaged("object");
  return {REAL(values), static_cast<std::size_t>(Rf_xlength(values))};
}

View<int> as_integers(SEXP values) {
  if (TYPEOF(values) != INTSXP) damaged("object");
  return {INTEGER(values), static_cast<std::size_t>(Rf_xlength(values))};
}

Point as_point(SEXP pair) {
  const View<double> values = as_view(pair);
  if (values.size() != 2) damaged("object");
  return {values[0], values[1]};
}

bool are_usable(View<double> coordinates) {
  return std::all_of(coordinates.begin(), coordinates.end(),
                     [](double value) { return std::abs(value) < 1e150; });
}

PointView as_points(const Rcpp::List& pattern) {
  const PointView points{as_view(pattern["x"]), as_view(pattern["y"])};
  if (points.x.size() != points.y.size() || pattern.containsElementNamed("z")) damaged("pattern");
  return points;
}

std::vector<Ring> as_rings(const Rcpp::List& rings) {
  std::vector<Ring> result;
  for (R_xlen_t r = 0; r < rings.size(); ++r) {
    const View<double> matrix = as_view(rings[r]);
    const std::size_t size = matrix.size() / 2;
    if (size < 3 || !are_usable(matrix)) damaged("window");
    Ring& ring = result.emplace_back();
    for (std::size_t i = 0; i < size; ++i) ring.push_back({matrix[i], matrix[size + i]});
  }
  if (result.empty()) damaged("window");
  return result;
}

Window as_window(const Rcpp::List& window) {
  return {as_rings(window["rings"]), Rcpp::as<std::string>(window["type"]) == "rectangle"};
}

Schedule as_schedule(const Rcpp::List& schedule) {
  const View<double> halves = as_view(schedule["seed"]);
  const std::uint64_t seed =
      static_cast<std::uint64_t>(halves[0]) << 32 | static_cast<std::uint64_t>(halves[1]);
  return {seed, size_field(schedule, "nsim"), size_field(schedule, "batch_size"),
          size_field(schedule, "first_batch"), size_field(schedule, "batches")};
}

Session::Session(const Rcpp::List& control)
    : monitor_([progress = Rcpp::as<Rcpp::Function>(control["progress"])](double share) {
        poll(progress, share);
      }),
      execution_{&monitor_, size_field(control, "threads")} {}

}  // namespace nearstat
