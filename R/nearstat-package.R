#' nearstat: clustered, regular or random?
#'
#' Nearest-neighbour analysis of point patterns. Give [nn_analysis()] your points and the region in
#' which you looked for them, and it answers in plain words. P-values are exact where theory allows,
#' and otherwise simulated as your data were made: in their region, on their background and with
#' their rounding.
#'
#' Everything else is a statistic, compared with a null model, in a space, for one pattern or many.
#'
#' # Which function?
#'
#' | question | call |
#' |---|---|
#' | Clustered, regular or random? | [nn_analysis()] |
#' | How do I bring my data? | [read_pattern()], [point_pattern()], [line_pattern()] |
#' | How far is each point's neighbour? | [nn_dist()], [nn_which()], [nn_cross()] |
#' | More clustered than the population? | `process =`: see [null_models] |
#' | At which distances? | [envelope_test()]; [k_est()], [g_est()], [f_est()] |
#' | What is the classic index? | [clark_evans_test()], [line_nn_test()] |
#' | Are some places busier? | [quadrat_test()] |
#' | Was there an outbreak, and when? | [scan_clusters()], [scan_test()] |
#' | Which types are neighbours? | [type_test()], [cuzick_edwards_test()], [nn_counts()] |
#' | Do two species attract or avoid each other? | [type_test()] with [shift_process()] |
#' | Are neighbours alike in size? | [mark_test()] |
#' | What of each image, plot or district? | `by =`: see [nearstat_collection] |
#' | Do the treated differ from the controls? | [compare_groups()] |
#' | What of a volume, or the whole world? | the same calls: see [nearstat_spaces] |
#' | I have distances, but no map | [nn_sample_test()] |
#' | Do points come in pairs? | [reflexive_test()], [chain_test()] |
#' | What would a model give? | [r_pattern()], [g_true()], [pnnmean()], [pscan()] |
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
#' and each replicate has its own stream. Another kind of processor may round the last digit
#' differently, and in a polygon that can change which random points are drawn.
#'
#' If you have set a `future::plan()` with several workers, simulations are shared among them
#' through the future.apply package, with the same results. Each worker needs nearstat installed,
#' and they divide the threads among them. A job that needs less than
#' `options(nearstat.local_seconds = 1)` is not worth sending, and stays in your own session. So
#' does a collection whose null model holds a function of yours, which may use that session's
#' variables.
#'
#' # Conditions
#'
#' Errors have the class `nearstat_error` and one that names the cause, such as
#' `nearstat_error_outside`. Warnings and messages likewise have `nearstat_warning_*` and
#' `nearstat_message_*`, so you can handle or silence one kind. An object that was edited by hand
#' and no longer holds together, such as a pattern with points outside its window, gives
#' `nearstat_error_damaged`.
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
#' names the way out. If memory runs out sooner, a test gives the same class of error,
#' `nearstat_error_too_large`.
#'
#' | what | limit |
#' |---|---|
#' | replicates, `nsim` | 1e8 |
#' | simulated points in a pattern, or in all the patterns of [r_pattern()] | 1e8 |
#' | patterns from [r_pattern()] | 1e7 |
#' | numbers in a result: points times `k`, or `nsim` times the values of a replicate | 5e8 |
#' | quadrats | 1e7 |
#' | quadrats times `nsim`, under a model or rounding | 5e7 |
#' | grid points that [perturbed_grid_process()] must try | 1e10 |
#' | voxels of a window | 5e8 |
#' | distances `r` | 1e7 |
#' | rows of [g_study()] | 5e5 |
#' | points for a covariance matrix | 10,000 |
#' | points for the exact distribution [pnnmean()] | 10,000 |
#' | exact scan probabilities | see [pscan()] |
#' | pixels of a raster for [weighted_process()] | 1e8 |
#' | tiles of [local_process()], across the window | 1e7, or 1e5 in three dimensions |
#' | events in `line_pattern(counts =)` | 1e8 |
#' | events times open days, for a hard core on a calendar | 5e7 |
#' | types in [type_test()] | 1,000 |
#' | pairs of neighbours in the tests of types and marks | 2e8 |
#' | pairs of types times `nsim`, under shifts | 1e8 |
#' | pairs of places in the curves of a mark | 1e8 |
#' | parts and holes of an outline by `gap` | 1e6 |
#' | the points' extent over that `gap` | about 1e6 |
#' | squares from `by =` | 1e5 |
#' | bytes in a text file for [read_pattern()] | 2e9 |
#' | empty cells in such a file | 5e8 |
#' | size of the coordinates | 1e-100 to 1e100 |
#'
#' K, L and the pair correlation take any `r`, in bounded memory. One that takes in very many pairs
#' runs with a progress bar, and can be interrupted. Near these limits, an interrupt may wait some
#' seconds while the input is read.
#'
#' @examples
#' try(clark_evans_test(bodmin_tors, nsim = 1e12))
#' @name nearstat_limits
NULL
