#include "processes.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/simulate/even_process.h"
#include "core/simulate/given_process.h"
#include "core/simulate/hard_core_process.h"
#include "core/simulate/local_process.h"
#include "core/simulate/rounded_process.h"
#include "core/simulate/shuffling.h"
#include "core/simulate/site_process.h"
#include "core/simulate/solid_local_process.h"
#include "core/simulate/weighted_process.h"

namespace nearstat {

ClusterModel as_cluster_model(const Rcpp::List& process) {
  ClusterModel model{process["intensity"], process["sigma"], process["mean_size"]};
  if (!Rf_isNull(process["probs"])) {
    model.sizes = Rcpp::as<std::vector<double>>(process["sizes"]);
    model.probs = Rcpp::as<std::vector<double>>(process["probs"]);
    if (model.sizes.size() != model.probs.size()) damaged("process");
  }
  return model;
}

GridModel as_grid_model(const Rcpp::List& process) {
  return {process["intensity"], process["sigma"], process["spacing"]};
}

namespace {

PolynomialMap as_map(const Rcpp::List& map) {
  const PolynomialMap result{as_point(map["centre"]), as_point(map["scale"]),
                             size_field(map, "degree"), as_points(map)};
  if (2 * result.terms.size() != (result.degree + 1) * (result.degree + 2)) damaged("pattern");
  return result;
}

using Recipe = const Rcpp::List&;
template <class Space>
using ProcessMaker = ProcessPointerIn<Space>(Recipe, const typename Space::Region&,
                                             const Execution&);

template <class Space>
ProcessPointerIn<Space> as_even(Recipe recipe, const typename Space::Region& window,
                                const Execution&) {
  const PointCount count =
      recipe.containsElementNamed("n")
          ? PointCount{Rcpp::as<double>(recipe["n"])}
          : PointCount{Rcpp::as<double>(recipe["intensity"]) * window.size(), false};
  return std::make_unique<EvenProcess<Space>>(count, window);
}

ProcessPointer as_clusters(Recipe recipe, const Window& window, const Execution&) {
  return std::make_unique<ClusterProcess>(as_cluster_model(recipe), window);
}

ProcessPointer as_grid(Recipe recipe, const Window& window, const Execution&) {
  return std::make_unique<GridProcess>(as_grid_model(recipe), window);
}

ProcessPointer as_weighted(Recipe recipe, const Window& window, const Execution& execution) {
  return std::make_unique<WeightedProcess>(size_field(recipe, "n"),
                                           as_mosaic(recipe["density"], window, execution));
}

ProcessPointer as_local(Recipe recipe, const Window& window, const Execution& execution) {
  return std::make_unique<LocalProcess>(as_points(recipe), as_integers(recipe["tile"]),
                                        as_points(recipe["corners"]), as_point(recipe["side"]),
                                        window, execution);
}

ProcessPointerIn<Solid> as_solid_local(Recipe recipe, const SolidRegion& region, const Execution&) {
  const View<double> side = as_view(recipe["side"]);
  return std::make_unique<SolidLocalProcess>(as_solid_points(recipe), as_integers(recipe["tile"]),
                                             as_solid_points(recipe["corners"]),
                                             Point3{side[0], side[1], side[2]}, region);
}

template <class Space>
ProcessPointerIn<Space> as_sites(Recipe recipe, const typename Space::Region&, const Execution&) {
  return std::make_unique<SiteProcess<Space>>(size_field(recipe, "n"), points_in(Space(), recipe),
                                              Rcpp::as<bool>(recipe["replace"]));
}

template <class Space>
ProcessPointerIn<Space> as_hard_core(Recipe recipe, const typename Space::Region& window,
                                     const Execution&) {
  std::optional<PlanarLattice> lattice;
  if constexpr (Space::kAxes == 2) {
    if (!Rf_isNull(recipe["lattice"]))
      lattice.emplace(as_schedulear_lattice(recipe["lattice"], window));
  }
  return std::make_unique<HardCoreProcess<Space>>(
      points_in(Space(), recipe), Rcpp::as<double>(recipe["distance"]), window, std::move(lattice));
}

template <class Space>
ProcessPointerIn<Space> as_shuffled(Recipe recipe, const typename Space::Region&,
                                    const Execution&) {
  return std::make_unique<ShuffledRows<Space>>(points_in(Space(), recipe),
                                               Rcpp::as<std::vector<std::size_t>>(recipe["start"]));
}

template <class Space>
ProcessPointerIn<Space> as_given(Recipe recipe, const typename Space::Region&, const Execution&) {
  const Rcpp::List patterns = recipe["patterns"];
  std::vector<typename Space::PointView> views(static_cast<std::size_t>(patterns.size()));
  std::transform(patterns.begin(), patterns.end(), views.begin(),
                 [](SEXP pattern) { return points_in(Space(), pattern); });
  return std::make_unique<GivenProcess<Space>>(std::move(views));
}

ProcessPointer as_rounded(Recipe recipe, const Window& window, const Execution& execution) {
  return std::make_unique<RoundedProcess>(as_process(recipe["exact"], window, execution),
                                          as_schedulear_lattice(recipe["lattice"], window),
                                          Rcpp::as<bool>(recipe["has_ties"]));
}

}  // namespace

PlanarLattice as_schedulear_lattice(const Rcpp::List& lattice, const Window& window) {
  return {as_map(lattice["to_lattice"]), as_map(lattice["to_plane"]), window,
          Rcpp::as<double>(lattice["slack"])};
}

ProcessPointer as_process(const Rcpp::List& process, const Window& window,
                          const Execution& execution) {
  const Makers<ProcessMaker<Plane>> makers{
      {"uniform", as_even<Plane>},      {"poisson", as_even<Plane>},
      {"neyman_scott", as_clusters},    {"perturbed_grid", as_grid},
      {"weighted", as_weighted},        {"local", as_local},
      {"site", as_sites<Plane>},        {"hard_core", as_hard_core<Plane>},
      {"given", as_given<Plane>},       {"rounded", as_rounded},
      {"shuffled", as_shuffled<Plane>},
  };
  return find_maker(makers, process)(process, window, execution);
}

ProcessPointerIn<Solid> as_process(const Rcpp::List& process, const SolidRegion& region,
                                   const Execution& execution) {
  const Makers<ProcessMaker<Solid>> makers{
      {"uniform", as_even<Solid>},        {"poisson", as_even<Solid>},
      {"local", as_solid_local},          {"site", as_sites<Solid>},
      {"hard_core", as_hard_core<Solid>}, {"given", as_given<Solid>},
      {"shuffled", as_shuffled<Solid>},
  };
  return find_maker(makers, process)(process, region, execution);
}

}  // namespace nearstat
