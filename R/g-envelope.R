#' A global envelope test for G
#'
#' Compares a pattern's whole G curve with those of simulated patterns. It can see what one mean
#' distance hides, such as regular spacing within clusters, and shows at which distances the
#' pattern is unusual: above the band it is clustered, and below it regular.
#'
#' The band is global: if the data leave it *anywhere*, the test rejects at level `alpha`. Curves
#' are ranked at each \eqn{r} from the nearer end, and ordered by their most extreme rank, then by
#' how often they reach it, and so on (extreme rank length). The p-value is the share of all the
#' curves, the data's included, that are at least as extreme as the data's. The band is the range
#' of the curves that are not among the most extreme `alpha` of them.
#'
#' The p-value is right for a `process` chosen beforehand. If you fitted the process to these
#' data, it is too large.
#'
#' @inheritParams g_est
#' @inheritParams clark_evans
#' @param r Numbers, zero or more: the distances. By default 513, from 0 to where the null
#'   model's G is near 1.
#' @param correction A string: one estimator of [g_est()].
#' @param nsim A whole number of simulations, at least `1 / alpha - 1`.
#' @param alpha A number between 0 and 1: the level of the test.
#' @param process The null model: see [processes]. By default as many uniform points as `X` has.
#' @return A data frame of class `nearstat_envelope`, with `r`, the estimate `obs`, the model's
#'   curve `theo`, and the band `lo` to `hi`. The p-value is `attr(, "p.value")`. `plot()` marks
#'   where the data leave the band.
#' @references Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global
#'   envelope tests for spatial processes. *Journal of the Royal Statistical Society B* 79,
#'   381--404.
#' @examples
#' set.seed(1)
#' envelope <- g_envelope(redwood_seedlings)
#' envelope
#' plot(envelope)
#' @export
g_envelope <- function(X, r = NULL, correction = "fs", nsim = 999, alpha = 0.05, process = NULL,
                       rotations = 1, prior = 0, window = NULL) {
  name <- data_name(substitute(X))
  settings <- g_settings(correction, rotations, prior, several = FALSE)
  alpha <- check_number(alpha, min = 0, max = 1, open = TRUE)
  nsim <- check_envelope_nsim(nsim, alpha)
  if (!is.null(r)) r <- check_radii(r)
  X <- as_planar(X, window)
  n <- check_enough_points(X)
  null <- null_model(X, process)
  model <- null$recipe
  # The default must not depend on where the points are, or the p-value would not be exact.
  r <- r %||% default_radii(process_reach(model, X$window))
  radii <- sort(unique(r))
  check_limit(
    nsim * length(radii), limits$values, "The number of simulated values",
    "Lower {.arg nsim}, or use a shorter {.arg r}."
  )

  statistic <- g_statistic(radii, settings)
  observed <- nan_to_na(measure(X, list(statistic))[[1]])
  simulated <- simulate_statistic(null, statistic, nsim)
  band <- call_kernel(cpp_rank_envelope, observed, simulated, alpha)
  theo <- if (is.null(process)) poisson_g(n / X$window$area, r) else g_true(model, r, X$window)
  at <- match(r, radii)
  new_curves(
    data.frame(
      r = r, obs = unname(observed[at]), theo = theo,
      lo = nan_to_na(band$lo[at]), hi = nan_to_na(band$hi[at])
    ),
    "nearstat_envelope",
    p.value = band$p.value, alpha = alpha, nsim = nsim, correction = settings$names,
    process = model, data.name = name, n = n, unit = X$unit
  )
}

check_envelope_nsim <- function(nsim, alpha) {
  nsim <- check_nsim(nsim %||% 999)
  least <- ceiling(1 / alpha - 1 - 1e-9)
  if (nsim < least) {
    abort(
      "argument",
      "With {.arg nsim} of {format_count(nsim)}, no curve can be rejected at level {alpha}.",
      "Use {.arg nsim} of at least {format_count(least)}."
    )
  }
  nsim
}

# 1 above the band, -1 below it, else 0.
envelope_side <- function(envelope) {
  side <- (envelope$obs > envelope$hi) - (envelope$obs < envelope$lo)
  replace(side, is.na(side), 0)
}

envelope_verdict <- function(envelope) {
  side <- envelope_side(envelope)
  is_random <- attr(envelope, "process")$kind %in% c("uniform", "poisson")
  where <- function(sign, words) {
    r <- envelope$r[side == sign]
    if (length(r) > 0) {
      span <- paste(unique(format_number(range(r), 3)), collapse = " and ")
      format_with_unit(
        c(words, if (length(r) > 1) "between" else "at", span), attr(envelope, "unit")
      )
    }
  }
  # Clusters leave other points isolated, so a curve on both sides gets no label.
  labelled <- is_random && !all(c(-1, 1) %in% side)
  places <- c(
    where(1, paste0("above the band", if (labelled) " (clustered)")),
    where(-1, paste0("below the band", if (labelled) " (regular)"))
  )
  paste0(
    "There is ", evidence(attr(envelope, "p.value")), " evidence that the distances differ from ",
    if (is_random) "those of random points" else "the model's",
    if (length(places) > 0) paste0(": G goes ", paste(places, collapse = ", and ")), "."
  )
}

#' @export
print.nearstat_envelope <- function(x, ...) {
  cat("\n")
  cat_wrapped(paste0(
    "Global envelope test of G (", g_estimators[[attr(x, "correction")]], "; ",
    format_counted(attr(x, "nsim"), "simulation"), ")"
  ), prefix = "\t")
  cat(
    "\ndata:  ", attr(x, "data.name"), " (", format_counted(attr(x, "n"), "point"), ")\n", sep = ""
  )
  cat("p-value ", format_p(attr(x, "p.value")), "\n\n", sep = "")
  cat_wrapped(envelope_verdict(x))
  cat("\n")
  print_some_rows(x)
}
