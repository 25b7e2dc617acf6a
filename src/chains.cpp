#include "core/neighbours/chains.h"

#include "convert.h"
#include "core/counts/chain_counts.h"
#include "core/simulate/resampling.h"
#include "jobs.h"
#include "statistics.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_chain_sizes(const std::vector<int>& which) {
  Chains chains(which.size());
  for (std::size_t i = 0; i < which.size(); ++i) {
    chains.neighbour[i] = static_cast<PointId>(which[i] - 1);
  }
  return chains.sizes();
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_gap_chain_sizes(const std::vector<double>& gaps, double n) {
  Chains chains(as_size(n));
  chains.link_on_line(gaps);
  return chains.sizes();
}

// The counts of the chains of `n` events, for each order of their `gaps`.
Job nearstat::as_gap_shuffle(const Rcpp::List& description, const Execution&) {
  const View<double> gaps = as_view(description["gaps"]);
  const auto make_statistic = [n = size_field(description, "n")] {
    return
        [chains = Chains(n)](const std::vector<double>& permuted, Replicate&, double* out) mutable {
          chains.link_on_line(permuted);
          chains.add_counts(out);
        };
  };
  Job job;
  job.collect(job.make<Resampling>(Resampling{gaps, gaps.size()}), Chains::kClasses, make_statistic,
              as_schedule(description["schedule"]));
  return job;
}

StatisticPointer nearstat::as_chain_counts(const Rcpp::List& statistic, const Window&,
                                           const Execution&) {
  return std::make_unique<ChainCounts>(Rcpp::as<double>(statistic["jitter"]));
}
