#include "regions.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "core/neighbours/voxel_mask.h"

namespace nearstat {

namespace {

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

std::unique_ptr<SolidRegion> as_voxels(Input window) {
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

Bins as_bins(Input bins) {
  if (bins.size() == 0) return {};
  const View<double> starts = bins["starts"].increasing();
  const View<double> values = bins["values"].increasing();
  require(starts.size() == values.size(), "pattern");
  if (!bins.has("size")) return {starts, values};
  return {starts[0], values[0], bins["step"].number(1e-300), bins["size"].count(1, 0x1p62)};
}

Baseline as_baseline(Input window, double from, double to) {
  if (!window.has("knots")) return {from, to};
  const View<double> knots = window["knots"].increasing(2);
  const View<double> shares = window["shares"].increasing(2);
  require(knots.size() == shares.size() && knots[0] == 0 && shares[0] == 0 &&
              shares.back() > 1 - kEpsilon,
          "window");
  return {knots, shares};
}

}  // namespace

Point as_point(Input pair) {
  const View<double> values = pair.numbers(2);
  return {values[0], values[1]};
}

Point3 as_point3(Input triple) {
  const View<double> values = triple.numbers(3);
  return {values[0], values[1], values[2]};
}

bool are_usable(View<double> coordinates) {
  return std::all_of(coordinates.begin(), coordinates.end(),
                     [](double value) { return std::abs(value) < kLargestCoordinate; });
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
  return {as_rings(window["rings"]), window["type"].is("rectangle")};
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
  const Input type = window["type"];
  if (type.is("box")) return std::make_unique<Cuboid>(as_box(window));
  if (type.is("slab")) return std::make_unique<Slab>(as_box(window), as_window(window["base"]));
  if (type.is("voxels")) return as_voxels(window);
  require(type.is("globe"), "window");
  return std::make_unique<GlobeRegion>(window["radius"].number(), as_window(window["map"]));
}

std::unique_ptr<Interval> region_in(Line, Input window) {
  const std::vector<double> ends = window["ends"].copy_numbers();
  require(ends.size() == 2 && are_usable(ends) && ends[0] <= ends[1], "window");
  const auto is_set = [&](const char* name) { return window.has(name) && window[name].flag(); };
  return std::make_unique<Interval>(
      Interval{as_baseline(window, ends[0], ends[1]), as_bins(window["bins"]), ends[0], ends[1],
               is_set("circular"), is_set("ends_are_events"),
               window.has("tolerance") ? window["tolerance"].number(0) : 0});
}

std::vector<double> as_values(Input pattern) {
  if (!pattern.has("values")) return {};
  std::vector<double> values = pattern["values"].copy_numbers();
  require(
      values.size() == pattern["x"].size() && are_usable(values) && pattern["counts"].size() == 0,
      "pattern");
  return values;
}

View<int> as_blocks(Input blocks, std::size_t points) {
  return blocks.size() == 0 ? View<int>() : blocks.indices(1, points, points);
}

Events as_events(Input pattern, const Execution& execution) {
  const View<double> x = pattern["x"].numbers();
  Events events;
  if (pattern.has("values")) {
    const std::vector<double> values = as_values(pattern);
    for (const std::size_t row : rows_in_order(x, execution)) {
      events.push_back({x[row]});
      events.values.push_back(values[row]);
    }
    return events;
  }
  require(are_usable(x), "pattern");
  if (pattern["counts"].size() == 0) return tally(x, {}, execution);
  std::vector<double> counts = pattern["counts"].copy_numbers();
  for (const double count : counts)
    require(count >= 1 && count < 0x1p53 && count == std::trunc(count), "pattern");
  return tally(x, counts, execution);
}

Events tally(View<double> x, View<double> counts, const Execution& execution) {
  require(counts.empty() || counts.size() == x.size(), "pattern");
  if (!counts.empty() &&
      std::adjacent_find(x.begin(), x.end(), std::not_fn(std::less<>())) == x.end()) {
    return {{{x.begin(), x.end()}}, {counts.begin(), counts.end()}};
  }
  // Runs of equal positions are gathered first, so that events made from counts need little
  // sorting.
  std::vector<std::pair<double, double>> runs;
  for (const double* at = x.begin(); at != x.end();) {
    require(!std::isnan(*at), "pattern");
    const double* const end =
        std::find_if(at, x.end(), [at](double other) { return other != *at; });
    const auto size = static_cast<std::size_t>(end - at);
    runs.emplace_back(
        *at, counts.empty() ? real(size) : sum_of({counts.begin() + (at - x.begin()), size}));
    at = end;
  }
  sort_watched(runs.begin(), runs.end(), execution);
  Events events;
  for (const auto& [position, count] : runs) events.add({position}, count);
  return events;
}

std::vector<std::size_t> rows_in_order(View<double> x, const Execution& execution) {
  require(are_usable(x), "pattern");
  std::vector<std::size_t> rows(x.size());
  std::iota(rows.begin(), rows.end(), 0);
  sort_watched(rows.begin(), rows.end(), execution, [&](std::size_t a, std::size_t b) {
    return std::pair(x[a], a) < std::pair(x[b], b);
  });
  return rows;
}

}  // namespace nearstat
