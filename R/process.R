#' Models of point patterns
#'
#' Describe a random process, to simulate with [r_pattern()], to test against as
#' `process` (see [null_models]), or to compare estimators on with [g_study()].
#'
#' * `uniform_process()`: exactly `n` independent uniform points. This is the default null model
#'   of every test.
#' * `poisson_process()`: the same with a Poisson number of points, `intensity` to a unit of area
#'   (or of length) on average.
#' * `neyman_scott_process()`: clusters. Unseen parents form a Poisson process of intensity
#'   `kappa`, and each one's offspring are displaced from it by \eqn{N(0, \sigma^2 I)}. Parents
#'   outside the window count too. With no `probs` this is the Thomas process.
#' * `perturbed_grid_process()`: a regular pattern. A square grid is shifted and turned at
#'   random, and each point is displaced by \eqn{N(0, \sigma^2 I)}.
#'
#' @param n A whole number: the number of points.
#' @param intensity A number: the mean number of points in a unit of area or length.
#' @param kappa A positive number: the intensity of the parents.
#' @param sigma A number, zero or more: the standard deviation of each coordinate's displacement.
#' @param sizes Whole numbers: the possible numbers of offspring. With no `probs`, one positive
#'   number: their Poisson mean.
#' @param probs Numbers that sum to 1: the chance of each of `sizes`.
#' @param spacing A positive number: the distance between neighbours in the grid.
#' @return A list of class `nearstat_process`, holding `kind`, the parameters and, but for the
#'   uniform model, `intensity`. Its `plot()` draws one pattern, and `as.data.frame()` lists the
#'   parameters.
#' @references Neyman, J. and Scott, E. L. (1958). Statistical approach to problems of cosmology.
#'   *Journal of the Royal Statistical Society B* 20, 1--43.
#' @examples
#' clusters <- neyman_scott_process(10, 0.05, sizes = 2:4, probs = c(0.5, 0.25, 0.25))
#' clusters
#' set.seed(1)
#' plot(r_pattern(clusters))
#' plot(perturbed_grid_process(0.15, 0.02))
#' @name processes
NULL

#' @rdname processes
#' @export
uniform_process <- function(n) {
  new_process("uniform", n = check_count(n, min = 0))
}

#' @rdname processes
#' @export
poisson_process <- function(intensity) {
  new_process("poisson", intensity = check_number(intensity, min = 0))
}

#' @rdname processes
#' @export
neyman_scott_process <- function(kappa, sigma, sizes, probs = NULL) {
  kappa <- check_positive(kappa)
  sigma <- check_number(sigma, min = 0, max = limits$coordinate)
  if (is.null(probs)) {
    if (!missing(sizes) && length(sizes) > 1) {
      abort("argument", "Several {.arg sizes} need {.arg probs}: the chance of each.")
    }
    sizes <- mean_size <- check_number(sizes, min = 0, max = 1e6)
  } else {
    sizes <- check_count(sizes, min = 0, max = 1e6, several = TRUE)
    probs <- check_probs(probs, length(sizes))
    mean_size <- sum(sizes * probs)
  }
  if (mean_size == 0) {
    abort("argument", "Every cluster would be empty.", "Give some {.arg sizes} above 0.")
  }
  new_process(
    "neyman_scott",
    kappa = kappa, sigma = sigma, sizes = sizes, probs = probs, mean_size = mean_size,
    intensity = kappa * mean_size
  )
}

#' @rdname processes
#' @export
perturbed_grid_process <- function(spacing, sigma) {
  spacing <- check_number(spacing, min = 1 / limits$coordinate, max = limits$coordinate)
  sigma <- check_number(sigma, min = 0, max = limits$coordinate)
  new_process("perturbed_grid", spacing = spacing, sigma = sigma, intensity = 1 / spacing^2)
}

new_process <- function(kind, ...) structure(list(kind = kind, ...), class = "nearstat_process")

is_process <- function(process, kinds) {
  inherits(process, "nearstat_process") && isTRUE(process$kind %in% kinds)
}

check_probs <- function(probs, count) {
  probs <- check_number(probs, min = 0, max = 1, several = TRUE)
  if (length(probs) != count) {
    abort("argument", "{.arg probs} has length {length(probs)}, but {.arg sizes} has {count}.")
  }
  if (abs(sum(probs) - 1) > 1e-8) {
    abort("argument", "{.arg probs} must sum to 1, not {format_number(sum(probs), 9)}.")
  }
  probs / sum(probs)
}

check_process <- function(process) {
  check_given(missing(process), "process")
  if (!inherits(process, "nearstat_process")) {
    abort(
      "argument", "{.arg process} must be a model, not {describe(process)}.",
      "Make one with, for instance, {.code uniform_process(100)}: see {.code ?processes}."
    )
  }
  check_process_intact(process)
}

# Whether a model can be simulated without a pattern to take its number of points from.
is_free_process <- function(process) {
  isTRUE(process$kind %in% c("uniform", "poisson", "neyman_scott", "perturbed_grid"))
}

check_free_process <- function(process) {
  check_given(missing(process), "process")
  if (!is_free_process(check_process(process))) {
    abort(
      "argument", "This model takes its number of points from a pattern, and there is none here.",
      "Give one to {.fn r_pattern} or {.fn plot} as {.code like = X}, or see {.code ?processes}."
    )
  }
  process
}

# The mean number of points in a region of this area or length, if it can be simulated.
check_mean_count <- function(process, measure, window = NULL) {
  count <- process[["n"]] %||% (process$intensity * measure)
  check_limit(
    count, limits$points, "The number of points in a pattern",
    if (is.null(process[["n"]])) {
      "Lower the intensity, and check that it is in the window's units."
    } else {
      "Lower {.arg n}."
    }
  )
  if (process$kind == "perturbed_grid" && !is.null(window)) {
    sides <- c(diff(window$xrange), diff(window$yrange)) + 16 * process$sigma
    check_limit(
      sum(sides^2) / process$spacing^2, 1e10, "The number of grid points to try",
      "Lower {.arg sigma}, or raise {.arg spacing}."
    )
  }
  count
}

process_parameters <- function(process) {
  Filter(Negate(is.null), process[switch(process$kind,
    uniform = "n",
    poisson = "intensity",
    neyman_scott = c("kappa", "sigma", "sizes", "probs"),
    perturbed_grid = c("spacing", "sigma"),
    local = "scale",
    hard_core = "distance",
    shift = "reach",
    character()
  )])
}

process_title <- function(process) {
  switch(process$kind,
    uniform = "Uniform process",
    poisson = "Poisson process",
    neyman_scott = "Neyman-Scott process",
    perturbed_grid = "Perturbed grid",
    weighted = paste("Independent points with the density of", process$name),
    local = local_title(process),
    shift = "Independent types, shifted at random",
    site = paste("A random choice of the sites in", process$name),
    control = paste("A random choice of the cases and the controls in", process$name),
    hard_core = "Hard-core process",
    given = "Given patterns"
  )
}

local_title <- function(process) {
  within <- process[["within"]]
  if (is.null(within)) {
    return("Points scattered within tiles")
  }
  name <- if (is.character(within) && length(within) == 1) within else process$name
  paste0("A shuffle within ", name, if (!is.null(process$scale)) " and within tiles")
}

format_process <- function(process) {
  values <- vapply(process_parameters(process), function(value) {
    toString(format_length(strip_unit(value), unit_of(value)))
  }, character(1))
  settings <- paste(names(values), "=", values, collapse = "; ")
  paste0(process_title(process), if (length(values) > 0) paste(":", settings))
}

#' @export
print.nearstat_process <- function(x, ...) {
  cat_wrapped(format_process(check_process(x)), exdent = 2)
  invisible(x)
}

#' @export
as.data.frame.nearstat_process <- function(x, ...) {
  values <- lapply(process_parameters(check_process(x)), as.double)
  if (length(values) == 0) values <- stats::setNames(list(NA_real_), NA)
  data.frame(
    process = x$kind, parameter = rep(names(values), lengths(values)),
    value = unlist(values, use.names = FALSE)
  )
}

#' @export
plot.nearstat_process <- function(x, window = c(0, 1, 0, 1), main = process_title(x), ...,
                                  like = NULL) {
  plot(if (is.null(like)) r_pattern(x, window) else r_pattern(x, like = like), main = main, ...)
  invisible(x)
}
