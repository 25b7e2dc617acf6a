// Reads what R passes to a binding. Users can alter R's objects by hand, so each reader checks
// whatever the core will index or allocate by. Nothing here needs Rcpp, which compiles slowly.
#ifndef NEARSTAT_INPUT_H
#define NEARSTAT_INPUT_H

#include <cstddef>
#include <initializer_list>
#include <limits>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/base/numeric.h"

using SEXP = struct SEXPREC*;

namespace nearstat {

// Throws std::invalid_argument, which R reports as a damaged object.
[[noreturn]] void damaged(const char* what = "object");

inline void require(bool holds, const char* what = "object") {
  if (!holds) damaged(what);
}

// The names that an option may take, each with its meaning.
template <class T>
using Choices = std::initializer_list<std::pair<std::string_view, T>>;

// A borrowed R value. Views of it last as long as the call's arguments do.
class Input {
 public:
  template <class Object, class = std::enable_if_t<std::is_convertible_v<const Object&, SEXP>>>
  Input(const Object& object) : value_(object) {}  // NOLINT(google-explicit-constructor)

  SEXP sexp() const { return value_; }
  std::size_t size() const;

  // Of a list. An absent field is NULL.
  Input operator[](const char* name) const;
  bool has(const char* name) const;
  std::vector<Input> elements() const;

  // One value, which is not NA.
  double number(double least = -kInfinity, double most = kInfinity) const;
  std::size_t count(double least = 0, double most = std::numeric_limits<int>::max()) const {
    return static_cast<std::size_t>(number(least, most));
  }
  bool flag() const;
  bool is(std::string_view word) const { return size() == 1 && words()[0] == word; }
  template <class T>
  T choice(Choices<T> table) const {
    require(size() == 1);
    return choices(table)[0];
  }

  // Vectors.
  View<double> numbers() const;
  View<double> numbers(std::size_t length) const { return of_length(numbers(), length); }
  View<double> increasing(std::size_t shortest = 1) const;  // Finite, and ties are allowed.
  std::vector<double> copy_numbers() const;                 // Of integers too.
  View<int> flags() const;
  View<int> integers() const;
  // Each is one of the `count` numbers that start at `first`.
  View<int> indices(int first, std::size_t count) const;
  View<int> indices(int first, std::size_t count, std::size_t length) const {
    return of_length(indices(first, count), length);
  }
  View<int> dimensions(std::size_t rank) const;
  std::vector<std::string_view> words() const;
  template <class T>
  std::vector<T> choices(Choices<T> table) const {
    const std::vector<std::string_view> names = words();
    std::vector<T> chosen;
    for (const std::string_view name : names) {
      for (const auto& [own, meaning] : table) {
        if (own == name) chosen.push_back(meaning);
      }
    }
    require(chosen.size() == names.size());
    return chosen;
  }

 private:
  template <class T>
  static View<T> of_length(View<T> values, std::size_t length) {
    require(values.size() == length);
    return values;
  }

  SEXP value_;
};

}  // namespace nearstat

#endif
