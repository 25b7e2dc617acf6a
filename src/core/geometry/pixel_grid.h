// A grid of pixels over a window, and which of them lie inside it.
#ifndef NEARSTAT_CORE_GEOMETRY_PIXEL_GRID_H
#define NEARSTAT_CORE_GEOMETRY_PIXEL_GRID_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "window.h"

namespace nearstat {

enum class Overlap { outside, inside, partly };

// A box that the boundary only touches may count as partly inside.
inline Overlap overlap(const Window& window, const Box& box) {
  const Point half = 0.5 * box.sides();
  bool is_crossed = false;
  window.tree().visit_near(box, [&](const Segment& edge) {
    const Point along = edge.direction();
    const double reach = std::abs(along.x) * half.y + std::abs(along.y) * half.x;
    is_crossed = is_crossed || (edge.box().meets(box) &&
                                std::abs(cross(along, box.centre() - edge.from)) <= reach);
  });
  if (is_crossed) return Overlap::partly;
  return window.contains(box.centre()) ? Overlap::inside : Overlap::outside;
}

// Pixels are numbered along x first, from the lower left.
struct PixelGrid {
  Point origin;
  Point step;
  std::size_t columns;
  std::size_t rows;

  std::size_t size() const { return columns * rows; }
  // Whole numbers give the pixels' corners.
  Point at(double column, double row) const {
    return origin + Point{column * step.x, row * step.y};
  }
  Box box(std::size_t pixel) const {
    const std::size_t row = pixel / columns;
    const Point place{real(pixel % columns), real(row)};
    return {at(place.x, place.y), at(place.x + 1, place.y + 1)};
  }

  // Each pixel's overlap. Only rectangles that the boundary crosses are divided.
  std::vector<Overlap> survey(const Window& window) const {
    std::vector<Overlap> found(size());
    if (!found.empty()) survey(window, 0, columns, 0, rows, found);
    return found;
  }

 private:
  void survey(const Window& window, std::size_t left, std::size_t right, std::size_t bottom,
              std::size_t top, std::vector<Overlap>& found) const {
    const Overlap whole =
        overlap(window, {at(real(left), real(bottom)), at(real(right), real(top))});
    if (whole != Overlap::partly || (right - left) * (top - bottom) == 1) {
      for (std::size_t row = bottom; row < top; ++row) {
        std::fill_n(found.data() + row * columns + left, right - left, whole);
      }
    } else if (right - left > top - bottom) {
      survey(window, left, (left + right) / 2, bottom, top, found);
      survey(window, (left + right) / 2, right, bottom, top, found);
    } else {
      survey(window, left, right, bottom, (bottom + top) / 2, found);
      survey(window, left, right, (bottom + top) / 2, top, found);
    }
  }
};

// Window::contains(), in O(1) away from the boundary.
class WindowMask {
 public:
  explicit WindowMask(const Window& window)
      : window_(window), scale_{kSide / window.box().width(), kSide / window.box().height()} {
    if (window.is_rectangle()) return;
    buckets_ =
        PixelGrid{window.box().low, {1 / scale_.x, 1 / scale_.y}, kSide, kSide}.survey(window);
  }

  bool contains(Point point) const {
    const Point offset = point - window_.box().low;
    const Point place{offset.x * scale_.x, offset.y * scale_.y};
    if (!buckets_.empty() && place.x >= 0 && place.x < kSide && place.y >= 0 && place.y < kSide) {
      const Overlap bucket =
          buckets_[static_cast<std::size_t>(place.y) * kSide + static_cast<std::size_t>(place.x)];
      if (bucket != Overlap::partly) return bucket == Overlap::inside;
    }
    return window_.contains(point);
  }

 private:
  static constexpr std::size_t kSide = 64;

  const Window& window_;
  Point scale_;
  std::vector<Overlap> buckets_;
};

}  // namespace nearstat

#endif
