simulate_everything <- function() {
  withr::local_seed(1)
  tors <- nearstat::bodmin_tors
  large <- nearstat::r_pattern(nearstat::uniform_process(3000), tors)
  list(
    nearstat::clark_evans_test(tors, nsim = 999), nearstat::quadrat_test(tors, nsim = 199),
    nearstat::clark_evans_subsamples(tors), nearstat::chain_test(tors, nsim = 199),
    nearstat::g_envelope(tors, nsim = 199), nearstat::g_est(large, correction = "all"),
    nearstat::g_study(nearstat::neyman_scott_process(10, 0.05, 3), 1:2, nsim = 150),
    nearstat::r_pattern(nearstat::poisson_process(50), nsim = 101),
    nearstat::rnnmean(999, 10, "random"), nearstat::pscan(24, 1000, 0.01),
    nearstat::nn_analysis(tors, 99, process = nearstat::hard_core_process(0.1)),
    nearstat::envelope_test(tors, nsim = 39, process = nearstat::r_pattern(like = tors, nsim = 39)),
    nearstat::pnnmean(0.002, 200), stats::runif(1)
  )
}
on_threads <- function(threads) {
  withr::with_options(list(nearstat.threads = threads), simulate_everything())
}

test_that("a seed fixes every result, on any number of threads", {
  expect_identical(on_threads(1), on_threads(2))
  withr::local_seed(1)
  expect_false(identical(rnnmean(5, 10), rnnmean(5, 10)))
  expect_identical(seeded(rnnmean(500, 10))[1:5], seeded(rnnmean(5, 10)))
  withr::local_options(nearstat.threads = 0)
  expect_refusal(nn_dist(bodmin_tors), "argument", "nearstat.threads")
})

test_that("forked children agree with a parent that has used threads", {
  skip_on_os("windows")
  skip_on_cran() # Two children of two threads each.
  expected <- on_threads(2)
  expect_identical(parallel::mclapply(1:2, on_threads, mc.cores = 2), list(expected, expected))
})

test_that("the workers of a future plan give the results of a local run", {
  skip_unless_installed()
  skip_if_not_installed("future.apply")
  skip_on_cran()
  expected <- on_threads(2)
  previous <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(previous))
  where <- function(schedule, control) list(c(Sys.getpid(), control$threads))
  expect_equal(run_replicates(where, nsim = 10), list(c(Sys.getpid(), 2)))
  barely_begun <- function(schedule, control) {
    if (schedule$batches == schedule$nsim) {
      Sys.sleep(0.01)
      control$progress(1e-6)
    }
    list(c(Sys.getpid(), control$threads))
  }
  workers <- simplify2array(run_replicates(barely_begun, nsim = 10))
  expect_length(setdiff(workers[1, ], Sys.getpid()), 2)
  expect_equal(workers[2, ], c(1, 1))
  withr::local_options(nearstat.local_seconds = 0)
  expect_identical(simulate_everything(), expected)
})

test_that("the default number of threads follows parallelly's settings", {
  withr::local_options(nearstat.threads = NULL)
  expect_equal(thread_count(), unname(parallelly::availableCores()))
  withr::local_options(parallelly.availableCores.custom = function() 1L)
  expect_equal(thread_count(), 1)
})

thread_total <- function() length(list.files("/proc/self/task"))

test_that("an error while polling stops the threads and reaches the caller", {
  before <- thread_total()
  job <- simulate_statistics(null_model(uniform_in(1e5)), list(mean_distance_statistic()), 1e5)$job
  control <- list(threads = 2, progress = function(share) stop("enough"))
  for (copies in 1:3) expect_error(cpp_run_jobs(rep(list(job), copies), control), "enough")
  expect_identical(thread_total(), before)
})

test_that("an interrupt ends long work of every kind, and leaves R usable", {
  skip_unless_installed()
  skip_on_cran()
  skip_on_os("windows")
  session <- callr::r_session$new()
  withr::defer(session$kill())
  session$run(function() {
    library(nearstat)
    loadNamespace("cli") # It starts a thread of its own.
    options(nearstat.threads = 2, cli.progress_show_after = Inf)
    set.seed(1)
    cells <- data.frame(image = 1:200, x = runif(2e5), y = runif(2e5))
    images <- point_pattern(cells, window = c(0, 1, 0, 1), by = "image")
    list2env(list(many = r_pattern(uniform_process(2e5)), images = images), globalenv())
  })
  threads <- session$run(thread_total)
  # Each would run for far longer than the test waits.
  jobs <- alist(
    clark_evans_test(r_pattern(uniform_process(1e5)), nsim = 1e6),
    g_est(r_pattern(uniform_process(5000)), rotations = 1e5),
    pscan(rep(140, 1e4), 1e4, 0.01), pnnmean(rep(5e-5, 1e3), 1e4),
    k_est(many, r = 2), pcf_est(many, r = 1:9 / 5), envelope_test(many, "J", nsim = 1e4),
    nn_analysis(many, 1e5, process = hard_core_process(1e-9)),
    nn_analysis(r_pattern(uniform_process(1e5), c(0, 1, 0, 1, 0, 1)), 1e5),
    type_test(many, rep(1:2, 1e5), nsim = 1e7), scan_clusters(many$x, nsim = 1e6, interval = 0:1),
    envelope_test(images, c("F", "pcf"), r = 1:50 / 100, nsim = 9999),
    compare_groups(images[1:40], rep(1:2, 20), nsim = 5e7)
  )
  for (job in jobs) {
    session$call(function(job) {
      tryCatch(eval(job), interrupt = function(condition) "interrupted")
    }, list(job))
    Sys.sleep(1)
    session$interrupt()
    # Progress reports come first, with code 301.
    reply <- list(code = 301)
    while (reply$code == 301 && session$poll_process(30000) == "ready") reply <- session$read()
    expect_identical(reply$result, "interrupted", label = deparse1(job))
    expect_identical(session$run(thread_total), threads)
  }
  expect_equal(session$run(function() nearstat::nn_dist(c(0, 2))), c(2, 2))
})

all_pairs_job <- function(n) {
  statistics <- list(pair_statistic(2, "none"))
  list(kind = "measure", pattern = uniform_in(n), statistics = statistics, seed = 0)
}

test_that("a time limit ends long work at the first poll after it", {
  skip_on_cran()
  withr::defer(setTimeLimit())
  polls <- 0
  # Polls are 0.1 s apart.
  control <- list(threads = 2, progress = function(share) {
    polls <<- polls + 1
    setTimeLimit(elapsed = 0.09)
  })
  expect_error(cpp_run_jobs(list(all_pairs_job(1e5)), control), "time limit")
  expect_identical(polls, 1)
})

test_that("a sum of 10^12 pairs shows progress within the first of its 256 blocks", {
  skip_on_cran()
  polls <- 0
  control <- list(threads = 2, progress = function(share) {
    polls <<- polls + 1
    if (share > 0 && share < 1 / 256) stop("moving")
    if (polls > 200) stop("stuck")
  })
  expect_error(cpp_run_jobs(list(all_pairs_job(1e6)), control), "moving")
})

test_that("long work shows a progress bar", {
  withr::local_options(
    cli.progress_show_after = 0, cli.dynamic = FALSE, cli.progress_handlers_only = "logger"
  )
  kernel <- function(control) control$progress(0.5)
  expect_output(call_kernel(kernel), "500/1000")
})

test_that("functions that draw no random numbers leave the seed alone", {
  withr::local_preserve_seed()
  suppressWarnings(rm(".Random.seed", envir = globalenv()))
  X <- point_pattern(as.data.frame(bodmin_tors), window = bodmin_tors)
  list(
    nn_dist(X), nn_which(X), nn_cross(X, X), nn_chains(X), summary(X), clark_evans(X),
    clark_evans_test(X, method = "asymptotic"), quadrat_count(X), g_est(X, correction = "all"),
    g_true(paper_processes()[[1]], 0.1), line_nn_test(atresia_cases), line_nn_moments(5),
    qnnmean(0.1, 5), scan_test(atresia_cases, 100), qscan(0.1, 3, 10)
  )
  expect_false(exists(".Random.seed", globalenv()))
})
