# Runs a function over the patterns of a collection.

# Passes X by name, so that the call in an error or a traceback does not hold the whole pattern.
call_on <- function(X, fun, arguments) do.call(function(...) fun(X, ...), arguments, quote = TRUE)

map_patterns <- function(patterns, start, fun, ...) {
  # Errors are slow to format, so reuse those for 0 or 1 points: a fine grid can give thousands.
  refusals <- vector("list", 2)
  attempt_each(length(patterns), function(i) {
    start(i)
    n <- length(patterns[[i]]$x)
    if (n > 1) {
      return(fun(patterns[[i]], ...))
    }
    if (!is.null(refusals[[n + 1]])) stop(refusals[[n + 1]])
    withCallingHandlers(
      fun(patterns[[i]], ...),
      nearstat_error_too_few_points = function(error) refusals[[n + 1]] <<- error
    )
  })
}

# Calls `runner(patterns, start, ...)` here, or on a share of the patterns on each worker. It calls
# `start(i)` before each pattern, which gives that one its own seed, so that no result depends on
# how the patterns were shared out. Seeds follow the names, and not the order of the table's rows.
run_patterns <- function(X, runner, ..., stay_here = FALSE) {
  if (length(X) == 0) abort("too_few_points", "The collection is empty.")
  seeds <- sample.int(.Machine$integer.max, length(X))[order(label_order(pattern_names(X)))]
  state <- get(".Random.seed", globalenv())
  on.exit(assign(".Random.seed", state, globalenv()))
  patterns <- unname(unclass(X))
  share <- function(index) list(patterns = patterns[index], seeds = seeds[index], state = state)
  workers <- if (stay_here) 1 else min(future_workers(), length(X))
  tryCatch(
    run_share(
      share(seq_along(X)), runner, ..., patience = if (workers > 1) local_seconds() else Inf
    ),
    nearstat_too_long = function(condition) {
      # Shared out in order of size, so that the workers finish together.
      indices <- lapply(unname(split(order(pattern_sizes(X)), seq_along(X) %% workers)), sort)
      join_runs(on_workers(lapply(indices, share), run_share, runner, ...), indices)
    }
  )
}

run_share <- function(share, runner, ..., patience = Inf) {
  count <- length(share$seeds)
  report <- progress_reporter("Patterns", patience)
  started <- 0
  due <- seconds_now() + 0.1
  tick <- function(part = 0) {
    if (seconds_now() < due) {
      return()
    }
    report((started - 1 + part) / count)
    due <<- seconds_now() + 0.1
  }
  start <- function(i) {
    started <<- started + 1
    tick()
    set.seed(share$seeds[i])
  }
  # The state carries the kind of generator to a worker.
  assign(".Random.seed", share$state, globalenv())
  as_one_job(tick, runner(share$patterns, start, ...))
}
