#include "graph.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/neighbours/graph_builder.h"
#include "core/neighbours/graph_spaces.h"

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

Rcpp::List as_list(const Sites& sites, const std::vector<GraphPart>& parts,
                   const Execution& execution) {
  Rcpp::IntegerVector order(sites.order.begin(), sites.order.end());
  for (int& id : order) ++id;
  Rcpp::IntegerVector stack(order.size());
  for (std::size_t site = 0; site < sites.size(); ++site) {
    stack[sites.first[site]] = sites.points_at(site);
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
  return in_space_of(pattern, [&](auto space) {
    using Space = decltype(space);
    const SitesIn<Space> sites(points_in(space, pattern), execution);
    const double reach = as_metric(pattern).chord(radius);
    const GraphRule rule{k, reach, rounding_of(sites.box), as_size(most_pairs)};
    const std::vector<GraphPart> parts =
        loop.empty()
            ? GraphBuilder(IndexedSpace<Space>(sites.places.view(), execution), sites, rule)
                  .build(execution)
            : GraphBuilder(LineSpace(sites.places.x, loop[0]), sites, rule).build(execution);
    return parts.empty() ? Rcpp::List() : as_list(sites, parts, execution);
  });
}
