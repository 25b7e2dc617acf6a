# Null models, for every space. null_model() fits a `process` to a pattern, in three steps:
#
# 1. The kind's function, in null-kinds.R, checks the data against the model, and labels it.
# 2. It calls the space's sampler of that kind. That gives the `recipe` that the core draws from,
#    with a `kind` that src/processes.cpp knows, and perhaps a `pattern` or `nsim` of its own.
# 3. The data's recording, such as their rounding, is applied to that recipe: see recording.R.
#
# The result has the fields of new_null(), and the `sample`, `window` and `recipe` that the kernels
# take. `...` are for the space's find_recording(). If X is a part of a pattern, it may be given the
# recording of the `whole`.
null_model <- function(X, process = NULL, nsim = NULL, ..., whole = NULL) {
  process <- check_moves_points(as_process(process))
  kind <- process$kind %||% "even"
  check_null_offered(kind, X)
  space <- space_of(X)
  fit <- switch(kind,
    even = even_null, weighted = weighted_null, local = local_null, site = site_null,
    control = control_null, hard_core = hard_core_null, given = given_null, parametric_null
  )
  find_recording <- function(X, others = NULL) {
    X <- space$enclose(X, others)
    if (is.null(whole)) space$find_recording(X, kind, ...) else space$narrow_recording(whole, X)
  }
  null <- fit(X, process, find_recording, space$samplers[[kind]], nsim)
  space$apply_recording(null)
}

check_moves_points <- function(process) {
  if (is_process(process, "shift")) {
    abort(
      "option", "Shifts move one type against another, and this test takes all the points alike.",
      "Use {.fn type_test}, {.code nn_analysis(type =)} or {.code envelope_test(from =, to =)}."
    )
  }
  if (!is.null(process[["within"]])) {
    abort(
      "option", "{.arg within} is for shuffling types or marks, and this test moves the points.",
      "To test each compartment by itself, give its polygons as {.arg by}. To allow for their
       densities, give them with their counts to {.fn weighted_process}."
    )
  }
  process
}

# `pattern` is the data as they are to be measured. `label` names the model in plain words, and
# `than` ends "more clustered than". `...` may have `notes` on how the data were recorded, the
# model's default `nsim` and the `most` that it allows, the `reach` (its curves' largest r), and
# further fields that results keep, as `described`.
new_null <- function(pattern, process, label, than = "random", ...) {
  list(pattern = pattern, process = process, label = label, than = than, ...)
}

# new_null(), with the `recording` and the fields of `sampled`, the list that the sampler returned.
sampled_null <- function(recording, process, sampled, label, ...) {
  null <- new_null(
    recording$pattern, process, label, ..., notes = recording$notes, recording = recording
  )
  null[names(sampled)] <- sampled
  null
}

# The null model of whatever the user gave as a pattern.
read_null <- function(X, window, interval, process, nsim) {
  X <- read_for_model(as_pattern(X, window, interval, need_region = FALSE), process)
  null_model(X, process, nsim)
}

# The even model, for a method that does not simulate it.
theory_null <- function(X) new_null(X, NULL, even_label(X))

# Whether the simulations are exact, evenly scattered points, for which theory gives expectations.
is_plain_even <- function(null) is.null(null$process) && !null$is_rounded

# A recipe that holds the user's patterns is a function of their number.
null_recipe <- function(null, nsim) if (is.function(null$recipe)) null$recipe(nsim) else null$recipe

# NULL is the even model.
as_process <- function(process) {
  if (is.null(process) || inherits(process, "nearstat_process")) {
    return(if (!is.null(process)) check_process_intact(process))
  }
  if (is.function(process)) {
    return(new_process("given", simulator = process))
  }
  if (is.list(process) && length(process) > 0 && is_plain_list(process)) {
    return(new_process("given", patterns = unname(unclass(process))))
  }
  abort(
    "argument",
    "{.arg process} must be a model, a list of patterns or a function that returns one, not
     {describe(process)}.",
    if (inherits(process, c("ppm", "kppm", "dppm", "slrm"))) {
      "For a fitted model, give {.code simulate(fit, nsim = 199)}."
    } else if (inherits(process, c("im", "SpatRaster", "sf"))) {
      "For a density, give {.code weighted_process(density)}."
    } else {
      "See {.code ?null_models}."
    }
  )
}

is_plain_list <- function(x) !is.object(x) || inherits(x, c("solist", "anylist", "listof"))

null_nsim <- function(nsim, null, default = NULL) {
  nsim <- check_nsim(nsim %||% null$nsim %||% default, length(null$pattern$x))
  if (nsim > (null$most %||% Inf)) {
    abort(
      "argument",
      "{.arg nsim} is {format_count(nsim)}, but {.arg process} has {null$most} pattern{?s}.",
      "Leave {.arg nsim} out, or give more patterns."
    )
  }
  nsim
}

# Exact and asymptotic methods know only the even model.
check_method_takes <- function(process, method) {
  if (!is.null(process) && method != "MonteCarlo") {
    abort(
      "option", "The {method} method holds only for evenly scattered points, not {.arg process}.",
      "Use {.code method = \"MonteCarlo\"}, or leave {.arg process} out."
    )
  }
}

# What a result keeps of its null model.
describe_null <- function(null) {
  if (!is.null(null)) {
    model <- list(
      kind = null$process$kind %||% "even", label = null$label, than = null$than,
      notes = c(null$notes, window_note(null$pattern$window))
    )
    c(model, null$described)
  }
}

cat_null <- function(model) {
  if (!is.null(model)) {
    text <- paste(c(model$label, model$notes), collapse = "; ")
    cat_wrapped(paste("null model:", text), exdent = 2)
  }
}

# What to add to a finding of clustering.
uneven_caveat <- function(model) {
  if (identical(model$kind, "even")) {
    "Uneven density looks the same: to allow for it, give a null model as `process` (see
     ?null_models)."
  }
}

# Evaluates `X`, and checks its size. Under the site and control models the simulations have
# duplicates too, so the data's need no warning.
read_for_model <- function(X, process, ...) {
  if (is_process(process, c("site", "control"))) {
    ignoring("duplicates", X)
  }
  check_enough_points(X, ...)
  X
}
