// Donors lend their neighbours to censored points: they are the points that can be analogues (see
// imputation.h) and yet have a neighbour within r, which are those with w <= b. They are sorted by
// w, each with its first few neighbours.
#ifndef NEARSTAT_CORE_G_DONORS_H
#define NEARSTAT_CORE_G_DONORS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/breaks.h"
#include "../geometry/heading.h"
#include "../neighbours/search.h"
#include "field.h"

namespace nearstat {

// A donor's neighbour, relative to the donor.
struct DonorNeighbour {
  Point offset;
  Heading heading;
  std::uint32_t from;  // The first index of r at which it is in the disc.
};

class Donors {
 public:
  // Enough for nearly every walk; the rest ask the index, so memory stays O(n).
  static constexpr std::size_t kKept = 6;

  struct Donor {
    std::uint32_t field;
    PointId id;
    std::uint32_t stop;  // The first index of r at which its disc leaves the window.
  };

  void reserve(std::size_t fields, std::size_t points) {
    indices_.resize(fields);
    for (Search& index : indices_) index.reserve(points);
    order_.reserve(fields * points);
    place_.reserve(fields * points);
    first_offsets_.reserve(fields * points);
    first_headings_.reserve(fields * points);
    donors_.reserve(fields * points);
    storage_.reserve(kKept * fields * points);
    candidates_.reserve(kKept);
  }

  // Keeps the donors with `least` < w <= `most`.
  void gather(View<Field> fields, const Breaks& r, double least, double most,
              const Execution& execution) {
    fields_ = fields;
    r_ = &r;
    order_.clear();
    std::size_t serial = 0;
    visit_distances(fields, [&](double w, double b) {
      if (w > least && w <= most && w <= b) order_.push_back({w, serial});
      ++serial;
    });
    execution.checkpoint();
    sort_watched(order_.begin(), order_.end(), execution,
                 [](Entry a, Entry b) { return a.w < b.w; });
    place_.assign(serial, kNoPoint);
    for (std::size_t j = 0; j < order_.size(); ++j)
      place_[order_[j].serial] = static_cast<PointId>(j);

    donors_.resize(order_.size());
    neighbours_ = storage_.reserve(kKept * order_.size());
    first_offsets_.resize(order_.size());
    first_headings_.resize(order_.size());
    if (indices_.size() < fields.size()) indices_.resize(fields.size());
    const PointId* places = place_.data();
    for (std::uint32_t f = 0; f < fields.size(); places += fields[f++].points.size()) {
      gather_field(f, places, execution);
    }
  }

  const Donor& operator[](std::size_t j) const { return donors_[j]; }
  // Each donor's neighbour of one order, counted from 0.
  const DonorNeighbour* neighbours(std::size_t order) const {
    return neighbours_ + order * donors_.size();
  }
  // Apart from the rest, as most donors are dismissed on this alone.
  const Points& first_offsets() const { return first_offsets_; }
  View<Heading> first_headings() const { return first_headings_; }

  std::size_t count_up_to(double w) const {
    const auto within = [w](Entry entry) { return entry.w <= w; };
    return static_cast<std::size_t>(std::partition_point(order_.begin(), order_.end(), within) -
                                    order_.begin());
  }

  // Calls `step(neighbour)` on the neighbours, nearest first, until it returns false.
  // After the last one comes one that is never in the disc.
  template <class Step>
  void walk(std::size_t j, Candidates& candidates, const Step& step) const {
    for (std::size_t t = 0; t < kKept; ++t) {
      if (!step(neighbours(t)[j])) return;
    }
    walk_on(donors_[j], candidates, step);
  }

  // The same, from after the neighbours that are kept.
  template <class Step>
  void walk_on(const Donor& donor, Candidates& candidates, const Step& step) const {
    const Field& field = fields_[donor.field];
    for (std::size_t seen = kKept;; seen *= 2) {
      const View<Neighbour> found =
          indices_[donor.field].nearest(field.points[donor.id], donor.id, 2 * seen, candidates);
      for (std::size_t t = seen; t < found.size(); ++t) {
        if (!step(describe(field, donor.id, found[t]))) return;
      }
    }
  }

 private:
  struct Entry {
    double w;
    std::size_t serial;
  };

  DonorNeighbour describe(const Field& field, PointId id, Neighbour neighbour) const {
    if (neighbour.id == kNoPoint) return {{0, 0}, {}, static_cast<std::uint32_t>(r_->size())};
    const double distance = std::sqrt(neighbour.squared_distance) - field.window->tolerance();
    const Point offset = field.points[neighbour.id] - field.points[id];
    return {offset, Heading::of(offset), r_->count_below(distance)};
  }

  void gather_field(std::uint32_t f, const PointId* places, const Execution& execution) {
    const Field& field = fields_[f];
    Search& index = indices_[f];
    index.hold(field.points);
    const auto keep = [&](PointId id, View<Neighbour> found) {
      const PointId j = places[id];
      if (j == kNoPoint) return;
      donors_[j] = {f, id, r_->count_up_to(field.b[id])};
      for (std::size_t t = 0; t < kKept; ++t) {
        neighbours_[t * donors_.size() + j] = describe(field, id, found[t]);
      }
      first_offsets_.set(j, neighbours_[j].offset);
      first_headings_[j] = neighbours_[j].heading;
    };
    index.build(execution).for_each_nearest(kKept, candidates_, execution, keep);
  }

  View<Field> fields_;
  const Breaks* r_ = nullptr;
  std::vector<Entry> order_;
  std::vector<PointId> place_;
  std::vector<Search> indices_;
  std::vector<Donor> donors_;
  RawArray<DonorNeighbour> storage_;
  DonorNeighbour* neighbours_ = nullptr;
  Points first_offsets_;
  std::vector<Heading> first_headings_;
  Candidates candidates_;
};

}  // namespace nearstat

#endif
