// Conversions between R's objects and the core's, shared by the bindings.
#ifndef NEARSTAT_CONVERT_H
#define NEARSTAT_CONVERT_H

#include <Rcpp/Lightest>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/geometry/solid_region.h"
#include "core/geometry/window.h"
#include "core/simulate/runner.h"

namespace nearstat {

// Views borrow R's memory: they last as long as the call's arguments do.
View<double> as_view(SEXP values);
View<int> as_integers(SEXP values);
Point as_point(SEXP pair);
PointView as_points(const Rcpp::List& pattern);
std::vector<Ring> as_rings(const Rcpp::List& rings);
Window as_window(const Rcpp::List& window);
Schedule as_schedule(const Rcpp::List& schedule);
std::size_t size_field(const Rcpp::List& list, const char* name);

[[noreturn]] void damaged(const std::string& what);

// The points and the region, in either space. A region comes as a pointer.
PointView3 as_solid_points(const Rcpp::List& pattern);
std::unique_ptr<SolidRegion> as_solid_region(const Rcpp::List& window);
Metric as_metric(const Rcpp::List& pattern);

inline PointView points_in(Plane, const Rcpp::List& pattern) { return as_points(pattern); }
inline PointView3 points_in(Solid, const Rcpp::List& pattern) { return as_solid_points(pattern); }
inline std::unique_ptr<Window> region_in(Plane, const Rcpp::List& window) {
  return std::make_unique<Window>(as_window(window));
}
inline std::unique_ptr<SolidRegion> region_in(Solid, const Rcpp::List& window) {
  return as_solid_region(window);
}

// Returns `work(Plane())` or `work(Solid())`, for some points or a window.
template <class Work>
auto in_space_of(const Rcpp::List& object, const Work& work) {
  const bool is_solid = object.containsElementNamed("z") || object.containsElementNamed("zrange");
  return is_solid ? work(Solid()) : work(Plane());
}

template <class Sample>
Rcpp::List as_coordinates(const Sample& points) {
  Rcpp::List result = Rcpp::List::create(Rcpp::Named("x") = points.x, Rcpp::Named("y") = points.y);
  if constexpr (std::is_same_v<Sample, Points3>) result["z"] = points.z;
  return result;
}

// Not missing, and small enough to square.
bool are_usable(View<double> coordinates);

inline std::size_t as_size(double count) { return static_cast<std::size_t>(count); }
inline Rcpp::NumericVector new_vector(std::size_t size) {
  Rcpp::NumericVector result = Rcpp::no_init(static_cast<R_xlen_t>(size));
  prefer_huge_pages(result.begin(), size);
  return result;
}

// A table from the `kind` of a list to the function that builds what the list describes.
template <class Maker>
using Makers = std::initializer_list<std::pair<const char*, Maker*>>;

template <class Maker>
Maker& find_maker(Makers<Maker> makers, const Rcpp::List& description, const char* field = "kind") {
  const auto kind = Rcpp::as<std::string>(description[field]);
  for (const auto& [name, maker] : makers) {
    if (kind == name) return *maker;
  }
  damaged("object");
}

// Runs core code under R's control: its threads, its progress bar, its interrupts.
class Session {
 public:
  explicit Session(const Rcpp::List& control);
  const Execution& execution() const { return execution_; }

 private:
  Monitor monitor_;
  Execution execution_;
};

// Runs the replicates, and returns their samples.
template <class Process>
std::vector<typename Process::Sample> keep_samples(const Process& process,
                                                   const Rcpp::List& schedule,
                                                   const Execution& execution) {
  const Schedule replicates = as_schedule(schedule);
  std::vector<typename Process::Sample> samples(replicates.batches);
  const auto make_statistic = [&] {
    return [&](const typename Process::Sample& sample, Replicate& replicate) {
      samples[replicate.slot] = sample;
    };
  };
  run_replicates(replicates, process, make_statistic, execution);
  return samples;
}

// collect_into() a new vector.
template <class Process, class MakeStatistic>
Rcpp::NumericVector collect_replicates(const Process& process, std::size_t width,
                                       const MakeStatistic& make_statistic,
                                       const Rcpp::List& schedule, const Execution& execution) {
  const Schedule replicates = as_schedule(schedule);
  Rcpp::NumericVector result(static_cast<R_xlen_t>(width * replicates.batches));
  collect_into(result.begin(), process, width, make_statistic, replicates, execution);
  return result;
}

}  // namespace nearstat

#endif
