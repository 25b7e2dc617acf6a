// Neighbours in any space. Points on a line whose ends are joined have `loop = c(start, end)`.
// `torus` is empty, or in the plane c(xmin, xmax, ymin, ymax).
#include <algorithm>
#include <cmath>
#include <vector>

#include "convert.h"
#include "core/neighbours/duplicates.h"
#include "core/neighbours/graph_builder.h"
#include "core/neighbours/search.h"
#include "core/neighbours/torus.h"

using namespace nearstat;

namespace {

// Distances, indices or both, with a column for each order of neighbour.
class NeighbourTable {
 public:
  NeighbourTable(Input from, const std::vector<int>& orders, bool with_dist, bool with_which)
      : rows_(from["x"].numbers().size()),
        orders_(orders),
        metric_(as_metric(from)),
        dist_(new_vector(with_dist ? rows_ * orders.size() : 0)),
        which_(Rcpp::no_init(static_cast<R_xlen_t>(with_which ? rows_ * orders.size() : 0))),
        dist_out_(with_dist ? dist_.begin() : nullptr),
        which_out_(with_which ? which_.begin() : nullptr) {
    require(!orders.empty() && *std::min_element(orders.begin(), orders.end()) >= 1);
  }

  std::size_t k() const { return as_size(*std::max_element(orders_.begin(), orders_.end())); }

  void operator()(std::size_t row, View<Neighbour> found) const {
    for (const int order : orders_) {
      const Neighbour& neighbour = found[static_cast<std::size_t>(order - 1)];
      if (dist_out_ != nullptr) dist_out_[row] = metric_.arc(std::sqrt(neighbour.squared_distance));
      if (which_out_ != nullptr) which_out_[row] = static_cast<int>(neighbour.id + 1);
      row += rows_;
    }
  }

  // The rows come scattered. For k = 1:5, fetching them early saves a quarter of the time.
  [[gnu::always_inline]] void expect(View<PointId> rows) const {
    for (std::size_t first = 0; first < orders_.size() * rows_; first += rows_) {
      for (const PointId row : rows) {
        if (dist_out_ != nullptr) prefetch(dist_out_ + first + row);
        if (which_out_ != nullptr) prefetch(which_out_ + first + row);
      }
    }
  }

  const Rcpp::NumericVector& dist() const { return dist_; }
  const Rcpp::IntegerVector& which() const { return which_; }

 private:
  std::size_t rows_;
  std::vector<int> orders_;
  Metric metric_;
  Rcpp::NumericVector dist_;
  Rcpp::IntegerVector which_;
  double* dist_out_;
  int* which_out_;
};

Box as_torus(Input torus) {
  const std::vector<double> ends = torus.copy_numbers();
  require(ends.size() == 4 && are_usable(ends), "window");
  return {{ends[0], ends[2]}, {ends[1], ends[3]}};
}

// Finds the neighbours of the points `from` among the points `to`, which `is_self` says they are.
void fill(const NeighbourTable& table, Input from, Input to, bool is_self, Input torus,
          const Execution& execution) {
  const std::size_t k = table.k();
  const bool wraps = torus.size() > 0;
  const Box box = wraps ? as_torus(torus) : Box();
  in_space_of(from, [&](auto space) {
    using Space = decltype(space);
    const auto queries = finite_points(space, from);
    SearchIn<Space> search;
    search.hold(is_self ? queries : finite_points(space, to), as_metric(from));
    require(k + (is_self ? 1 : 0) <= search.size() && (Space::kAxes == 2 || !wraps), "pattern");
    search.build(execution);
    parallel_chunks(queries.size(), query_grain(k), execution, [&] {
      return [&, candidates = Candidates(), wrapper = TorusSearch(box, wraps ? k : 0)](
                 std::size_t begin, std::size_t end) mutable {
        const auto take = [&](PointId id, View<Neighbour> found) {
          if constexpr (Space::kAxes == 2) {
            if (wraps) found = wrapper.wrap(search, queries[id], is_self ? id : kNoPoint, found);
          }
          table(id, found);
        };
        if (is_self) {
          const auto expect = [&](View<PointId> rows) { table.expect(rows); };
          return search.for_some_nearest(begin, end, k, candidates, std::cref(take), expect);
        }
        for (auto i = static_cast<PointId>(begin); i < end; ++i) {
          take(i, search.nearest(queries[i], kNoPoint, k, candidates));
        }
      };
    });
  });
}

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
  return new_list({{"order", order},
                   {"stack", stack},
                   {"mutual", join<Rcpp::IntegerVector>(parts, &GraphPart::mutual, execution)},
                   {"one_way", join<Rcpp::IntegerVector>(parts, &GraphPart::one_way, execution)},
                   {"weighted", join<Rcpp::IntegerVector>(parts, &GraphPart::weighted, execution)},
                   {"weights", join<Rcpp::NumericVector>(parts, &GraphPart::weights, execution)}});
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::RObject cpp_nearest(Input pattern, const std::vector<int>& k, Input torus, Input what,
                          Input control) {
  const Session session(control);
  const bool is_dist = what.choice<bool>({{"dist", true}, {"which", false}});
  if (is_dist && k == std::vector<int>{1} && torus.size() == 0) {
    Rcpp::NumericVector result = new_vector(pattern["x"].numbers().size());
    in_space_of(pattern, [&](auto space) {
      SearchIn<decltype(space)> search;
      search.hold(finite_points(space, pattern), as_metric(pattern));
      search.nearest_distances(result.begin(), session.execution());
    });
    return Rcpp::RObject(result);
  }
  const NeighbourTable table(pattern, k, is_dist, !is_dist);
  fill(table, pattern, pattern, true, torus, session.execution());
  return is_dist ? Rcpp::RObject(table.dist()) : Rcpp::RObject(table.which());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_nn_cross(Input from, Input to, const std::vector<int>& k, Input torus,
                        Input control) {
  const Session session(control);
  const NeighbourTable table(from, k, true, true);
  fill(table, from, to, false, torus, session.execution());
  return new_list({{"dist", table.dist()}, {"which", table.which()}});
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_duplicates(Input pattern, Input control) {
  const Session session(control);
  std::vector<int> index;
  const auto find = [&](auto space) {
    return find_duplicates(finite_points(space, pattern), session.execution());
  };
  for (const PointId id : in_space_of(pattern, find)) index.push_back(static_cast<int>(id + 1));
  return index;
}

// Coincident points are one stack only if they share their `blocks`, which may be empty. The result
// is empty if there are more than `most_pairs`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_neighbour_graph(Input pattern, Input rule, Input blocks, Input most_pairs,
                               Input control) {
  const Session session(control);
  const Execution& execution = session.execution();
  return in_space_of(pattern, [&](auto space) {
    const auto points = finite_points(space, pattern);
    const DistinctPlacesIn<decltype(space)> places(points, as_blocks(blocks, points.size()),
                                                   execution);
    GraphBuilder builder(places, as_metric(pattern), as_rule(rule, points.size()),
                         most_pairs.count(0, 0x1p53));
    const std::vector<GraphPart> parts = builder.build(execution);
    return parts.empty() ? Rcpp::List() : as_list(places, parts, execution);
  });
}
