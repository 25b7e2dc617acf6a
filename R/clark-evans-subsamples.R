#' The Clark-Evans test on many subsamples
#'
#' Neighbours' distances are not independent, as the textbook test assumes. Smith's remedy is to
#' test a random \eqn{m} of them, to repeat that so that no one draw decides, and to refer the
#' mean \eqn{z} to the normal distribution. Use this to reproduce such analyses. It makes no edge
#' correction, and its p-value is not calibrated: prefer [clark_evans_test()].
#'
#' Each \eqn{z} is \eqn{(\bar d_m - \mu) / \sigma}, with \eqn{\mu = 0.5 \sqrt{A / n}} and
#' \eqn{\sigma^2 = (4 - \pi) A / (4 \pi n m)}.
#'
#' @inheritParams clark_evans_test
#' @param m A whole number: the size of each subsample. By default half the points, rounded up.
#' @param nsim A whole number: how many subsamples.
#' @param area A number: the area of the region, in place of a window.
#' @return A [nearstat_test] with `z`, one value for each subsample, and `statistic` their mean.
#'   Its plot is their histogram.
#' @references Smith, T. E. *Notebook for Spatial Data Analysis*, part I, chapter 3.
#' @examples
#' set.seed(1)
#' result <- clark_evans_subsamples(redwood_seedlings, m = 31, alternative = "clustered")
#' result
#' plot(result)
#' @export
clark_evans_subsamples <- function(X, m = NULL, nsim = 1000,
                                   alternative = c("two.sided", "clustered", "regular"),
                                   area = NULL, window = NULL) {
  alternative <- check_alternative(alternative)
  nsim <- check_nsim(nsim %||% 1000)
  run_test(plan_subsamples, environment())
}

plan_subsamples <- function(X, name, alternative, nsim, m, area, window) {
  data <- read_distance_data(as_spatial_with("formulae", X, window, FALSE), m, area)
  if (is.null(m)) data$m <- ceiling(data$n / 2)
  null <- poisson_moments(data$n, data$area, data$m)
  means <- subsample_means(point_distances(data$X), data$m, nsim)
  z <- (means - null$mean) / null$sd
  new_test(
    "clark_evans_subsamples", "Clark-Evans test", normal_outcome(mean(means), null$mean, null$sd),
    c("mean z" = mean(z)), alternative, name, data$n, "mean nearest-neighbour distance",
    details = paste(format_counted(nsim, "subsample"), "of", format_count(data$m)),
    unit = data$X$unit, null_model = data$null, z = z, m = data$m
  )
}

#' @export
plot.nearstat_clark_evans_subsamples <- function(x, main = "Clark-Evans test on subsamples",
                                                 xlab = "z", ...) {
  check_showable(x, drawn = TRUE)
  shape <- histogram_outline(x$z)
  critical <- switch(x$alternative,
    two.sided = stats::qnorm(c(0.025, 0.975)),
    clustered = stats::qnorm(0.05),
    regular = stats::qnorm(0.95)
  )
  labels <- list(main = main, xlab = xlab, xlim = range(shape$x, critical, 0))
  draw_null(shape, x$statistic, labels, ...)
  graphics::segments(critical, 0, critical, 1.02 * max(shape$y), lty = 2)
  top_key(
    c("subsamples", "their mean", "5% level"),
    col = c(ink$null, ink$observed, "black"), lwd = c(8, 2.5, 1), lty = c(1, 1, 2)
  )
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}
