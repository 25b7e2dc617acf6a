#' nearstat: clustered, regular or random?
#'
#' Nearest-neighbour analysis of point patterns, in the plane and on a line. Default p-values are
#' exact where theory allows, and otherwise simulated in your own study region.
#'
#' # Which function?
#'
#' | question | in the plane | on a line |
#' |---|---|---|
#' | What is the short answer? | [nn_analysis()] | [nn_analysis()] |
#' | How do I bring my data? | [point_pattern()], [study_window()] | [line_pattern()] |
#' | How far apart are neighbours? | [nn_dist()], [clark_evans()] | [nn_dist()] |
#' | Clustered or regular? | [clark_evans_test()], [skellam_test()] | [line_nn_test()] |
#' | At which distances? | [g_est()], [g_envelope()] | |
#' | Are some places busier? | [quadrat_test()] | [scan_test()] |
#' | Do points come in pairs? | [reflexive_test()], [chain_test()] | the same |
#' | What would a model give? | [r_pattern()], [g_true()], [g_study()] | [pnnmean()], [pscan()] |
#'
#' `vignette("nearstat")` goes from a file to a verdict. [nearstat_conversions] hands results to
#' spatstat, sf and ggplot2, and [nearstat_limits] lists the largest sizes.
#'
#' # Threads and random numbers
#'
#' `options(nearstat.threads = 2)` sets the number of threads; the default is
#' [parallelly::availableCores()]. Long work shows a progress bar, and can be interrupted.
#'
#' [set.seed()] fixes every result, whatever the number of threads. A call draws one seed from R,
#' and each replicate has its own stream.
#'
#' If you have set a `future::plan()` with several workers, simulations are shared among them
#' through the future.apply package, with the same results. Each worker needs nearstat installed,
#' and they divide the threads among them. A job that needs less than
#' `options(nearstat.local_seconds = 1)` is not worth sending, and stays in your own session.
#'
#' # Conditions
#'
#' Errors have the class `nearstat_error` and one that names the cause, such as
#' `nearstat_error_outside`. Warnings and messages likewise have `nearstat_warning_*` and
#' `nearstat_message_*`, so you can handle or silence one kind.
#'
#' @examples
#' set.seed(1)
#' nn_analysis(bodmin_tors)
#' @useDynLib nearstat, .registration = TRUE
#' @importFrom Rcpp loadModule
"_PACKAGE"

#' The largest sizes that nearstat takes
#'
#' A request beyond these is refused at once, before anything is allocated, with an error that
#' names the way out.
#'
#' | what | limit |
#' |---|---|
#' | replicates, `nsim` | 1e8 |
#' | simulated points in a pattern, or in all the patterns of [r_pattern()] | 1e8 |
#' | patterns from [r_pattern()] | 1e7 |
#' | numbers in a result: points times `k`, or an envelope's `nsim` times `r` | 5e8 |
#' | quadrats | 1e7 |
#' | distances `r` | 1e7 |
#' | rows of [g_study()] | 5e5 |
#' | points for a covariance matrix | 10,000 |
#' | points for the exact distribution [pnnmean()] | 10,000 |
#' | exact scan probabilities | see [pscan()] |
#' | size of the coordinates | 1e-100 to 1e100 |
#'
#' @examples
#' try(clark_evans_test(bodmin_tors, nsim = 1e12))
#' @name nearstat_limits
NULL
