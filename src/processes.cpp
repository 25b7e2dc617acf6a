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
#include "core/simulate/weighted_process.h"

namespace nearstat {

PointCount as_count(const Rcpp::List& process, double measure) {
  if (process.containsElementNamed("n")) return {Rcpp::as<double>(process["n"])};
  return {Rcpp::as<double>(process["intensity"]) * measure, false};
}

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

Point as_point(SEXP pair) {
  const View<double> values = as_view(pair);
  if (values.size() != 2) damaged("object");
  return {values[0], values[1]};
}

namespace {

PolynomialMap as_map(const Rcpp::List& map) {
  const PolynomialMap result{as_point(map["centre"]), as_point(map["scale"]),
                             size_field(map, "degree"), as_points(map)};
  if (2 * result.terms.size() != (result.degree + 1) * (result.degree + 2)) damaged("pattern");
  return result;
}

using Recipe = const Rcpp::List&;
using ProcessMaker = ProcessPointer(Recipe, const Window&, const Execution&);

ProcessPointer as_even(Recipe recipe, const Window& window, const Execution&) {
  return std::make_unique<EvenProcess>(as_count(recipe, window.area()), window);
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
  const SEXP tile = recipe["tile"];
  const View<int> tile_of{INTEGER(tile), static_cast<std::size_t>(Rf_xlength(tile))};
  return std::make_unique<LocalProcess>(as_points(recipe), tile_of, as_points(recipe["corners"]),
                                        as_point(recipe["side"]), window, execution);
}

ProcessPointer as_sites(Recipe recipe, const Window&, const Execution&) {
  return std::make_unique<SiteProcess>(size_field(recipe, "n"), as_points(recipe),
                                       Rcpp::as<bool>(recipe["replace"]));
}

ProcessPointer as_hard_core(Recipe recipe, const Window& window, const Execution&) {
  std::optional<PlanarLattice> lattice;
  if (!Rf_isNull(recipe["lattice"])) lattice.emplace(as_planar_lattice(recipe["lattice"], window));
  return std::make_unique<HardCoreProcess>(as_points(recipe), Rcpp::as<double>(recipe["distance"]),
                                           window, std::move(lattice));
}

ProcessPointer as_shuffled(Recipe recipe, const Window&, const Execution&) {
  return std::make_unique<ShuffledRows>(as_points(recipe),
                                        Rcpp::as<std::vector<std::size_t>>(recipe["start"]));
}

ProcessPointer as_given(Recipe recipe, const Window&, const Execution&) {
  const Rcpp::List patterns = recipe["patterns"];
  std::vector<PointView> views(static_cast<std::size_t>(patterns.size()));
  std::transform(patterns.begin(), patterns.end(), views.begin(),
                 [](SEXP pattern) { return as_points(pattern); });
  return std::make_unique<GivenProcess>(std::move(views));
}

ProcessPointer as_rounded(Recipe recipe, const Window& window, const Execution& execution) {
  return std::make_unique<RoundedProcess>(as_process(recipe["exact"], window, execution),
                                          as_planar_lattice(recipe["lattice"], window),
                                          Rcpp::as<bool>(recipe["has_ties"]));
}

}  // namespace

PlanarLattice as_planar_lattice(const Rcpp::List& lattice, const Window& window) {
  return {as_map(lattice["to_lattice"]), as_map(lattice["to_plane"]), window,
          Rcpp::as<double>(lattice["slack"])};
}

ProcessPointer as_process(const Rcpp::List& process, const Window& window,
                          const Execution& execution) {
  const Makers<ProcessMaker> makers{
      {"uniform", as_even},        {"poisson", as_even},        {"neyman_scott", as_clusters},
      {"perturbed_grid", as_grid}, {"weighted", as_weighted},   {"local", as_local},
      {"site", as_sites},          {"hard_core", as_hard_core}, {"given", as_given},
      {"rounded", as_rounded},     {"shuffled", as_shuffled},
  };
  return find_maker(makers, process)(process, window, execution);
}

}  // namespace nearstat
