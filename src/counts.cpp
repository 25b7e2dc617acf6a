// Counts in quadrats, and of chains of neighbours.
#include "convert.h"
#include "core/counts/chain_counts.h"
#include "core/counts/quadrats.h"
#include "core/neighbours/chains.h"
#include "core/simulate/shuffle.h"
#include "jobs.h"
#include "statistics.h"

using namespace nearstat;

namespace {

Quadrats as_quadrats(const Window& window, Input nx, Input ny) {
  return {window, static_cast<int>(nx.count(1)), static_cast<int>(ny.count(1))};
}

// On a loop there are as many events as gaps, and otherwise one more.
std::size_t count_events(Input n, std::size_t gaps) {
  return n.count(std::max(2.0, real(gaps)), real(gaps + 1));
}

}  // namespace

StatisticPointer nearstat::as_quadrat_statistic(Input statistic, const Window& window,
                                                const Execution&) {
  return quadrat_statistic(as_quadrats(window, statistic["nx"], statistic["ny"]),
                           statistic["kind"].is("quadrat_pearson"));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_quadrat_count(Input pattern, Input nx, Input ny) {
  const PointView points = as_points(pattern);
  const Quadrats quadrats = as_quadrats(as_window(pattern["window"]), nx, ny);
  std::vector<double> counts;
  quadrats.count(points, counts);
  return new_list({{"counts", counts},
                   {"areas", quadrats.areas()},
                   {"pearson", quadrats.pearson(counts, points.size())}});
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_chain_sizes(Input which) {
  Chains chains(which.size());
  const View<int> rows = which.indices(1, which.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    chains.neighbour[i] = static_cast<PointId>(rows[i] - 1);
  return chains.sizes();
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_gap_chain_sizes(const std::vector<double>& gaps, Input n) {
  Chains chains(count_events(n, gaps.size()));
  chains.link_on_line(gaps);
  return chains.sizes();
}

// The counts of the chains of `n` events, for each order of their `gaps`.
Job nearstat::as_gap_shuffle(Input description, const Execution&) {
  const View<double> gaps = description["gaps"].numbers();
  auto count = [chains = Chains(count_events(description["n"], gaps.size()))](
                   View<double> permuted, Replicate&, double* out) mutable {
    chains.link_on_line(permuted);
    chains.add_counts(out);
  };
  return replicate_job(as_schedule(description["schedule"]), Resampling{gaps, gaps.size()},
                       Chains::kClasses, [=] { return count; });
}

StatisticPointer nearstat::as_chain_counts(Input statistic, const Window&, const Execution&) {
  return std::make_unique<ChainCounts>(statistic["jitter"].number(0, kLargestCoordinate));
}

StatisticPointerIn<Line> nearstat::as_line_chain_counts(Input statistic, const Interval& line,
                                                        const Execution&) {
  return statistic_from<Line>(Chains::kClasses, LineChainCounts(line, statistic["fuzz"].number()));
}
