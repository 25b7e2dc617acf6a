# What the Clark-Evans and Skellam tests share.

# `m` and `area` belong to the textbook test, so they select it.
choose_distance_method <- function(method, m, area) {
  methods <- c("MonteCarlo", "asymptotic")
  if (is.null(m) && is.null(area)) {
    return(check_option(method, methods))
  }
  if (!identical(method, methods) && check_option(method, methods) != "asymptotic") {
    abort_textbook_only()
  }
  "asymptotic"
}

abort_textbook_only <- function() {
  abort(
    "option",
    "{.arg m} and {.arg area} select the uncorrected asymptotic test.",
    "Leave out {.arg method} and {.arg correction}, or leave out {.arg m} and {.arg area}."
  )
}

# The pattern with `n`, `m` and `area` checked against it. Given an area, it needs no window.
read_distance_data <- function(X, m, area, process = NULL, method = "asymptotic", nsim = NULL) {
  if (!is.null(process) && !is.null(m %||% area)) {
    abort(
      "option", "{.arg m} and {.arg area} select the textbook test, which takes no {.arg process}.",
      "Leave out {.arg m} and {.arg area}, or leave out {.arg process}."
    )
  }
  check_method_takes(process, method)
  X <- read_for_model(X, process)
  if (method != "MonteCarlo" && !has_feature(X, "formulae")) {
    check_offered(method, "MonteCarlo", "The %s method", space_of(X)$where)
  }
  n <- length(X$x)
  if (!is.null(area)) {
    area <- check_positive(as_quantity(area, X$unit, "area", power = 2, assume = TRUE), "area")
  }
  if (!is.null(m) && check_count(m) > n) {
    abort(
      "argument", "{.arg m} is {format_count(m)}, but there are only {n} points.",
      "Use {.arg m} of at most {n}."
    )
  }
  if (!is.null(area)) check_area_holds(X, area)
  null <- if (method == "MonteCarlo") {
    null_model(X, process, nsim)
  } else {
    theory_null(if (is.null(area)) with_region(X) else X)
  }
  X <- null$pattern
  if (method != "MonteCarlo") warn_rounding_ignored(X)
  list(X = X, n = n, m = as.double(m %||% n), area = area %||% X$window$area, null = null)
}

check_area_holds <- function(X, area) {
  hull <- hull_ring(X$x, X$y)
  least <- if (nrow(hull) >= 3) ring_area(hull) else 0
  # The hull of n uniform points seldom fills so little of a convex region.
  is_vast <- least > 0 && area > least * (4 + 100 / (length(X$x) - 2)^2)
  if (area < least * (1 - 1e-6) || is_vast) {
    warn(
      "area",
      "{.arg area} is {format_number(area)}, {if (is_vast) paste(format_number(area / least, 2),
       'times') else 'less than'} the points' convex hull ({format_number(least)}).",
      "Check that it is in the square of the coordinates' unit{if (!is.null(X$unit))
       paste0(' (', unit_label(X$unit), ')') else ''}."
    )
  }
}

# The mean of `values`, or of a random m of them.
subsample_means <- function(values, m, nsim = 1) {
  if (m == length(values)) {
    return(rep(mean(values), nsim))
  }
  run_plan(plan_replicates("subsample_means", values = values, m = m, nsim = nsim))
}

# On a line there may be several corrections, each with its value.
mean_distance_statistic <- function(correction = "none", squared = FALSE) {
  list(kind = "mean_distance", correction = correction, squared = squared)
}

correction_label <- function(correction) {
  switch(correction,
    none = "no edge correction",
    donnelly = "Donnelly's correction",
    paste(correction, "correction")
  )
}

subsample_label <- function(data) {
  if (data$m < data$n) paste("a subsample of", format_count(data$m))
}
