#include <numeric>

#include "convert.h"
#include "core/line/mean_distance.h"
#include "core/line/mean_distribution.h"
#include "processes.h"

using namespace nearstat;

// `corrections` count from 0 along LineCorrection. `lattice` is c(first, step, last).
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_simulate_line_means(double n, const std::vector<int>& corrections,
                                            const std::vector<double>& lattice,
                                            const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  std::vector<LineCorrection> wanted;
  wanted.reserve(corrections.size());
  for (const int code : corrections) wanted.push_back(static_cast<LineCorrection>(code));
  const LineProcess process({n}, {lattice.at(0), lattice.at(1), lattice.at(2)});
  const auto make_statistic = [&] {
    return [&](const Gaps& gaps, Replicate& replicate, double* out) {
      mean_distances(gaps, wanted, replicate.random, out);
    };
  };
  return collect_replicates(process, wanted.size(), make_statistic, plan, session.execution());
}

// Positions on [0, 1]; the intensity is for an interval of this length.
// [[Rcpp::export(rng = false)]]
std::vector<std::vector<double>> cpp_simulate_line(const Rcpp::List& process, double length,
                                                   const Rcpp::List& plan,
                                                   const Rcpp::List& control) {
  std::vector<Gaps> samples = keep_samples(LineProcess(as_count(process, length)), plan, control);
  for (Gaps& gaps : samples) {
    gaps.pop_back();
    std::partial_sum(gaps.begin(), gaps.end(), gaps.begin());
  }
  return samples;
}

// `q` and `n` are of one length.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_pnnmean(const std::vector<double>& q, const std::vector<int>& n,
                                int correction, bool lower_tail, const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  // The threads share the values, or else the work of the only one.
  const Execution inner = execution.nested(q.size() == 1 ? execution.threads : 1);
  std::vector<double> result(q.size());
  parallel_for(q.size(), 1, execution, [&](std::size_t i) {
    const MeanDistribution distribution(n.at(i), static_cast<LineCorrection>(correction));
    result[i] = distribution.probability(q[i], lower_tail, inner);
  });
  return result;
}
