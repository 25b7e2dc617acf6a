// Each point scattered again in its own tile's part of the window.
#ifndef NEARSTAT_CORE_SIMULATE_LOCAL_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_LOCAL_PROCESS_H

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "../geometry/clipper.h"
#include "../geometry/solid_region.h"
#include "process.h"

namespace nearstat {

// Point i of the data is in the box `tile_of[i]`. If rounding can carry a point over a tile's
// border, it is drawn up to `margin` beyond that, and must then be recorded in its tile.
template <class Space>
struct Tiling {
  typename Space::PointView points;
  View<int> tile_of;
  std::vector<typename Space::Box> boxes;
  double margin = 0;
};

// What the plane and solid regions share. Each tile is cut into pieces, to draw from.
template <class Space>
class TiledScatter : public ScatterIn<Space> {
 public:
  using Point = typename Space::Point;
  using Box = typename Space::Box;

  TiledScatter(Tiling<Space> tiling, const Box& bounds)
      : tiling_(std::move(tiling)), bounds_(bounds) {}

  std::size_t size() const override { return tiling_.points.size(); }

  bool admits(std::size_t i, Point place) const override {
    const Box& box = tiling_.boxes[tile_of(i)];
    return box.depth(place) >= -1e-8 * least_of(box.sides()) - box.rounding();
  }

 protected:
  std::size_t tile_count() const { return tiling_.boxes.size(); }
  std::size_t tile_of(std::size_t i) const { return static_cast<std::size_t>(tiling_.tile_of[i]); }
  // The tile with its margin, as far as the region's box goes.
  Box range(std::size_t tile) const {
    const Point margin = Point::all(tiling_.margin);
    return {greater(bounds_.low, tiling_.boxes[tile].low - margin),
            lesser(bounds_.high, tiling_.boxes[tile].high + margin)};
  }
  // A point stays where it is if the region hardly more than touches its tile.
  Point own_place(std::size_t i) const { return tiling_.points[i]; }

  // Notes that the pieces added since the last call are those of the next tile.
  template <class Piece, class Size>
  void close_tile(const std::vector<Piece>& pieces, const Size& size_of) {
    double sum = 0;
    for (std::size_t piece = starts_.back(); piece < pieces.size(); ++piece) {
      running_sizes_.push_back(sum += size_of(pieces[piece]));
    }
    starts_.push_back(pieces.size());
  }
  bool has_pieces(std::size_t tile) const { return starts_[tile] < starts_[tile + 1]; }
  std::size_t pick_piece(std::size_t tile, Random& random) const {
    const double* const sizes = running_sizes_.data();
    const double* const last = sizes + starts_[tile + 1] - 1;
    const double wanted = random.uniform() * *last;
    return static_cast<std::size_t>(std::upper_bound(sizes + starts_[tile], last, wanted) - sizes);
  }

 private:
  Tiling<Space> tiling_;
  Box bounds_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> running_sizes_;
};

class LocalProcess final : public TiledScatter<Plane> {
 public:
  LocalProcess(Tiling<Plane> tiling, const Window& window, const Execution& execution)
      : TiledScatter(std::move(tiling), window.box()) {
    const WindowClipper clipper(window);
    for (std::size_t tile = 0; tile < tile_count(); ++tile) {
      if (tile % 256 == 0) execution.checkpoint();
      is_whole_.push_back(window.is_rectangle() || overlap(window, range(tile)) == Overlap::inside);
      if (!is_whole_.back()) clipper.clip(range(tile), pieces_);
      close_tile(pieces_, [](const Triangle& piece) { return piece.area(); });
    }
  }

  Point place(std::size_t i, Random& random) const override {
    const std::size_t tile = tile_of(i);
    const double u = random.uniform();
    const double v = random.uniform();
    if (is_whole_[tile]) {
      const Box box = range(tile);
      return box.low + Point{u * box.width(), v * box.height()};
    }
    return has_pieces(tile) ? pieces_[pick_piece(tile, random)].at(u, v) : own_place(i);
  }

 private:
  std::vector<bool> is_whole_;
  std::vector<Triangle> pieces_;
};

class SolidLocalProcess final : public TiledScatter<Solid> {
 public:
  SolidLocalProcess(Tiling<Solid> tiling, const SolidRegion& region, const Execution& execution)
      : TiledScatter(std::move(tiling), region.box()), region_(region) {
    for (std::size_t tile = 0; tile < tile_count(); ++tile) {
      if (tile % 256 == 0) execution.checkpoint();
      if (least_of(range(tile).sides()) > 0) region.cover(range(tile), pieces_);
      close_tile(pieces_, [](const Box3& piece) { return piece.volume(); });
    }
  }

  Point3 place(std::size_t i, Random& random) const override {
    for (int tries = 0; tries < kMostTries && has_pieces(tile_of(i)); ++tries) {
      const Point3 point = draw_in_box(pieces_[pick_piece(tile_of(i), random)], random);
      if (region_.contains(point)) return point;
    }
    return own_place(i);
  }

 private:
  static constexpr int kMostTries = 4096;

  const SolidRegion& region_;
  std::vector<Box3> pieces_;
};

}  // namespace nearstat

#endif
