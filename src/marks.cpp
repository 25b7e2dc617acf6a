// Measurements as marks: Moran's I, crowding, and the curves.
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "core/marks/curves.h"
#include "core/marks/neighbour_products.h"
#include "core/types/block_sums.h"
#include "jobs.h"
#include "statistics.h"

using namespace nearstat;

// What Moran's I needs of a graph: the `products` of the `values`; the weights that each stack's
// points give and get, as `out` and `in`; and over ordered pairs, the sum of w_ij (w_ij + w_ji).
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_graph_sums(Input graph, Input values) {
  const View<double> z = values.numbers();
  const NeighbourGraph weights = as_graph(graph, z.size());
  const BlockSums sums(weights, Blocks({}, z.size()));
  std::vector<double> out;
  std::vector<double> in;
  for (const BlockSums::Degree degree : sums.degrees) {
    out.push_back(degree.out);
    in.push_back(degree.in);
  }
  return new_list(
      {{"products", NeighbourProducts(weights).sum([&](std::size_t i) { return z[i]; })},
       {"out", out},
       {"in", in},
       {"squares", sums.products[0].squared + sums.products[0].mutual}});
}

// Each point carries a value and a rank. For each shuffle: the products of the values over the
// `graph`, and the sum of the ranks times the `room` at their places.
Job nearstat::as_mark_shuffle(Input description, const Execution&) {
  using Mark = std::pair<double, double>;
  const View<double> values = description["values"].numbers();
  const View<double> ranks = description["ranks"].numbers(values.size());
  const View<double> room = description["room"].numbers(values.size());
  require(are_usable(values) && are_usable(ranks));
  std::vector<Mark> marks(values.size());
  for (std::size_t i = 0; i < marks.size(); ++i) marks[i] = {values[i], ranks[i]};
  auto measure = [room, products = NeighbourProducts(as_graph(description["graph"], marks.size()))](
                     View<Mark> shuffled, Replicate&, double* out) mutable {
    out[0] = products.sum([&](std::size_t i) { return shuffled[i].first; });
    double sum = 0;
    for (std::size_t i = 0; i < room.size(); ++i) sum += room[i] * shuffled[i].second;
    out[1] = sum;
  };
  const Blocks blocks(as_blocks(description["blocks"], marks.size()), marks.size());
  return replicate_job(as_schedule(description["schedule"]), Shuffle<Mark>(marks, blocks), 2,
                       [blank = std::move(measure)] { return blank; });
}

// A sample must have the statistic's `places`, in their order. The curve is divided by `scale`.
template <class Space>
StatisticPointerIn<Space> nearstat::as_mark_curve(Input statistic,
                                                  const typename Space::Region& window,
                                                  const Execution& execution) {
  const View<double> r = statistic["r"].increasing();
  require(r[0] >= 0, "statistic");
  const auto function = statistic["function"].choice<MarkFunction>(
      {{"product", MarkFunction::product}, {"difference", MarkFunction::half_squared_difference}});
  const DistinctPlacesIn<Space> places(finite_points(Space(), statistic["places"]), {}, execution);
  const auto pairs = std::make_shared<const MarkPairs>(
      places, window.metric(), r, statistic["bandwidth"].number(1e-300, kLargestCoordinate),
      statistic["most_pairs"].count(), execution);
  return statistic_from<Space>(
      r.size(), [pairs, function, width = r.size(), scale = statistic["scale"].number(),
                 scratch = pairs->make_scratch()](IndexedSampleIn<Space>& sample,
                                                  Replicate& replicate, double* out) mutable {
        const bool has_marks = sample.values().size() == pairs->point_count();
        if (has_marks) pairs->average(function, sample.values(), scratch, out, replicate.execution);
        for (std::size_t k = 0; k < width; ++k) out[k] = has_marks ? out[k] / scale : kUndefined;
      });
}
template StatisticMaker<Plane> nearstat::as_mark_curve<Plane>;
template StatisticMaker<Solid> nearstat::as_mark_curve<Solid>;
template StatisticMaker<Line> nearstat::as_mark_curve<Line>;
