#' Quadrat counts, and the quadrat test
#'
#' Lays a grid over the window and counts the points in each cell. The test asks whether the
#' counts vary more (clustered) or less (regular) than chance allows. It sees unevenness at the
#' scale of the cells, such as a trend across the region, which nearest neighbours can miss.
#'
#' The statistic is \eqn{X^2 = \sum (n_j - e_j)^2 / e_j}, where \eqn{e_j} is \eqn{n} times cell
#' \eqn{j}'s share of the window's area. Cells outside the window are left out. The index of
#' dispersion is \eqn{X^2} over the number of cells less one, and is near 1 for random points. The
#' default simulates \eqn{X^2}. The asymptotic test refers it to \eqn{\chi^2}, and warns when an
#' \eqn{e_j} is below 5.
#'
#' A point on a grid line counts in the cell to its left or below it, as in spatstat.
#'
#' @inheritParams clark_evans_test
#' @param nx,ny Whole numbers: the columns and rows of the grid over the window's bounding box.
#' @return `quadrat_count()` returns an integer matrix of class `nearstat_quadrats`, laid out like
#'   the map, with the top row first. Its attribute `expected` holds the \eqn{e_j}, which are 0
#'   outside the window. `plot()` draws the map with its counts, and `as.data.frame()` lists the
#'   cells in the window: `xmin`, `xmax`, `ymin`, `ymax`, `area`, `count` and `expected`.
#'
#'   `quadrat_test()` returns a [nearstat_test] with `statistic` \eqn{X^2}, `estimate` the index
#'   of dispersion, and the `counts`.
#' @references Smith, T. E. *Notebook for Spatial Data Analysis*, part I, chapter 3.
#' @examples
#' counts <- quadrat_count(bodmin_tors, nx = 3, ny = 4)
#' counts
#' plot(counts)
#' set.seed(1)
#' quadrat_test(redwood_seedlings)
#' @export
quadrat_count <- function(X, nx = 5, ny = nx, window = NULL) {
  count_quadrats(X, nx, ny, window)$counts
}

#' @rdname quadrat_count
#' @export
quadrat_test <- function(X, nx = 5, ny = nx, alternative = c("two.sided", "clustered", "regular"),
                         method = c("MonteCarlo", "asymptotic"), nsim = NULL, window = NULL) {
  name <- data_name(substitute(X))
  alternative <- check_alternative(alternative)
  method <- check_option(method, c("MonteCarlo", "asymptotic"))
  found <- count_quadrats(X, nx, ny, window)
  X <- attr(found$counts, "pattern")
  n <- check_enough_points(X)
  nsim <- check_nsim(nsim, n)
  expected <- Filter(function(count) count > 0, attr(found$counts, "expected"))
  df <- length(expected) - 1
  if (df < 1) {
    abort("argument", "The test needs two or more quadrats.", "Raise {.arg nx} or {.arg ny}.")
  }
  if (method == "MonteCarlo") {
    simulated <- c(
      simulate_statistic(null_model(X), list(kind = "quadrat_pearson", nx = nx, ny = ny), nsim)
    )
    outcome <- simulated_outcome(found$pearson, simulated)
  } else {
    warn_small_counts(sum(expected < 5 - 1e-9))
    outcome <- chi_squared_outcome(found$pearson, df)
  }
  index <- c("index of dispersion" = found$pearson / df)
  new_test(
    "quadrat_test", "Quadrat test", outcome, c("X-squared" = found$pearson), alternative, name, n,
    "X-squared",
    estimate = index, clustered = "upper", details = format_counted(df + 1, "quadrat"),
    counts = found$counts, notes = paste0(names(index), ": ", format_number(index))
  )
}

warn_small_counts <- function(small) {
  if (small > 0) {
    warn(
      "small_counts",
      "{small} quadrat{?s} expect{?s/} fewer than 5 points, so the p-value may be inaccurate.",
      "Use {.code method = \"MonteCarlo\"}, or fewer quadrats."
    )
  }
}

count_quadrats <- function(X, nx, ny, window) {
  nx <- check_count(nx)
  ny <- check_count(ny)
  check_limit(nx * ny, limits$quadrats, "The number of quadrats", "Lower {.arg nx} or {.arg ny}.")
  X <- as_planar(X, window)
  X["marks"] <- list(NULL)
  found <- cpp_quadrat_count(X, nx, ny)
  as_map <- function(values) matrix(values, ny, nx, byrow = TRUE)[ny:1, , drop = FALSE]
  counts <- structure(
    as_map(as.integer(found$counts)),
    area = as_map(found$areas), expected = as_map(length(X$x) * found$areas / sum(found$areas)),
    pattern = X, class = "nearstat_quadrats"
  )
  list(counts = counts, pearson = found$pearson)
}

quadrat_breaks <- function(counts) {
  window <- attr(counts, "pattern")$window
  list(
    x = seq(window$xrange[1], window$xrange[2], length.out = ncol(counts) + 1),
    y = seq(window$yrange[2], window$yrange[1], length.out = nrow(counts) + 1)
  )
}

#' @export
print.nearstat_quadrats <- function(x, ...) {
  middles <- lapply(quadrat_breaks(x), function(breaks) {
    format(zapsmall(breaks[-1] - diff(breaks) / 2), digits = 4)
  })
  shown <- matrix(x, nrow(x), dimnames = rev(middles))
  shown[attr(x, "area") == 0] <- NA
  cat("Points in each quadrat, by the coordinates of its centre:\n")
  print(shown, na.print = ".")
  invisible(x)
}

#' @export
as.data.frame.nearstat_quadrats <- function(x, ...) {
  breaks <- quadrat_breaks(x)
  inside <- which(attr(x, "area") > 0)
  cell <- arrayInd(inside, dim(x))
  data.frame(
    xmin = breaks$x[cell[, 2]], xmax = breaks$x[cell[, 2] + 1],
    ymin = breaks$y[cell[, 1] + 1], ymax = breaks$y[cell[, 1]],
    area = attr(x, "area")[inside], count = x[inside], expected = attr(x, "expected")[inside]
  )
}

#' @export
plot.nearstat_quadrats <- function(x, main = "Quadrat counts", ...) {
  X <- attr(x, "pattern")
  cells <- as.data.frame(x)
  residual <- (cells$count - cells$expected) / sqrt(pmax(cells$expected, 1e-9))
  shades <- grDevices::colorRampPalette(c("#8FC1E3", "white", "#F0A878"))(13)
  open_map(X$window, main, ...)
  graphics::rect(
    cells$xmin, cells$ymin, cells$xmax, cells$ymax,
    col = shades[7 + round(2 * pmin(3, pmax(-3, residual)))], border = "grey65"
  )
  draw_window(X$window, border = ink$line, lwd = 1.5)
  draw_points(X, col = "grey55", cex = 0.5)
  graphics::text(
    (cells$xmin + cells$xmax) / 2, (cells$ymin + cells$ymax) / 2, cells$count,
    font = 2, cex = min(1.1, 12 / max(dim(x)))
  )
  subtitle("orange: more than expected; blue: fewer")
  invisible(x)
}
