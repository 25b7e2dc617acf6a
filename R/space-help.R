#' A line, three dimensions, and the globe
#'
#' The same functions work on events along a line, such as dates; on points in a volume, such as
#' cells in a piece of tissue; and on points spread over the world, such as earthquakes. Whatever is
#' not offered there gives an error that names what is.
#'
#' # A line
#'
#' [line_pattern()] makes the pattern, and its region is an `interval`, not a `window`. The mean
#' distance has its own test, [line_nn_test()], and [scan_clusters()] finds where events gather.
#'
#' Random events of intensity \eqn{\lambda} have \eqn{K(r) = 2r} and
#' \eqn{G = F = 1 - \exp(-2 \lambda r)}, and L is half of K. The isotropic correction counts a pair
#' twice if only one of the two places at that distance from its first event is in the interval. A
#' loop has no edge. On dates and other rounded events the curves rise in steps: compare them with
#' simulations, by [envelope_test()], and not with `theo`.
#'
#' # Three dimensions
#'
#' A pattern has three dimensions only if you ask: name three columns as `coords` of
#' [point_pattern()], give `coords = c("X", "Y", "Z")` with sf points, or give a spatstat `pp3`.
#' **The three coordinates must be in one unit.** A microscope spaces its sections differently from
#' its pixels, so multiply each axis by its own spacing first.
#'
#' | window | give |
#' |---|---|
#' | a box | `c(xmin, xmax, ymin, ymax, zmin, zmax)`, or a `box3` |
#' | a slab | `study_window(x, depth =)`, where `x` is any planar window |
#' | a mask of voxels | `study_window(x, spacing =)`, where `x` is a logical array |
#'
#' The array's indices are x, y and z, in that order, and its first voxel runs from the origin to
#' `spacing`. So the centre of voxel `[i, j, k]` is at `(c(i, j, k) - 0.5) * spacing`. With no
#' window a box is estimated, with a warning: the range of the \eqn{n} points on each axis,
#' extended at each end by \eqn{1 / (n - 1)} of itself.
#'
#' Random points of intensity \eqn{\lambda} have \eqn{K(r) = 4 \pi r^3 / 3} and
#' \eqn{G = F = 1 - \exp(-\lambda K)}, and far from any edge their mean distance is
#' \eqn{0.55396 \lambda^{-1/3}}. L is the radius of the ball whose volume is K. Most points are near
#' an edge, so the uncorrected [clark_evans()] index is too high; use the test's.
#'
#' The plot shows the pattern from three sides, to one scale: x and y, with x and z above them, and
#' z and y beside them. The tiles of [local_process()] are cubes. The `"fs"` estimate of G takes
#' time in proportion to \eqn{n^{5/3}}: some seconds for 100,000 points, where `"km"` is quick.
#'
#' # The globe
#'
#' Longitudes and latitudes are projected to a plane if that distorts them by 10% or less (see
#' [nearstat_coordinates]). Otherwise they are analysed on a sphere with the Earth's area, of radius
#' \eqn{R} = 6,371,007.2 m, and distances are in metres along great circles. Those are within 0.6%
#' of distances on the ellipsoid. If there is a window, its extent decides.
#'
#' The window is the whole globe, `c(-180, 180, -90, 90)`; another box; or polygons, such as the
#' land, which may cross the 180th meridian and cover a pole. With none it is the whole globe, with
#' a warning: points that can lie only on land will then look clustered.
#'
#' For \eqn{n} random points on the whole globe, \eqn{K(r) = 2 \pi R^2 (1 - \cos(r / R))} and
#' \eqn{G(r) = 1 - ((1 + \cos(r / R)) / 2)^{n - 1}}. L is the radius of the cap whose area is K.
#' Curves have no edge correction, so in a smaller window they fall below `theo`: compare them with
#' simulations, by [envelope_test()].
#'
#' The plot is the Equal Earth map, with a line every 30 degrees. The pattern's `x`, `y` and `z` are
#' metres from the centre of the sphere; `as.data.frame()` and `sf::st_as_sf()` give the degrees.
#'
#' # What is offered
#'
#' | | a line | a box | a slab or a mask | the globe |
#' |---|---|---|---|---|
#' | corrections of [nn_dist()] | see there | none, boundary, mirror | as a box | none |
#' | [clark_evans()] | | none, guard, cdf | as a box | none |
#' | [g_est()] | km, rs, han, raw | fs, km, rs, han, raw | km, rs, raw | raw |
#' | [f_est()], [j_est()] | km, rs, raw | km, rs, raw | as a box | |
#' | [k_est()], [l_est()] | all four | translation, border, none | border, none | none |
#' | [pcf_est()] | | translation, border, none | border, none | |
#' | [null_models] | all | all but shifts | as a box | all but shifts and the hard core |
#' | `by`, beside columns | | cubes | cubes | polygons |
#'
#' The first correction is the default. Every space has [nn_analysis()], a Monte Carlo test of the
#' mean distance, envelopes, [type_test()], [cuzick_edwards_test()], [mark_test()], [nn_counts()],
#' [nn_chains()], collections, the uniform and Poisson [processes], and your own simulated patterns.
#'
#' @references Baddeley, A. J., Moyeed, R. A., Howard, C. V. and Boyde, A. (1993). Analysis of a
#'   three-dimensional point pattern with replication. *Applied Statistics* 42, 641--668.
#' @seealso `vignette("estimating-g")` pools forty bricks of bone.
#' @name nearstat_spaces
#' @examples
#' set.seed(1)
#' cells <- data.frame(x = runif(80, 0, 100), y = runif(80, 0, 80), z = runif(80, 0, 30))
#' X <- point_pattern(cells, coords = c("x", "y", "z"), window = c(0, 100, 0, 80, 0, 30))
#' plot(X)
#' clark_evans_test(X, nsim = 999)
#'
#' # A hollow ball, in voxels that are twice as tall as they are wide
#' from_middle <- sqrt(rowSums((expand.grid(1:20, 1:20, 2 * 1:10 - 0.5) - 10.5)^2))
#' shell <- array(from_middle > 6 & from_middle < 10, c(20, 20, 10))
#' r_pattern(uniform_process(50), study_window(shell, spacing = c(1, 1, 2)))
#'
#' if (requireNamespace("sf", quietly = TRUE)) {
#'   places <- data.frame(lon = runif(200, -180, 180), lat = runif(200, -90, 90))
#'   world <- point_pattern(places, window = c(-180, 180, -90, 90))
#'   plot(world) # Even in degrees is crowded at the poles.
#'   nn_analysis(world, nsim = 199)
#' }
NULL
