# The user's own patterns, or simulator, off a line.

given_null <- function(X, process) {
  recording <- read_recording(with_window(X))
  X <- recording$pattern
  count <- length(process$patterns)
  label <- if (count > 0) "the given patterns" else "patterns from the given simulator"
  # The recipe depends on how many are wanted.
  recipe <- function(nsim) {
    patterns <- if (count > 0) {
      lapply(process$patterns[seq_len(nsim)], read_given, X)
    } else {
      call_simulator(process$simulator, nsim, X)
    }
    with_recording(list(kind = "given", patterns = crop_given(patterns, X$window)), recording)
  }
  new_null(
    X, process, recipe, label, label,
    notes = recording$notes, nsim = if (count > 0) count else 199,
    most = if (count > 0) count else Inf
  )
}

call_simulator <- function(simulator, nsim, X) {
  check_total_points(nsim * length(X$x))
  lapply(cli::cli_progress_along(seq_len(nsim), "Simulating"), function(i) {
    made <- withCallingHandlers(simulator(), error = function(error) {
      abort(
        "model", "The function given as {.arg process} failed: {conditionMessage(error)}",
        "It must take no arguments and return one pattern. For a density, use
         {.fn weighted_process}."
      )
    })
    # simulate() returns a list of one.
    read_given(if (is_pattern_list(made) && length(made) == 1) made[[1]] else made, X)
  })
}

read_given <- function(pattern, X) {
  if (!is.list(pattern) && !is.matrix(pattern) && !isS4(pattern)) {
    abort(
      "argument", "{.arg process} must give patterns {space_of(X)$where}, not {describe(pattern)}.",
      "See {.code ?null_models}."
    )
  }
  read_beside(pattern, X, "process")
}

crop_given <- function(patterns, window) {
  columns <- sapply(space_of(window)$axes, simplify = FALSE, function(name) {
    lapply(patterns, `[[`, name)
  })
  inside <- in_window(lapply(columns, function(values) as.double(unlist(values))), window)
  if (all(inside)) {
    return(patterns)
  }
  if (!any(inside)) {
    abort(
      "model", "No point of the given patterns is inside the window.",
      "Simulate them in the data's window, coordinates and unit."
    )
  }
  warn(
    "outside",
    "Left out {format_number(100 * mean(!inside), 2)}% of the given patterns' points, which are
     outside the window.",
    "Check that they were simulated in the data's window."
  )
  owner <- factor(rep(seq_along(patterns), lengths(columns$x)), seq_along(patterns))
  Map(take_points, patterns, split(inside, owner))
}
