#include <cmath>
#include <memory>

#include "convert.h"
#include "core/empty_space/statistic.h"
#include "core/g/statistic.h"
#include "core/g/study.h"
#include "core/g/true_g.h"
#include "jobs.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

GSettings as_settings(Input r, Input settings) {
  GSettings result;
  result.r = r.increasing();
  using E = Estimator;
  const Choices<E> names{{"raw", E::raw},           {"rs", E::rs}, {"han", E::han}, {"km", E::km},
                         {"combined", E::combined}, {"du", E::du}, {"fs", E::fs}};
  result.estimators = settings["names"].choices(names);
  require(!result.estimators.empty());
  const Input rotations = settings["rotations"];
  result.rotations = std::isinf(rotations.number()) ? GSettings::kEveryAngle : rotations.count(1);
  result.prior = settings["prior"].number(0);
  return result;
}

// A window with its erosion, if the estimators need one.
template <class Space>
struct ErodedRegion {
  ErodedRegion(Input description, bool erode, const Execution& execution)
      : window(region_in(Space(), description)),
        erosion(erode ? std::make_unique<ErosionIn<Space>>(*window, execution) : nullptr) {}

  std::unique_ptr<typename Space::Region> window;
  std::unique_ptr<ErosionIn<Space>> erosion;
};

// The estimates, pooled over patterns. `measure` fills in the field of each pattern in turn.
template <class Measure>
Rcpp::NumericVector pool(Input patterns, const GSettings& wanted, Input control,
                         const Measure& measure) {
  const Session session(control);
  const Execution& execution = session.execution();
  require(patterns.size() > 0);
  Rcpp::NumericVector result = new_vector(wanted.width());
  in_space_of(patterns.elements()[0], [&](auto space) {
    using Space = decltype(space);
    std::vector<ErodedRegion<Space>> regions;
    std::vector<FieldIn<Space>> fields;
    for (const Input pattern : patterns.elements()) {
      execution.checkpoint();
      const auto& region =
          regions.emplace_back(pattern["window"], wanted.needs_erosion(), execution);
      fields.push_back({region.window.get(), region.erosion.get()});
      measure(space, fields.back(), pattern, execution);
    }
    GEstimator<Space>(wanted, execution.threads).estimate(fields, result.begin(), execution);
  });
  return result;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_g_estimate(Input patterns, Input distances, const Rcpp::NumericVector& r,
                                   Input settings, Input control) {
  const GSettings wanted = as_settings(r, settings);
  const std::vector<Input> nearest = distances.elements();
  require(nearest.size() == patterns.size());
  auto next = nearest.begin();
  const auto measure = [&](auto space, auto& field, Input pattern, const Execution& execution) {
    const auto points = points_in(space, pattern);
    require(pattern["counts"].size() == 0, "pattern");
    field.measure(points, (next++)->numbers(points.size()).begin(), wanted, execution);
  };
  return pool(patterns, wanted, control, measure);
}

// `density` is the number of test places in a unit of length, area or volume.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_f_estimate(Input patterns, double density, const Rcpp::NumericVector& r,
                                   Input settings, Input control) {
  const GSettings wanted = as_settings(r, settings);
  const auto measure = [&](auto space, auto& field, Input pattern, const Execution& execution) {
    const double places = density * field.window->size();
    require(wanted.suit_empty_space() && density > 0 && places < 0x1p32, "window");
    const EmptySpace<decltype(space)> empty(*field.window, places, wanted, execution);
    SearchIn<decltype(space)> search;
    search.hold(points_in(space, pattern), field.window->metric());
    field = empty.blank_field();
    empty.measure(search.build(execution), field, execution);
  };
  return pool(patterns, wanted, control, measure);
}

// G, F, or J, which is made of both.
template <class Space>
StatisticPointerIn<Space> nearstat::as_distance_curves(Input statistic,
                                                       const typename Space::Region& window,
                                                       const Execution& execution) {
  const GSettings settings = as_settings(statistic["r"], statistic);
  const Input kind = statistic["kind"];
  StatisticPointerIn<Space> g;
  if (!kind.is("f"))
    g = std::make_unique<GCurves<Space>>(window, settings, is_between(statistic), execution);
  if (kind.is("g")) return g;
  require(settings.suit_empty_space());
  auto f = std::make_unique<FCurves<Space>>(window, statistic["places"].number(1, 0x1p32), settings,
                                            is_between(statistic), execution);
  if (kind.is("f")) return f;
  return std::make_unique<JCurves<Space>>(std::move(g), std::move(f),
                                          statistic["largest_f"].number());
}
template StatisticMaker<Plane> nearstat::as_distance_curves<Plane>;
template StatisticMaker<Solid> nearstat::as_distance_curves<Solid>;
template StatisticMaker<Line> nearstat::as_distance_curves<Line>;

StatisticPointer nearstat::as_hopkins_skellam(Input statistic, const Window& window,
                                              const Execution& execution) {
  return hopkins_skellam(window, statistic["places"].number(1, 0x1p32), execution);
}

// The sums of the estimators' errors from the `truth`, pooled over each number of `windows`.
Job nearstat::as_g_study(Input description, const Execution& execution) {
  const GSettings wanted = as_settings(description["r"], description["settings"]);
  const View<double> counts = description["windows"].increasing();
  require(counts[0] >= 1 && counts.back() < 0x1p31);
  const View<double> truth = description["truth"].numbers(wanted.r.size());
  const auto region = std::make_shared<ErodedRegion<Plane>>(description["window"],
                                                            wanted.needs_erosion(), execution);
  const std::shared_ptr process = as_process(description["process"], *region->window, execution);
  const RepeatedProcess repeated{*process, *region->window, as_size(counts.back())};
  // `process` and `region` are captured to keep them alive: `repeated` only refers to them.
  const auto make_sums = [process, region, repeated, wanted, counts, truth] {
    return StudySums(repeated, region->erosion.get(), wanted, counts, truth);
  };
  const std::size_t width = StudySums::kSums * wanted.width() * counts.size();
  return replicate_job(as_schedule(description["schedule"]), repeated, width, make_sums);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_g_true(Input process, const std::vector<double>& r, Input control) {
  const Session session(control);
  std::unique_ptr<TrueG> g;
  if (process["kind"].is("neyman_scott")) {
    g = std::make_unique<ClusterG>(as_cluster_model(process));
  } else {
    g = std::make_unique<GridG>(as_grid_model(process));
  }
  std::vector<double> result(r.size());
  parallel_for(r.size(), 1, session.execution(), [&](std::size_t k) { result[k] = (*g)(r[k]); });
  return result;
}
