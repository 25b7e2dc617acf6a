#include "convert.h"
#include "core/simulate/axis_lattice.h"
#include "processes.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_simulate_planar(const Rcpp::List& process, const Rcpp::List& window,
                               const Rcpp::List& plan, const Rcpp::List& control) {
  const Window region = as_window(window);
  const Session session(control);
  std::vector<Points> samples =
      keep_samples(*as_process(process, region, session.execution()), plan, control);
  Rcpp::List result(samples.size());
  R_xlen_t i = 0;
  for (Points& sample : samples) {
    result[i++] = Rcpp::List::create(Rcpp::Named("x") = sample.x, Rcpp::Named("y") = sample.y);
    sample = Points();
  }
  return result;
}

// The points as the lattice records them; one that it cannot record stays where it is.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_record_points(const Rcpp::List& pattern, const Rcpp::List& lattice) {
  const Window window = as_window(pattern["window"]);
  const PlanarLattice sites = as_planar_lattice(lattice, window);
  const PointView points = as_points(pattern);
  Points recorded;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto site = sites.record(points[i]);
    recorded.push_back(site ? site->place : points[i]);
  }
  return Rcpp::List::create(Rcpp::Named("x") = recorded.x, Rcpp::Named("y") = recorded.y);
}

// The origin and the step, or nothing.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_axis_lattice(SEXP coordinates) {
  const std::optional<AxisLattice> found = find_axis_lattice(as_view(coordinates));
  if (!found) return {};
  return {found->origin, found->step};
}
