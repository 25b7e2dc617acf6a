#' Compare the estimators of G by simulation
#'
#' Measures how well each estimator recovers a model's true G, in your own window and at your own
#' sample size. This is the study of Floresroux and Stein (1994), for any model.
#'
#' Each replicate simulates the process in `max(windows)` independent copies of the window, and
#' pools the first few of them for each number in `windows`. With \eqn{e = \hat G - G}, the bias is
#' the mean of \eqn{e}, the average squared error (ASE) that of \eqn{e^2}, and the difference of
#' absolute errors (DAE) that of \eqn{|e| - |e_{fs}|}, which is positive where `"fs"` is better.
#' Undefined estimates are left out, and counted. Memory does not grow with `nsim`.
#'
#' @inheritParams g_est
#' @param process A model: see [processes].
#' @param windows Whole numbers: how many windows to pool.
#' @param r Numbers, zero or more: the distances. By default 33, from 0 to where G is near 1.
#' @param nsim A whole number: how many replicates.
#' @param window Anything that [study_window()] takes.
#' @return A data frame of class `nearstat_study`, with a row for each of `windows`, `r` and
#'   `estimator`, and columns `truth`, `bias`, `bias_se`, `ase`, `ase_se`, `dae`, `dae_se` and
#'   `undefined` (a count of replicates). `plot()` draws bias, ASE and DAE for each number of
#'   windows.
#' @inherit g_est references
#' @examples
#' set.seed(1)
#' study <- g_study(perturbed_grid_process(0.15, 0.02), windows = c(1, 3), nsim = 500)
#' plot(study)
#' @export
g_study <- function(process, windows = 1:5, r = NULL, nsim = 1000,
                    correction = c("rs", "han", "km", "du", "fs"), window = c(0, 1, 0, 1),
                    rotations = 1, prior = 0) {
  process <- check_free_process(process)
  windows <- sort(unique(check_count(windows, max = 10000, several = TRUE)))
  nsim <- check_nsim(nsim %||% 1000)
  wanted <- g_settings(correction)$names
  # The kernel compares every estimator with the last.
  settings <- g_settings(c(setdiff(wanted, "fs"), "fs"), rotations, prior)
  window <- check_feature(study_window(window), "formulae")
  check_limit(
    max(windows) * check_mean_count(process, window$area, window), limits$points,
    "The number of points in a replicate", "Use fewer {.arg windows}."
  )
  r <- sort(unique(check_radii(r %||% default_radii(process_reach(process, window), 33))))
  rows <- length(r) * length(settings$names) * length(windows)
  check_limit(
    rows, limits$study_rows, "The number of rows", "Use fewer {.arg r} or {.arg windows}."
  )
  truth <- g_true(process, r, window)

  # The batches depend on nsim alone, so the sums do not depend on threads or workers.
  sums <- run_plan(plan_replicates(
    "g_study", process = process, window = window, windows = windows, r = r, truth = truth,
    settings = settings, nsim = nsim, batch_size = ceiling(nsim / 64)
  ))
  sums <- t(matrix(rowSums(matrix(sums, 6 * rows)), 6))
  design <- expand.grid(
    r = r, estimator = settings$names, windows = windows,
    stringsAsFactors = FALSE, KEEP.OUT.ATTRS = FALSE
  )
  table <- data.frame(
    design[c("windows", "r", "estimator")], truth = truth, study_means(sums, nsim)
  )
  table <- table[order(table$windows, match(table$estimator, wanted), na.last = NA), ]
  new_curves(renumber(table), "nearstat_study", process = process, nsim = nsim, unit = window$unit)
}

# The columns of `sums` are those of the core's StudySums.
study_means <- function(sums, nsim) {
  count <- sums[, 1]
  mean_of <- function(column) nan_to_na(sums[, column] / count)
  se_of <- function(column, squared) {
    nan_to_na(sqrt(pmax(0, mean_of(squared) - mean_of(column)^2) / (count - 1)))
  }
  data.frame(
    bias = mean_of(2), bias_se = se_of(2, 3), ase = mean_of(3), ase_se = se_of(3, 4),
    dae = mean_of(5), dae_se = se_of(5, 6), undefined = nsim - count
  )
}

#' @export
print.nearstat_study <- function(x, ...) {
  check_showable(x)
  cat_wrapped(paste(
    "Study of the estimators of G, with", format_counted(attr(x, "nsim"), "replicate")
  ))
  print(attr(x, "process"))
  print_some_rows(x, most = 60)
}
