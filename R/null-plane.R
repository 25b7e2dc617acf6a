# Null models off a line. Each is a function of the pattern and the process, which returns
# new_null(); its recipe has a `kind` in the table of src/processes.cpp.

null_model <- function(X, process = NULL) {
  process <- as_process(process)
  check_null_offered(process, X)
  fit <- switch(process$kind %||% "even",
    even = even_null,
    weighted = weighted_null,
    local = local_null,
    site = site_null,
    control = control_null,
    hard_core = hard_core_null,
    given = given_null,
    free_null
  )
  null <- fit(X, process)
  if (!is_planar(X)) null$kinds <- kinds_in(null$pattern$window)
  null
}

# The null model of whatever the user gave as a pattern.
read_null <- function(X, window, process, read = as_spatial) {
  null_model(read_for_model(read(X, window, need_window = FALSE), process), process)
}

even_label <- "points scattered evenly at random"

even_null <- function(X, process) {
  recording <- read_recording(with_window(X))
  recorded_null(recording, process, list(kind = "uniform", n = length(X$x)), even_label)
}

# One of ?processes.
free_null <- function(X, process) {
  recording <- read_recording(with_window(X))
  window <- recording$pattern$window
  check_mean_count(check_free_process(process), window_size(window), window)
  title <- sub("^(U|Pe)", "\\L\\1", format_process(process), perl = TRUE)
  is_random <- process$kind %in% c("uniform", "poisson")
  recorded_null(
    recording, process, process, paste("a", title), if (is_random) "random" else "the model's"
  )
}

recorded_null <- function(recording, process, recipe, ...) {
  recipe <- with_recording(recipe, recording)
  new_null(recording$pattern, process, recipe, ..., notes = recording$notes)
}

# The even model, for a method that does not simulate it.
theory_null <- function(X, need_window = TRUE) {
  new_null(if (need_window) with_window(X) else X, NULL, NULL, even_label)
}

# Whether the simulations are exact, evenly scattered points, for which theory gives expectations.
is_plain_even <- function(null) is.null(null$process) && null$recipe$kind == "uniform"
