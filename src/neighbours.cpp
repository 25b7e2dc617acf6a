#include <algorithm>
#include <cmath>

#include "convert.h"
#include "core/neighbours/duplicates.h"
#include "core/neighbours/search.h"
#include "core/neighbours/torus.h"

using namespace nearstat;

namespace {

// Distances, indices or both, with a column for each order of neighbour.
class NeighbourTable {
 public:
  NeighbourTable(std::size_t rows, const std::vector<int>& orders, bool with_dist, bool with_which,
                 Metric metric = {})
      : rows_(rows),
        orders_(orders),
        metric_(metric),
        dist_(new_vector(with_dist ? rows * orders.size() : 0)),
        which_(Rcpp::no_init(static_cast<R_xlen_t>(with_which ? rows * orders.size() : 0))),
        dist_out_(with_dist ? dist_.begin() : nullptr),
        which_out_(with_which ? which_.begin() : nullptr) {}

  std::size_t k() const { return as_size(*std::max_element(orders_.begin(), orders_.end())); }

  void operator()(std::size_t row, View<Neighbour> found) const {
    for (const int order : orders_) {
      const Neighbour& neighbour = found[static_cast<std::size_t>(order - 1)];
      if (dist_out_ != nullptr) dist_out_[row] = metric_.arc(std::sqrt(neighbour.squared_distance));
      if (which_out_ != nullptr) which_out_[row] = static_cast<int>(neighbour.id + 1);
      row += rows_;
    }
  }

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

// Finds each query's neighbours among `points`, which may be the queries themselves.
// `torus` is empty, or c(xmin, xmax, ymin, ymax).
template <class Space>
void fill_in(const NeighbourTable& table, typename Space::PointView queries,
             typename Space::PointView points, bool is_self, const std::vector<double>& torus,
             const Execution& execution) {
  SearchIn<Space> search;
  search.hold(points);
  search.build(execution);
  const std::size_t k = table.k();
  const Box box = torus.size() == 4 ? Box{{torus[0], torus[2]}, {torus[1], torus[3]}} : Box();
  parallel_chunks(queries.size(), query_grain(k), execution, [&] {
    return [&, candidates = Candidates(), wrapper = TorusSearch(box, torus.empty() ? 0 : k)](
               std::size_t begin, std::size_t end) mutable {
      const auto take = [&](PointId id, View<Neighbour> found) {
        if constexpr (Space::kAxes == 2) {
          if (!torus.empty()) {
            found = wrapper.wrap(search, queries[id], is_self ? id : kNoPoint, found);
          }
        }
        table(id, found);
      };
      if (is_self) {
        search.for_some_nearest(begin, end, k, candidates, std::cref(take),
                                [&](View<PointId> rows) { table.expect(rows); });
      } else {
        for (auto i = static_cast<PointId>(begin); i < end; ++i)
          take(i, search.nearest(queries[i], kNoPoint, k, candidates));
      }
    };
  });
}

void fill(const NeighbourTable& table, const Rcpp::List& from, const Rcpp::List& to, bool is_self,
          const std::vector<double>& torus, const Execution& execution) {
  in_space_of(from, [&](auto space) {
    fill_in<decltype(space)>(table, points_in(space, from), points_in(space, to), is_self, torus,
                             execution);
  });
}

std::size_t count_points(const Rcpp::List& pattern) { return as_view(pattern["x"]).size(); }

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_nn_dist(const Rcpp::List& pattern, const std::vector<int>& k,
                                const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  if (k == std::vector<int>{1} && torus.empty()) {
    Rcpp::NumericVector result = new_vector(count_points(pattern));
    in_space_of(pattern, [&](auto space) {
      SearchIn<decltype(space)> search;
      search.hold(points_in(space, pattern), as_metric(pattern));
      search.nearest_distances(result.begin(), session.execution());
    });
    return result;
  }
  const NeighbourTable table(count_points(pattern), k, true, false, as_metric(pattern));
  fill(table, pattern, pattern, true, torus, session.execution());
  return table.dist();
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_nn_which(const Rcpp::List& pattern, const std::vector<int>& k,
                                 const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  const NeighbourTable table(count_points(pattern), k, false, true);
  fill(table, pattern, pattern, true, torus, session.execution());
  return table.which();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_nn_cross(const Rcpp::List& from, const Rcpp::List& to, const std::vector<int>& k,
                        const std::vector<double>& torus, const Rcpp::List& control) {
  const Session session(control);
  const NeighbourTable table(count_points(from), k, true, true, as_metric(from));
  fill(table, from, to, false, torus, session.execution());
  return Rcpp::List::create(Rcpp::Named("dist") = table.dist(),
                            Rcpp::Named("which") = table.which());
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_duplicates(const Rcpp::List& pattern, const Rcpp::List& control) {
  const Session session(control);
  std::vector<int> index;
  const auto find = [&](auto space) {
    return find_duplicates(points_in(space, pattern), session.execution());
  };
  for (const PointId id : in_space_of(pattern, find)) {
    index.push_back(static_cast<int>(id + 1));
  }
  return index;
}
