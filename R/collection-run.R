# The one runner of a function over the patterns of a collection.

# What an exported test hands a collection to. The test is called on each pattern, with the
# arguments that the user gave.
test_each <- function(X, name, test = sys.function(sys.parent()), frame = parent.frame()) {
  arguments <- given_arguments(test, frame)
  X <- as_collection(X, arguments$window, arguments$interval)
  arguments[c("window", "interval")] <- NULL
  new_results(X, run_test(X, test, arguments), name)
}

# nn_analysis() may have a table to cut up first, and its `...` are for the constructor.
analyse_each <- function(X, name, by, window, interval, nsim, alternative, process, type, ...) {
  options <- names(Filter(Negate(is.null), list(...)))
  if (is.null(by) && length(options) == 0) {
    X <- as_collection(X, window, interval)
  } else {
    on_line <- !is.null(interval) || any(c("counts", "along", "circular") %in% options) ||
      (is.null(window) && !any(c("y", "coords") %in% options) && holds_events(X, by, type))
    has_options(NULL, list(...), if (on_line) "line_pattern" else "point_pattern")
    if (is_several(X)) by <- by %||% "pattern"
    unneeded <- if (!is.null(type)) paste0("nearstat_warning_", c("estimated_window", "duplicates"))
    X <- suppressWarnings(classes = unneeded %||% character(), if (on_line) {
      line_pattern(X, interval = interval, ..., by = by)
    } else {
      point_pattern(X, window = window, ..., by = by)
    })
  }
  arguments <- list(nsim = nsim, alternative = alternative, process = process, type = type)
  new_results(X, run_test(X, nn_analysis, arguments), name)
}

# Whether a table holds events on a line, once the columns that are spoken for are set aside.
holds_events <- function(X, by, type) {
  if (!is.data.frame(X) || inherits(X, "sf") || !is.character(by)) {
    return(FALSE)
  }
  rest <- as.data.frame(X)[!tolower(names(X)) %in% tolower(c(by, if (length(type) == 1) type))]
  is_bed(X) || holds_counts(rest) || sum(vapply(rest, could_be_events, NA)) == 1
}

given_arguments <- function(fun, frame) {
  is_given <- function(name) !eval(as.call(list(missing, as.name(name))), frame)
  mget(Filter(is_given, setdiff(names(formals(fun)), c("X", "..."))), frame)
}

run_test <- function(X, test, arguments) run_patterns(X, test_patterns, test, arguments)

# A row for each pattern: in batches where the test allows it, and otherwise by the test itself.
test_patterns <- function(patterns, start, test, arguments) {
  batched <- run_batches(patterns, start, test, arguments)
  rest <- setdiff(seq_along(patterns), unlist(batched$indices))
  singly <- gather_patterns(patterns[rest], function(i) start(rest[i]), function(X) {
    then(call_pending(X, test, arguments), result_row)
  })
  join_runs(c(batched$runs, list(singly)), c(batched$indices, list(rest)))
}

# By name, since a test would spend its time deparsing the pattern.
call_on <- function(X, fun, arguments) do.call(fun, c(list(quote(X)), arguments))

map_patterns <- function(patterns, start, fun, ...) {
  # A fine grid has thousands of cells with no point or one, and wording an error is slow.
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
# how the patterns were shared out.
run_patterns <- function(X, runner, ...) {
  if (length(X) == 0) abort("too_few_points", "The collection is empty.")
  seeds <- sample.int(.Machine$integer.max, length(X))
  state <- get(".Random.seed", globalenv())
  on.exit(assign(".Random.seed", state, globalenv()))
  patterns <- unname(unclass(X))
  share <- function(index) list(patterns = patterns[index], seeds = seeds[index], state = state)
  workers <- min(future_workers(), length(X))
  tryCatch(
    run_share(
      share(seq_along(X)), runner, ..., patience = if (workers > 1) local_seconds() else Inf
    ),
    nearstat_too_long = function(condition) {
      # Dealt by size, so that the workers finish together.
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
