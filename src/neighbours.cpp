#include <algorithm>
#include <cmath>

#include "convert.h"
#include "core/neighbours/duplicates.h"
#include "core/neighbours/nearest_distances.h"
#include "core/neighbours/queries.h"
#include "core/neighbours/torus.h"

using namespace nearstat;

namespace {

// Distances, indices or both, with a column for each order of neighbour.
class NeighbourTable {
 public:
  NeighbourTable(std::size_t rows, const std::vector<int>& orders, bool with_dist, bool with_which)
      : rows_(rows),
        orders_(orders),
        dist_(new_vector(with_dist ? rows * orders.size() : 0)),
        which_(Rcpp::no_init(static_cast<R_xlen_t>(with_which ? rows * orders.size() : 0))),
        dist_out_(with_dist ? dist_.begin() : nullptr),
        which_out_(with_which ? which_.begin() : nullptr) {}

  std::size_t k() const { return as_size(*std::max_element(orders_.begin(), orders_.end())); }

  void operator()(std::size_t row, View<Neighbour> found) const {
    for (const int order : orders_) {
      const Neighbour& neighbour = found[static_cast<std::size_t>(order - 1)];
      if (dist_out_ != nullptr) dist_out_[row] = std::sqrt(neighbour.squared_distance);
      if (which_out_ != nullptr) which_out_[row] = static_cast<int>(neighbour.id + 1);
      row += rows_;
    }
  }

  [[gnu::always_inline]] void expect(std::size_t row) const {
    for (std::size_t column = 0; column < orders_.size(); ++column, row += rows_) {
      if (dist_out_ != nullptr) prefetch(dist_out_ + row);
      if (which_out_ != nullptr) prefetch(which_out_ + row);
    }
  }

  const Rcpp::NumericVector& dist() const { return dist_; }
  const Rcpp::IntegerVector& which() const { return which_; }

 private:
  std::size_t rows_;
  std::vector<int> orders_;
  Rcpp::NumericVector dist_;
  Rcpp::IntegerVector which_;
  double* dist_out_;
  int* which_out_;
};

// Finds each query's neighbours among `points`, which may be the queries themselves.
// `torus` is empty, or c(xmin, xmax, ymin, ymax).
void fill(const NeighbourTable& table, PointView queries, PointView points, bool is_self,
          const std::vector<double>& torus, const Execution& execution) {
  NeighbourIndex index;
  index.build(points, execution);
  const std::size_t k = table.k();
  const Box box = torus.size() == 4 ? Box{{torus[0], torus[2]}, {torus[1], torus[3]}} : Box();
  parallel_chunks(queries.size(), query_grain(k), execution, [&] {
    return [&, candidates = Candidates(), wrapper = TorusSearch(box, torus.empty() ? 0 : k)](
               std::size_t begin, std::size_t end) mutable {
      const auto take = [&](PointId id, View<Neighbour> found) {
        if (!torus.empty())
          found = wrapper.wrap(index, queries[id], is_self ? id : kNoPoint, found);
        table(id, found);
      };
      if (is_self) {
        find_neighbours(index, begin, end, k, candidates, take, table);
      } else {
        find_cross_neighbours(index, queries, begin, end, k, candidates, take);
      }
    };
  });
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_nn_dist(const Rcpp::List& pattern, const std::vector<int>& k,
                                const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  const PointView points = as_points(pattern);
  if (k == std::vector<int>{1} && torus.empty()) {
    Rcpp::NumericVector result = new_vector(points.size());
    NearestDistances::compute(points, result.begin(), session.execution());
    return result;
  }
  const NeighbourTable table(points.size(), k, true, false);
  fill(table, points, points, true, torus, session.execution());
  return table.dist();
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_nn_which(const Rcpp::List& pattern, const std::vector<int>& k,
                                 const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  const PointView points = as_points(pattern);
  const NeighbourTable table(points.size(), k, false, true);
  fill(table, points, points, true, torus, session.execution());
  return table.which();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_nn_cross(const Rcpp::List& from, const Rcpp::List& to, const std::vector<int>& k,
                        const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  const PointView queries = as_points(from);
  const NeighbourTable table(queries.size(), k, true, true);
  fill(table, queries, as_points(to), false, torus, session.execution());
  return Rcpp::List::create(Rcpp::Named("dist") = table.dist(),
                            Rcpp::Named("which") = table.which());
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_duplicates(const Rcpp::List& pattern, const Rcpp::List& control) {
  const Session session(control);
  std::vector<int> index;
  for (const PointId id : find_duplicates(as_points(pattern), session.execution())) {
    index.push_back(static_cast<int>(id + 1));
  }
  return index;
}
