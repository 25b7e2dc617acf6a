#' Quadrat counts, and the quadrat test
#'
#' Lays a grid over the window and counts the points in each quadrat. The test asks whether the
#' counts vary more (clustered) or less (regular) than chance allows. It sees unevenness at the
#' scale of the quadrats, such as a trend across the region, which nearest neighbours can miss.
#'
#' The statistic is \eqn{X^2 = \sum (n_j - e_j)^2 / e_j}, where \eqn{e_j} is \eqn{n} times quadrat
#' \eqn{j}'s share of the window's area; under another null model, or rounding, it is the quadrat's
#' mean share of the data and the simulations. Quadrats outside the window are left out. The index
#' of dispersion is \eqn{X^2} over the number of quadrats less one, and is near 1 for random points.
#' The default simulates \eqn{X^2}. The asymptotic test refers it to \eqn{\chi^2}, and warns when an
#' \eqn{e_j} is below 5.
#'
#' A point on a grid line counts in the quadrat to its left or below it, as in spatstat.
#'
#' @inheritParams clark_evans_test
#' @param nx,ny Whole numbers: the columns and rows of the grid over the window's bounding box.
#' @return `quadrat_count()` returns an integer matrix of class `nearstat_quadrats`, laid out like
#'   the map, with the top row first. Its attribute `expected` holds the \eqn{e_j}, which are 0
#'   outside the window. `plot()` draws the map with its counts, and `as.data.frame()` lists the
#'   quadrats in the window: `xmin`, `xmax`, `ymin`, `ymax`, `area`, `count` and `expected`.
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
                         method = c("MonteCarlo", "asymptotic"), nsim = NULL, window = NULL,
                         process = NULL) {
  alternative <- check_alternative(alternative)
  method <- check_method(method)
  run_test(plan_quadrat_test, environment())
}

plan_quadrat_test <- function(X, name, nx, ny, alternative, method, nsim, window, process) {
  check_method_takes(process, method)
  X <- read_for_model(as_spatial_with("quadrats", X, window, FALSE), process)
  null <- if (method == "MonteCarlo") null_model(X, process, nsim) else theory_null(with_region(X))
  found <- count_quadrats(null$pattern, nx, ny, NULL)
  nsim <- null_nsim(nsim, null)
  if (method == "MonteCarlo") found <- simulate_quadrats(found, null, nsim)
  then(found, new_quadrat_test, null, method, alternative, name)
}

new_quadrat_test <- function(found, null, method, alternative, name) {
  expected <- Filter(function(count) count > 0, attr(found$counts, "expected"))
  df <- length(expected) - 1
  if (df < 1) {
    abort("argument", "The test needs two or more quadrats.", "Raise {.arg nx} or {.arg ny}.")
  }
  if (method == "MonteCarlo") {
    outcome <- simulated_outcome(found$pearson, found$simulated)
  } else {
    warn_rounding_ignored(null$pattern, "quadrat_test")
    warn_small_counts(sum(expected < 5 - 1e-9))
    outcome <- chi_squared_outcome(found$pearson, df)
  }
  index <- c("index of dispersion" = found$pearson / df)
  new_test(
    "quadrat_test", "Quadrat test", outcome, c("X-squared" = found$pearson), alternative, name,
    length(null$pattern$x), "X-squared",
    estimate = index, clustered = "upper", details = format_counted(df + 1, "quadrat"),
    null_model = null, counts = found$counts,
    notes = paste0(names(index), ": ", format_number(index))
  )
}

# A plan. Under any but the even model, a quadrat's share is its mean over the data and the
# simulations.
simulate_quadrats <- function(found, null, nsim) {
  grid <- list(nx = ncol(found$counts), ny = nrow(found$counts))
  if (is_plain_even(null)) {
    simulated <- simulate_statistic(null, c(kind = "quadrat_pearson", grid), nsim)
    return(then(simulated, function(simulated) c(found, list(simulated = c(simulated)))))
  }
  check_limit(
    nsim * length(found$counts), limits$values / 10, "The number of simulated counts",
    "Lower {.arg nsim}, or use fewer quadrats."
  )
  statistic <- c(kind = "quadrat_counts", grid)
  observed <- measure(null$sample, list(statistic))[[1]]
  then(simulate_statistic(null, statistic, nsim), function(simulated) {
    counts <- cbind(observed, simulated)
    expected <- outer(rowSums(counts) / sum(counts), colSums(counts))
    pearson <- unname(colSums((counts - expected)^2 / expected, na.rm = TRUE))
    pearson[expected[which.max(expected[, 1]), ] == 0] <- NA
    attr(found$counts, "expected") <- as_quadrat_map(expected[, 1], grid$nx, grid$ny)
    list(counts = found$counts, pearson = pearson[1], simulated = pearson[-1])
  })
}

as_quadrat_map <- function(values, nx, ny) t(matrix(values, nx, ny))[ny:1, , drop = FALSE]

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
  X <- as_spatial_with("quadrats", X, window)
  X["marks"] <- list(NULL)
  found <- withCallingHandlers(cpp_quadrat_count(X, nx, ny), "C++Error" = abort_for_kernel)
  as_map <- function(values) as_quadrat_map(values, nx, ny)
  counts <- structure(
    as_map(as.integer(found$counts)),
    area = as_map(found$areas), expected = as_map(length(X$x) * found$areas / sum(found$areas)),
    pattern = X, class = "nearstat_quadrats"
  )
  list(counts = counts, pearson = found$pearson)
}
