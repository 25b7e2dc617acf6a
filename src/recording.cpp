// Rounded coordinates: finding their lattice, and putting points on it.
#include <type_traits>
#include <vector>

#include "convert.h"
#include "core/simulate/axis_lattice.h"
#include "core/simulate/edge_conventions.h"
#include "processes.h"

using namespace nearstat;

namespace {

// Returns `work(space, lattice, points)`, for a pattern that is not on a line.
template <class Work>
Rcpp::RObject with_lattice(Input pattern, Input lattice, const Work& work) {
  return in_space_of(pattern, [&](auto space) -> Rcpp::RObject {
    if constexpr (std::is_same_v<decltype(space), Line>) {
      damaged("pattern");
    } else {
      const auto window = region_in(space, pattern["window"]);
      return work(space, as_lattice(lattice, *window), points_in(space, pattern));
    }
  });
}

}  // namespace

// The points as the lattice records them; one that it cannot record stays where it is.
// [[Rcpp::export(rng = false)]]
Rcpp::RObject cpp_record_points(Input pattern, Input lattice, Input control) {
  const Session session(control);
  return with_lattice(pattern, lattice, [&](auto space, const auto& nodes, auto points) {
    typename decltype(space)::Points recorded;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (i % kCheckEvery == 0) session.execution().checkpoint();
      recorded.push_back(nodes.record(points[i]).value_or(points[i]));
    }
    return Rcpp::wrap(as_coordinates<decltype(space)>(recorded));
  });
}

// The ConventionFits of each of the `axes`, counted from 1, end to end.
// [[Rcpp::export(rng = false)]]
Rcpp::RObject cpp_fit_conventions(Input pattern, Input lattice, Input axes, bool has_trend,
                                  Input control) {
  const Session session(control);
  return with_lattice(pattern, lattice, [&](auto space, const auto& nodes, auto points) {
    std::vector<double> all;
    for (const int axis : axes.indices(1, space.kAxes)) {
      const ConventionFits fits =
          fit_conventions(nodes, points, as_size(axis - 1), has_trend, session.execution());
      all.insert(all.end(), fits.begin(), fits.end());
    }
    return Rcpp::wrap(all);
  });
}

// The AxisLattice of each of a list of coordinates. Their values may lie `slack` steps from the
// nodes, and a share `strays` of them further.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find_lattice(Input coordinates, double slack, double strays, Input control) {
  const Session session(control);
  std::vector<View<double>> axes;
  for (const Input axis : coordinates.elements()) {
    axes.push_back(axes.empty() ? axis.numbers() : axis.numbers(axes[0].size()));
    require(!axes.back().empty() && are_usable(axes.back()), "pattern");
  }
  require(!axes.empty(), "pattern");
  const std::size_t places = count_places(axes, 64);  // More would confirm no further step.
  std::vector<double> steps;
  std::vector<double> origins;
  std::vector<double> counts;
  for (const View<double> axis : axes) {
    const AxisLattice found = find_axis_lattice(axis, slack, strays, places, session.execution());
    steps.push_back(found.step);
    origins.push_back(found.origin);
    counts.push_back(real(found.values));
  }
  return new_list({{"step", steps}, {"origin", origins}, {"values", counts}});
}
