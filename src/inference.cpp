#include "convert.h"
#include "core/inference/rank_envelope.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_rank_envelope(const Rcpp::NumericVector& observed,
                             const Rcpp::NumericVector& simulated, double alpha,
                             const Rcpp::List& control) {
  const Session session(control);
  const Envelope envelope =
      RankEnvelope(as_view(observed), as_view(simulated), session.execution()).envelope(alpha);
  return Rcpp::List::create(Rcpp::Named("lo") = envelope.low, Rcpp::Named("hi") = envelope.high,
                            Rcpp::Named("p.value") = envelope.p_value);
}
