#' Distances measured in the field, without a map
#'
#' From each of \eqn{m} organisms, chosen at random and far apart, you measured the distance to its
#' \eqn{k}th nearest neighbour. This estimates the intensity from those distances. If you also know
#' the intensity from a count, it tests whether the organisms are clustered or regular.
#'
#' Let \eqn{V} be the total size of the balls that reach to the neighbours: lengths \eqn{2d}, areas
#' \eqn{\pi d^2} or volumes \eqn{4 \pi d^3 / 3}. For random points of intensity \eqn{\lambda},
#' \eqn{2 \lambda V} is \eqn{\chi^2} on \eqn{2mk} degrees of freedom, and small values mean
#' clustering. The unbiased estimate of \eqn{\lambda} is \eqn{(mk - 1) / V}. It and its exact
#' interval hold only for random points: clustering makes them too high.
#'
#' The balls must not overlap or be cut by the edge of the population, and `intensity` is taken as
#' exact. To choose organisms at random, do not take the one nearest to a random place, which
#' favours the isolated. For a mapped pattern use [clark_evans_test()] or [skellam_test()].
#'
#' # Tallied chain sizes
#'
#' Along a line you need not even measure. From each organism, follow nearest neighbours until two
#' are mutual neighbours, and tally how many were visited (see [nn_chains()]). If the chains are far
#' apart they are independent, so [chisq.test()] compares the tally with Robson's law, [dchain()],
#' as in the last example. That law holds for any independent gaps, regular or clumped: a poor fit
#' shows that neighbouring gaps depend on each other.
#'
#' @param distances Numbers, zero or more, or a `units` vector. Missing ones are dropped, with a
#'   warning.
#' @param intensity A positive number, or a `units` value: the organisms in a unit of length, area
#'   or volume, in the unit of `distances`. Without it there is no test.
#' @param k A whole number, or one for each distance: which neighbour was measured.
#' @param dimension 1, 2 or 3: along a line, in the plane, or in space.
#' @inheritParams clark_evans_test
#' @param conf.level A number between 0 and 1: the level of the two-sided interval.
#' @return A [nearstat_test] with the intensity's `estimate` and `conf.int`. Its `statistic` is
#'   \eqn{2 \lambda V}; that and the `p.value` are `NA` without `intensity`. `plot()` compares the
#'   distances with those of random points.
#' @inherit nn_chains references
#' @examples
#' metres <- c(1.2, 0.4, 2.2, 0.9, 0.3, 1.6, 0.7, 0.5, 1.1, 0.2)
#' nn_sample_test(metres)
#' nn_sample_test(metres, intensity = 0.1)
#'
#' # Chains of 2, 3, 4, and 5 or more plants along a row.
#' tally <- c(71, 22, 6, 1)
#' set.seed(1)
#' chisq.test(tally, p = c(dchain(2:4), pchain(4, lower.tail = FALSE)), simulate.p.value = TRUE)
#' @export
nn_sample_test <- function(distances, intensity = NULL, k = 1, dimension = 2,
                           alternative = c("two.sided", "clustered", "regular"),
                           conf.level = 0.95) {
  name <- data_name(substitute(distances))
  check_given(missing(distances), "distances")
  dimension <- check_count(dimension, max = 3)
  alternative <- check_alternative(alternative)
  level <- check_number(conf.level, min = 0, max = 1, open = TRUE)
  sample <- read_field_sample(distances, k, dimension)
  df <- 2 * sum(sample$k)
  total <- sum(ball_size(sample$distances, dimension))
  if (!is.null(intensity)) {
    intensity <- as_quantity(intensity, sample$unit, "intensity", power = -dimension)
    intensity <- check_number(intensity, min = 0, max = 1e100, open = TRUE)
  }
  observed <- 2 * (intensity %||% NA_real_) * total
  interval <- stats::qchisq(c(1 - level, 1 + level) / 2, df) / (2 * total)
  test <- new_test(
    "nn_sample_test", "Sample of nearest-neighbour distances",
    utils::modifyList(chi_squared_outcome(observed, df), list(p.method = "exact")),
    c("X-squared" = observed), alternative, name, length(sample$distances),
    paste("scaled total", ball_measures[dimension], "out to the neighbours"),
    estimate = c(intensity = (df / 2 - 1) / total),
    conf.int = structure(interval, conf.level = level),
    null.value = c(intensity = intensity), sample = sample
  )
  test$notes <- describe_intensity(test)
  if (is.null(intensity)) test$direction <- "any"
  test
}

ball_measures <- c("length", "area", "volume")

ball_size <- function(radius, dimension) c(2, pi, 4 * pi / 3)[dimension] * radius^dimension

read_field_sample <- function(distances, k, dimension) {
  unit <- unit_of(distances)
  distances <- strip_unit(distances)
  if (is.numeric(distances) && NCOL(distances) > 1) {
    abort(
      "argument", "{.arg distances} has {ncol(distances)} columns.",
      "Give one distance for each organism: that to the farthest neighbour that you measured."
    )
  }
  absent <- if (is.numeric(distances) && !all(is.na(distances))) is.na(distances) else FALSE
  if (any(absent)) {
    warn("missing", "Dropped {sum(absent)} missing distance{?s}.")
    distances <- distances[!absent]
    if (length(k) == length(absent)) k <- k[!absent]
  }
  distances <- check_number(distances, min = 0, max = 1e50, several = TRUE)
  k <- check_count(k, max = 1e6, several = TRUE)
  if (!length(k) %in% c(1, length(distances))) {
    abort("argument", "{.arg k} must be one number, or one for each of the distances.")
  }
  k <- rep_len(k, length(distances))
  if (sum(k) < 2 || max(distances) < 1e-50) {
    abort(
      "too_few_points",
      if (sum(k) < 2) "One first neighbour gives no estimate." else "All the distances are 0.",
      "Measure from more organisms, or more finely."
    )
  }
  list(distances = distances, k = k, dimension = dimension, unit = unit)
}

describe_intensity <- function(test) {
  sample <- test$sample
  in_unit <- function(values) {
    format_number(values / unit_multiplier(sample$unit)^sample$dimension, 3)
  }
  paste0(
    "intensity, if the points are random: ",
    format_intensity(test$estimate, sample$unit, sample$dimension, 3), " (",
    100 * attr(test$conf.int, "conf.level"), "% interval ",
    paste(in_unit(test$conf.int), collapse = " to "), ")",
    if (!is.null(test$null.value)) paste0(", against ", in_unit(test$null.value), " given")
  )
}

#' @export
print.nearstat_nn_sample_test <- function(x, ...) {
  check_showable(x)
  if (!is.na(x$p.value)) {
    return(NextMethod())
  }
  cat_heading(x$method, x$data.name, format_counted(x$n, "point"))
  cat_wrapped(x$notes, exdent = 2)
  cat("\nTo test for clustering, give the `intensity` from a count.\n\n")
  invisible(x)
}

#' @export
plot.nearstat_nn_sample_test <- function(x, main = x$data.name, ...) {
  check_showable(x, drawn = TRUE)
  sample <- x$sample
  r <- default_radii(1.1 * max(sample$distances), 201)
  expected <- (x$null.value %||% x$estimate) * ball_size(r, sample$dimension)
  random <- rowMeans(outer(expected, sample$k, stats::pgamma))
  open_plot(
    list(
      xlim = range(r), ylim = 0:1, keyed = TRUE, main = main, yaxp = c(0, 1, 5),
      xlab = axis_label("distance", sample$unit), ylab = "share of the distances"
    ),
    ...
  )
  graphics::lines(r, random, lty = 2)
  graphics::lines(
    c(0, sort(sample$distances), max(r)), c(0:x$n, x$n) / x$n, type = "s", col = ink$data, lwd = 2
  )
  basis <- if (is.null(x$null.value)) "estimated" else "given"
  top_key(
    c("observed", paste("random, at the", basis, "intensity")),
    col = c(ink$data, "black"), lwd = 2:1, lty = 1:2
  )
  if (!is.na(x$p.value)) subtitle(paste("p", format_p(x$p.value)))
  invisible(x)
}
