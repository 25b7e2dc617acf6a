# Spreads the threads across patterns: a few are taken as far as their next job, and those jobs run
# side by side. Each pattern keeps its own random state meanwhile.

# A pattern with more points, or a job of more bytes, keeps the threads busy by itself.
most_gathered <- list(points = 1000, bytes = 2^24)

# As map_patterns(), for a `fun` whose value may be pending.
gather_patterns <- function(patterns, start, fun) {
  sizes <- pattern_sizes(patterns)
  # Patterns of like size finish together. Those too small to test are refused together.
  turn <- (rank(sizes, ties.method = "first") - 1) %/% min(64, 4 * thread_count())
  indices <- unname(split(seq_along(patterns), replace(turn, sizes < 2, -1)))
  runs <- lapply(indices, function(index) {
    finish_jobs(map_patterns(patterns[index], function(i) start(index[i]), function(X) {
      suspend(if (length(X$x) > most_gathered$points) now(fun(X)) else fun(X))
    }))
  })
  join_runs(runs, indices)
}

suspend <- function(value) {
  while (is_pending(value) && job_bytes(value$job) > most_gathered$bytes) {
    value <- value$resume(run_job(value$job))
  }
  if (is_pending(value)) value$state <- get(".Random.seed", globalenv())
  value
}

# Its inputs and, roughly, its result.
job_bytes <- function(job) {
  width <- 1 + sum(lengths(lapply(job$statistics, `[[`, "r")))
  as.double(utils::object.size(job)) + 8 * width * max(0, job$schedule$nsim)
}

# A run of attempt_each(), with its pending values worked out.
finish_jobs <- function(run) {
  repeat {
    waiting <- which(vapply(run$values, is_pending, NA))
    if (length(waiting) == 0) {
      return(run)
    }
    pending <- run$values[waiting]
    results <- run_together(lapply(pending, `[[`, "job"))
    resumed <- attempt_each(length(pending), function(i) {
      assign(".Random.seed", pending[[i]]$state, globalenv())
      suspend(pending[[i]]$resume(results[[i]] %||% run_job(pending[[i]]$job)))
    })
    run <- join_runs(list(run, resumed), list(seq_along(run$values), waiting))
  }
}

# NULL if any job fails. They are then run one by one, so that the error stops only its own pattern.
run_together <- function(jobs) {
  tryCatch(call_kernel(cpp_run_jobs, jobs), nearstat_error = function(error) NULL)
}
