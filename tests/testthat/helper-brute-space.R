# Three dimensions and the globe, straight from the definitions.

unit_cube <- c(0, 1, 0, 1, 0, 1)
whole_globe <- c(-180, 180, -90, 90)

solid_pattern <- function(xyz, window = NULL, ...) {
  quietly(point_pattern(xyz, coords = 1:3, window = window, ...))
}

globe_pattern <- function(degrees, window = whole_globe, ...) {
  quietly(point_pattern(degrees, coords = 1:2, crs = 4326, window = window, ...))
}

in_box <- function(n, sides = c(1, 1, 1)) t(matrix(stats::runif(3 * n), 3) * sides)

on_sphere <- function(n) cbind(stats::runif(n, -180, 180), asin(stats::runif(n, -1, 1)) * 180 / pi)

xyz_of <- function(X) cbind(X$x, X$y, X$z)

# A ball with a hole, in voxels that are twice as tall as they are wide.
hollow_mask <- function() {
  centres <- expand.grid(1:12 - 0.5, 1:12 - 0.5, 2 * (1:6 - 0.5))
  radius <- sqrt(rowSums((centres - 6)^2))
  study_window(array(radius > 2.5 & radius < 6, c(12, 12, 6)), spacing = c(1, 1, 2))
}

straight_between <- function(a, b = a) {
  sqrt(Reduce(`+`, lapply(1:3, function(axis) outer(a[, axis], b[, axis], "-")^2)))
}

# By the haversine formula.
arcs_between <- function(a, b = a) {
  half_sine <- function(axis) sinpi(outer(a[, axis], b[, axis], "-") / 360)^2
  cosines <- outer(cospi(a[, 2] / 180), cospi(b[, 2] / 180))
  2 * 6371007.2 * asin(pmin(sqrt(half_sine(2) + cosines * half_sine(1)), 1))
}

without_self <- function(distances) `diag<-`(distances, Inf)

least_of_rows <- function(distances, k = 1) drop(t(apply(distances, 1, sort))[, k])

depth_in_box <- function(xyz, sides) apply(cbind(xyz, t(sides - t(xyz))), 1, min)

# `sets` are matrices of points, in boxes from the origin with these `sides`.
brute_solid_g <- function(sets, sides, r) {
  w <- unlist(lapply(sets, function(xyz) least_of_rows(without_self(straight_between(xyz)))))
  b <- unlist(Map(depth_in_box, sets, sides))
  xyz <- do.call(rbind, sets)
  field <- rep(seq_along(sets), vapply(sets, nrow, 0))
  apart <- replace(without_self(straight_between(xyz)), outer(field, field, "!="), Inf)
  eroded <- function(z) sum(vapply(sides, function(side) prod(pmax(0, side - 2 * z)), 0))
  weight <- ifelse(w <= b, 1 / vapply(w, eroded, 0), 0)
  t(vapply(r, function(r) {
    looks_alone <- function(j, i) {
      seen <- t(t(xyz[apart[j, ] <= r, , drop = FALSE]) - xyz[j, ] + xyz[i, ])
      w[j] > r || all(depth_in_box(seen, sides[[field[i]]]) < 0)
    }
    chances <- vapply(which(b < r & r < w), function(i) {
      analogous <- Filter(function(j) looks_alone(j, i), which(b >= r))
      sum(w[analogous] <= r) / max(1, length(analogous))
    }, 0)
    times <- unique(w[w <= b & w <= r])
    hazard <- vapply(times, function(t) sum(w == t & w <= b) / sum(w >= t & b >= t), 0)
    c(
      raw = mean(w <= r), rs = mean(w[b >= r] <= r), han = sum(weight[w <= r]) / sum(weight),
      km = 1 - prod(1 - hazard), fs = (sum(w <= r) + sum(chances)) / length(w)
    )
  }, numeric(5)))
}
