// What the bindings share: they run the core under R's control, and build R's results.
#ifndef NEARSTAT_CONVERT_H
#define NEARSTAT_CONVERT_H

#include <Rcpp/Lightest>
#include <cstddef>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/simulate/runner.h"
#include "regions.h"

namespace nearstat {

inline View<double> as_view(SEXP values) { return Input(values).numbers(); }
Schedule as_schedule(Input schedule);

struct ListField {
  template <class Value>
  ListField(const char* own_name, const Value& own) : name(own_name), value(Rcpp::wrap(own)) {}

  const char* name;
  Rcpp::RObject value;
};
// Rcpp::List::create() would be compiled again for each use.
Rcpp::List new_list(std::initializer_list<ListField> fields);

template <class Space>
Rcpp::List as_coordinates(const typename Space::Points& points) {
  if constexpr (Space::kAxes == 1) return new_list({{"x", points.x}});
  if constexpr (Space::kAxes == 2) return new_list({{"x", points.x}, {"y", points.y}});
  if constexpr (Space::kAxes == 3)
    return new_list({{"x", points.x}, {"y", points.y}, {"z", points.z}});
}

inline std::size_t as_size(double count) { return static_cast<std::size_t>(count); }
inline Rcpp::NumericVector new_vector(std::size_t size) {
  Rcpp::NumericVector result = Rcpp::no_init(static_cast<R_xlen_t>(size));
  prefer_huge_pages(result.begin(), size);
  return result;
}

// Of zeros.
Rcpp::NumericMatrix new_matrix(std::size_t rows, std::size_t columns);

// Runs core code under R's control: its threads, its progress bar, its interrupts.
class Session {
 public:
  explicit Session(Input control);
  const Execution& execution() const { return execution_; }

 private:
  Monitor monitor_;
  Execution execution_;
};

}  // namespace nearstat

#endif
