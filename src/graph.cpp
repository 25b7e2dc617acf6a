#include "graph.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/neighbours/graph_builder.h"

namespace nearstat {

NeighbourGraph as_graph(const Rcpp::List& graph) {
  return {as_integers(graph["stack"]), as_integers(graph["mutual"]), as_integers(graph["one_way"]),
          as_integers(graph["weighted"]), as_view(graph["weights"])};
}

Labelling as_labelling(const Rcpp::List& labelling) {
  return {as_integers(labelling["types"]), as_integers(labelling["tiles"])};
}

}  // namespace nearstat

using namespace nearstat;

namespace {

// One list of all the parts, end to end.
template <class Vector, class T>
Vector join(const std::vector<GraphPart>& parts, std::vector<T> GraphPart::*list,
            const Execution& execution) {
  std::vector<std::size_t> start{0};
  for (const GraphPart& part : parts) start.push_back(start.back() + (part.*list).size());
  Vector result = Rcpp::no_init(static_cast<R_xlen_t>(start.back()));
  T* const out = result.begin();
  prefer_huge_pages(out, start.back());
  parallel_for(parts.size(), 64, execution.nested(execution.threads), [&](std::size_t i) {
    std::copy((parts[i].*list).begin(), (parts[i].*list).end(), out + start[i]);
  });
  return result;
}

Rcpp::List as_list(const DistinctPlaces& places, const std::vector<GraphPart>& parts,
                   const Execution& execution) {
  Rcpp::IntegerVector order(places.order.begin(), places.order.end());
  for (int& id : order) ++id;
  Rcpp::IntegerVector stack(order.size());
  for (std::size_t place = 0; place < places.size(); ++place) {
    stack[places.first[place]] = places.points_at(place);
  }
  return Rcpp::List::create(
      Rcpp::Named("order") = order, Rcpp::Named("stack") = stack,
      Rcpp::Named("mutual") = join<Rcpp::IntegerVector>(parts, &GraphPart::mutual, execution),
      Rcpp::Named("one_way") = join<Rcpp::IntegerVector>(parts, &GraphPart::one_way, execution),
      Rcpp::Named("weighted") = join<Rcpp::IntegerVector>(parts, &GraphPart::weighted, execution),
      Rcpp::Named("weights") = join<Rcpp::NumericVector>(parts, &GraphPart::weights, execution));
}

}  // namespace

// On a line `loop` is the length of the loop, or infinite; elsewhere it is empty.
// The result is empty if there are more than `most_pairs`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_neighbour_graph(const Rcpp::List& pattern, const std::vector<double>& loop, int k,
                               double radius, double most_pairs, const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const auto build = [&](auto space, auto points, Metric metric) {
    const DistinctPlacesIn<decltype(space)> places(points, execution);
    const GraphRule rule{k, metric.chord(radius), rounding_of(places.box), as_size(most_pairs)};
    const std::vector<GraphPart> parts = GraphBuilder(places, metric, rule).build(execution);
    return parts.empty() ? Rcpp::List() : as_list(places, parts, execution);
  };
  if (!loop.empty()) return build(Line(), PointView1{as_view(pattern["x"])}, Metric{0, loop[0]});
  return in_space_of(pattern, [&](auto space) {
    return build(space, points_in(space, pattern), as_metric(pattern));
  });
}
