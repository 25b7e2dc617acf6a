# The long steps of the tests, which are put off so that those of many patterns can run together.
#
# A job is a list of its `kind`, as in src/jobs.cpp, and its inputs. A function that starts one
# returns a pending value: then() says what to make of it, and now() works it out. Both take a plain
# value too.

later <- function(job, resume = identity) {
  pending <- list(job = job, resume = resume)
  class(pending) <- "nearstat_pending"
  pending
}

is_pending <- function(value) inherits(value, "nearstat_pending")

# `step(value, ...)`, which may start another job.
then <- function(value, step, ...) {
  if (!is_pending(value)) {
    return(step(value, ...))
  }
  force(step)
  list(...)
  later(value$job, function(result) then(value$resume(result), step, ...))
}

now <- function(value) {
  while (is_pending(value)) value <- value$resume(run_job(value$job))
  value
}

# How an exported test ends: with now(), unless call_pending() called it.
conclude <- function(value, step = identity, ...) {
  value <- then(value, step, ...)
  if (inherits(parent.frame(2), "nearstat_gatherer")) value else now(value)
}

# By name, since a test would spend its time deparsing the pattern.
call_pending <- function(X, test, arguments) {
  gatherer <- new.env(parent = baseenv())
  gatherer$X <- X
  class(gatherer) <- "nearstat_gatherer"
  do.call(test, c(list(quote(X)), arguments), envir = gatherer)
}

# A job of replicates, whose seed is drawn at once.
simulate_later <- function(kind, ..., nsim, batch_size = 1) {
  later(list(schedule = new_schedule(nsim, batch_size), kind = kind, ...))
}

run_job <- function(job) {
  if (is.null(job$schedule)) {
    return(call_kernel(cpp_run_jobs, list(job))[[1]])
  }
  share_schedule(job$schedule, run_part, job, combine = join_parts)
}

run_part <- function(job, schedule, control) {
  job$schedule <- schedule
  cpp_run_jobs(list(job), control)[[1]]
}

# A result is a vector, or a list of matrices with a column for each replicate.
join_parts <- function(...) if (is.list(..1)) Map(cbind, ...) else c(...)
