#include "convert.h"
#include "processes.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_simulate_planar(const Rcpp::List& process, const Rcpp::List& window,
                               const Rcpp::List& plan, const Rcpp::List& control) {
  const Window region = as_window(window);
  std::vector<Points> samples = keep_samples(*as_process(process, region), plan, control);
  Rcpp::List result(samples.size());
  R_xlen_t i = 0;
  for (Points& sample : samples) {
    result[i++] = Rcpp::List::create(Rcpp::Named("x") = sample.x, Rcpp::Named("y") = sample.y);
    sample = Points();
  }
  return result;
}
