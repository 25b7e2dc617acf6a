#include "processes.h"

#include "core/simulate/even_process.h"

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

namespace {

using ProcessMaker = ProcessPointer(const Rcpp::List&, const Window&);

ProcessPointer as_even(const Rcpp::List& process, const Window& window) {
  return std::make_unique<EvenProcess>(as_count(process, window.area()), window);
}

ProcessPointer as_clusters(const Rcpp::List& process, const Window& window) {
  return std::make_unique<ClusterProcess>(as_cluster_model(process), window);
}

ProcessPointer as_grid(const Rcpp::List& process, const Window& window) {
  return std::make_unique<GridProcess>(as_grid_model(process), window);
}

}  // namespace

ProcessPointer as_process(const Rcpp::List& process, const Window& window) {
  const Makers<ProcessMaker> makers{
      {"uniform", as_even},
      {"poisson", as_even},
      {"neyman_scott", as_clusters},
      {"perturbed_grid", as_grid},
  };
  return find_maker(makers, process)(process, window);
}

}  // namespace nearstat
