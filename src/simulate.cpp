#include "convert.h"
#include "core/simulate/axis_lattice.h"
#include "processes.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_simulate_points(Input process, Input window, Input schedule, Input control) {
  const Session session(control);
  return in_space_of(window, [&](auto space) {
    const auto region = region_in(space, window);
    auto samples = keep_samples(*as_process(process, *region, session.execution()), schedule,
                                session.execution());
    Rcpp::List result(samples.size());
    R_xlen_t i = 0;
    for (auto& sample : samples) result[i++] = as_coordinates(std::exchange(sample, {}));
    return result;
  });
}

// The points as the lattice records them; one that it cannot record stays where it is.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_record_points(Input pattern, Input lattice, Input control) {
  const Session session(control);
  const Window window = as_window(pattern["window"]);
  const PlanarLattice sites = as_planar_lattice(lattice, window);
  const PointView points = as_points(pattern);
  Points recorded;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % kCheckEvery == 0) session.execution().checkpoint();
    const auto site = sites.record(points[i]);
    recorded.push_back(site ? site->place : points[i]);
  }
  return as_coordinates(recorded);
}

// The origin and the step, or nothing.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_axis_lattice(Input coordinates, Input control) {
  const Session session(control);
  require(are_usable(coordinates.numbers()), "pattern");
  const std::optional<AxisLattice> found =
      find_axis_lattice(coordinates.numbers(), session.execution());
  if (!found) return {};
  return {found->origin, found->step};
}
