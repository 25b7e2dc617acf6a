# The null models that draw on other places: sites, controls, and the user's own patterns. They are
# called as those of null-kinds.R are.

read_places <- function(places, X, arg) as_pattern_beside(places, X, arg, "read_places")

site_null <- function(X, process, find_recording, sampler, nsim) {
  sites <- read_places(process$sites, X, "sites")
  recording <- find_recording(X, sites)
  X <- recording$pattern
  sites <- keep_vacant(keep_inside(sites, X, "site"), X, process[["taken"]], "site")
  n <- length(X$x)
  own_sites <- match_sites(X, sites, process$replace)
  if (n == length(sites$x) && !process$replace) {
    abort_or_warn(
      X, "all_sites_taken", "model",
      "Every site is one of the {nouns(X)}, so there is nothing to choose.",
      "Give all the places where one could have been, not only those where one was."
    )
  }
  label <- paste0(
    "a random ", format_count(n), " of ", format_counted(length(sites$x), "site"),
    if (process$replace) ", with replacement"
  )
  sampled <- sampler(recording, sites, own_sites, process$replace)
  sampled_null(recording, process, sampled, label, "a random choice of the sites")
}

# The sampler gives the number of `controls` that it could use.
control_null <- function(X, process, find_recording, sampler, nsim) {
  controls <- read_places(process$controls, X, "controls")
  recording <- find_recording(X, controls)
  X <- recording$pattern
  controls <- keep_vacant(keep_inside(controls, X, "control"), X, process[["taken"]], "control")
  warn_cases_among_controls(X, controls)
  sampled <- sampler(recording, controls)
  label <- paste(
    "a random", format_count(length(X$x)), "of the cases and",
    format_counted(sampled$controls, "control")
  )
  sampled_null(recording, process, sampled, label, "the controls")
}

keep_inside <- function(places, X, noun) {
  inside <- in_window(places, window_of(X))
  if (!any(inside)) {
    abort(
      c("model", "outside"), "No {noun} is inside the {region_name(X)}.",
      "Check that they are for the same place or period as the {nouns(X)}, and in the same
       coordinates and unit."
    )
  }
  if (!all(inside)) {
    inform("outside", "Left out {format_counted(sum(!inside), noun)} outside the {region_name(X)}.")
  }
  take_points(places, inside)
}

# X is one type, and cannot be drawn onto the places `taken` by another that stays.
keep_vacant <- function(places, X, taken, noun) {
  if (is.null(taken)) {
    return(places)
  }
  is_at <- function(points) nearest_place(places, points)$dist <= space_of(X)$same_place(X)
  is_taken <- is_at(taken)
  if (!any(is_taken)) {
    return(places)
  }
  if (all(is_taken | is_at(points_of(X)))) {
    abort(
      "model", "Every {noun} is one of the {nouns(X)}, and those of {.arg to} stay where they are.",
      "Leave {.arg process} out to shuffle the types over these places, or give other {noun}s too."
    )
  }
  inform("model", "Left out {format_counted(sum(is_taken), noun)} held by {.arg to}, which stays.")
  take_points(places, !is_taken)
}

nearest_place <- function(points, places) {
  call_kernel(cpp_nn_cross, points_of(points), places, 1L, numeric())
}

# The site of each point.
match_sites <- function(X, sites, replace) {
  space <- space_of(X)
  found <- nearest_place(X, sites)
  strays <- which(found$dist > space$same_place(X))
  if (length(strays) > 0) {
    abort(
      c("model", "sites"),
      "{format_some_of(strays, X)} {cli::qty(length(strays))}{?is/are} not at a site. The first is
       {space$name_point(strays[1], X)}, {format_length(found$dist[strays[1]], X$unit, 3)} from the
       nearest.",
      "The sites must include the {nouns(X)}. For separate places, use {.fn control_process}."
    )
  }
  if (!replace && anyDuplicated(found$which) > 0) {
    count <- length(sites$x)
    excess <- tabulate(found$which, count) - tabulate(nearest_place(sites, sites)$which, count)
    if (any(excess > 0)) {
      abort(
        c("model", "sites"), "{sum(excess > 0)} site{?s} hold{?s/} more than one {space$noun}.",
        "If a site can, use {.code site_process(replace = TRUE)}."
      )
    }
  }
  found$which
}

# Controls that tie with each other may well tie with the cases too.
warn_cases_among_controls <- function(X, controls) {
  tied_share <- (1 + length(call_kernel(cpp_duplicates, controls))) / (1 + length(controls$x))
  chance <- min(1, 2 * tied_share)^length(X$x)
  if (chance < 1e-4 && all(nearest_place(X, controls)$dist <= space_of(X)$same_place(X))) {
    warn(
      "model", "Every case is also among the controls, and so is counted twice.",
      "Leave the cases out of {.arg controls}, or use {.fn site_process}."
    )
  }
}

# The sampler decides when to `read()` the patterns, and so how many, and it finds the recording.
given_null <- function(X, process, find_recording, sampler, nsim) {
  listed <- length(process$patterns)
  count <- if (listed > 0) listed else check_nsim(nsim %||% 199)
  read <- function(count) {
    if (listed > 0) {
      lapply(process$patterns[seq_len(count)], read_given, X)
    } else {
      call_simulator(process$simulator, count, X)
    }
  }
  sampled <- sampler(X, find_recording, read, count)
  label <- if (listed > 0) "the given patterns" else "patterns from the given simulator"
  sampled_null(sampled$recording, process, sampled, label, label, nsim = count, most = count)
}

call_simulator <- function(simulator, nsim, X, read = read_given) {
  lapply(cli::cli_progress_along(seq_len(nsim), "Simulating"), function(i) {
    made <- withCallingHandlers(simulator(), error = function(error) {
      abort(
        c("model", "argument"),
        "The function given as {.arg process} failed: {conditionMessage(error)}",
        "It must take no arguments and return one pattern. For a density, use
         {.fn weighted_process}."
      )
    })
    # simulate() returns a list of one.
    made <- read(if (is_pattern_list(made) && length(made) == 1) made[[1]] else made, X)
    if (i == 1) check_total_points(nsim * length(made$x))
    made
  })
}

read_given <- function(pattern, X) {
  if (!is.list(pattern) && !is.matrix(pattern) && !isS4(pattern) && !is_column(pattern)) {
    abort(
      "argument", "{.arg process} must give patterns {space_of(X)$where}, not {describe(pattern)}.",
      "See {.code ?null_models}."
    )
  }
  read_places(pattern, X, "process")
}

# The parts of the user's patterns that lie in the region of X.
crop_given <- function(patterns, X) {
  space <- space_of(X)
  sizes <- lengths(lapply(patterns, `[[`, "x"))
  together <- sapply(space$axes, simplify = FALSE, function(axis) {
    as.double(unlist(lapply(patterns, `[[`, axis)))
  })
  inside <- in_window(together, window_of(X))
  advice <- markup("Simulate them in the data's {space$region}, coordinates and unit.")
  if (length(inside) > 0 && !any(inside)) {
    abort(c("model", "argument"), "The given patterns lie outside the {space$region}.", advice)
  }
  if (!all(inside)) {
    abort_or_warn(
      X, "given", c("outside", "argument"),
      "{format_number(100 * mean(!inside), 2)}% of the given patterns' {nouns(X)} are outside the
       {space$region}, and cannot be used.",
      advice
    )
    owner <- factor(rep(seq_along(patterns), sizes), seq_along(patterns))
    patterns <- Map(take_points, patterns, split(inside, owner))
  }
  if (any(sizes < 2)) {
    abort_or_warn(
      X, "given", c("model", "argument"),
      "{sum(sizes < 2)} of the given patterns {?has/have} fewer than 2 {nouns(X)}; the first is
       number {which(sizes < 2)[1]}.",
      "Give patterns with about as many {nouns(X)} as the data."
    )
  }
  patterns
}
