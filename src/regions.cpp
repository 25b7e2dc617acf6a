#include "regions.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/neighbours/voxel_mask.h"

namespace nearstat {

namespace {

using RegionPointer = std::unique_ptr<SolidRegion>;

Box3 as_box(Input window) {
  Box3 box;
  std::size_t axis = 0;
  for (const char* const name : {"xrange", "yrange", "zrange"}) {
    const View<double> ends = window[name].numbers(2);
    require(are_usable(ends) && ends[0] < ends[1], "window");
    box.low[axis] = ends[0];
    box.high[axis++] = ends[1];
  }
  return box;
}

RegionPointer as_cuboid(Input window) { return std::make_unique<Cuboid>(as_box(window)); }

RegionPointer as_slab(Input window) {
  return std::make_unique<Slab>(as_box(window), as_window(window["base"]));
}

RegionPointer as_globe(Input window) {
  return std::make_unique<GlobeRegion>(window["radius"].number(), as_window(window["map"]));
}

RegionPointer as_voxels(Input window) {
  const View<int> counts = window["mask"].dimensions(3);
  const View<int> filled = window["mask"].flags();
  require(filled.size() <= UINT32_MAX, "window");
  std::vector<std::uint32_t> inside;
  for (std::size_t at = 0; at < filled.size(); ++at) {
    if (filled[at] != 0) inside.push_back(static_cast<std::uint32_t>(at));
  }
  require(!inside.empty(), "window");
  const auto side = [&](std::size_t axis) { return static_cast<std::size_t>(counts[axis]); };
  return std::make_unique<VoxelMask>(as_box(window), VoxelMask::Counts{side(0), side(1), side(2)},
                                     filled, std::move(inside));
}

}  // namespace

Point as_point(Input pair) {
  const View<double> values = pair.numbers(2);
  return {values[0], values[1]};
}

bool are_usable(View<double> coordinates) {
  return std::all_of(coordinates.begin(), coordinates.end(),
                     [](double value) { return std::abs(value) < 1e150; });
}

PointView as_points(Input pattern) {
  require(!pattern.has("z"), "pattern");
  const View<double> x = pattern["x"].numbers();
  return {x, pattern["y"].numbers(x.size())};
}

std::vector<Ring> as_rings(Input rings) {
  std::vector<Ring> result;
  for (const Input vertices : rings.elements()) {
    const View<double> matrix = vertices.numbers();
    const std::size_t size = matrix.size() / 2;
    require(size >= 3 && are_usable(matrix), "window");
    Ring& ring = result.emplace_back();
    for (std::size_t i = 0; i < size; ++i) ring.push_back({matrix[i], matrix[size + i]});
  }
  require(!result.empty(), "window");
  return result;
}

Window as_window(Input window) {
  return {as_rings(window["rings"]),
          window["type"].words() == std::vector<std::string_view>{"rectangle"}};
}

Metric as_metric(Input pattern) {
  const double radius = pattern.has("radius") ? pattern["radius"].number(0) : 0;
  if (pattern["loop"].size() == 0) return {radius};
  const std::vector<double> ends = pattern["loop"].copy_numbers();
  require(ends.size() == 2 && ends[0] <= ends[1], "pattern");
  return {radius, ends[1] - ends[0]};
}

PointView3 points_in(Solid, Input pattern) {
  const View<double> x = pattern["x"].numbers();
  return {x, pattern["y"].numbers(x.size()), pattern["z"].numbers(x.size())};
}

std::unique_ptr<Window> region_in(Plane, Input window) {
  return std::make_unique<Window>(as_window(window));
}

std::unique_ptr<SolidRegion> region_in(Solid, Input window) {
  const Choices<RegionPointer (*)(Input)> makers{
      {"box", as_cuboid}, {"slab", as_slab}, {"voxels", as_voxels}, {"globe", as_globe}};
  return window["type"].choice(makers)(window);
}

}  // namespace nearstat
