# The R side of the replicate runner: one seed, and ranges of batches for workers.

# Returns the kernel's results for all batches, end to end.
run_replicates <- function(kernel, ..., nsim) share_schedule(new_schedule(nsim), kernel, ...)

# `combine` joins the results of workers.
share_schedule <- function(schedule, kernel, ..., combine = c) {
  workers <- min(future_workers(), schedule$batches)
  if (workers < 2) {
    return(run_schedule(schedule, kernel, ...))
  }
  # Sending a job takes about half a second, so it starts here, and moves only if it proves long.
  tryCatch(
    run_schedule(schedule, kernel, ..., patience = local_seconds()),
    nearstat_too_long = function(condition) {
      do.call(combine, on_workers(split_schedule(schedule, workers), run_schedule, kernel, ...))
    }
  )
}

new_schedule <- function(nsim, batch_size = 1) {
  list(
    seed = floor(stats::runif(2) * 2^32), nsim = nsim, batch_size = batch_size,
    first_batch = 0, batches = ceiling(nsim / batch_size)
  )
}

local_seconds <- function() {
  seconds <- getOption("nearstat.local_seconds", 1)
  check_number(seconds, min = 0, arg = "options(nearstat.local_seconds)")
}

run_schedule <- function(schedule, kernel, ..., patience = Inf) {
  call_kernel(kernel, ..., schedule = schedule, label = "Simulating", patience = patience)
}

# lapply(), with a worker for each part. They divide the caller's threads among them.
# Each part carries its own seeds.
on_workers <- function(parts, work, ...) {
  need_package("future.apply", "to simulate on the workers of a future plan")
  # R's generator must end in the same state as after a run without workers.
  state <- get(".Random.seed", globalenv())
  on.exit(assign(".Random.seed", state, globalenv()))
  future.apply::future_lapply(
    parts, work_on_threads, work, max(1, thread_count() %/% length(parts)), ...,
    future.globals = FALSE, future.packages = "nearstat", future.seed = NULL
  )
}

work_on_threads <- function(part, work, threads, ...) {
  saved <- options(nearstat.threads = threads)
  on.exit(options(saved))
  work(part, ...)
}

# Nobody can have set a plan without loading future.
future_workers <- function() {
  if (!isNamespaceLoaded("future") || !is.null(outer_job$control)) {
    return(1)
  }
  workers <- future::nbrOfWorkers()
  # A job scheduler reports no bound.
  if (is.finite(workers)) workers else 100
}

split_schedule <- function(schedule, parts) {
  cuts <- floor(seq(0, schedule$batches, length.out = parts + 1))
  lapply(seq_len(parts), function(part) {
    schedule$first_batch <- cuts[part]
    schedule$batches <- cuts[part + 1] - cuts[part]
    schedule
  })
}
