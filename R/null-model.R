# What every null model shares. null_model() makes those off a line, and line_null() the others.

# NULL is the even model.
as_process <- function(process) {
  if (is.null(process) || inherits(process, "nearstat_process")) {
    return(process)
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

# `pattern` is the data as they are to be measured, and `recipe` is what the kernels draw from, or
# a function of nsim that makes it.
# `label` names the model in plain words, and `than` ends "more clustered than". `notes` say how the
# data were recorded. `nsim` is the model's own default, and `most` its limit.
new_null <- function(pattern, process, recipe, label, than = "random", notes = NULL, nsim = NULL,
                     most = Inf, ...) {
  list(
    pattern = pattern, process = process, recipe = recipe, label = label, than = than,
    notes = notes, nsim = nsim, most = most, ...
  )
}

null_recipe <- function(null, nsim) if (is.function(null$recipe)) null$recipe(nsim) else null$recipe

null_nsim <- function(nsim, null, default = NULL) {
  nsim <- check_nsim(nsim %||% null$nsim %||% default, length(null$pattern$x))
  if (nsim > null$most) {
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
    list(
      kind = null$process$kind %||% "even", label = null$label, than = null$than,
      notes = c(null$notes, window_note(null$pattern$window))
    )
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

# Evaluates `X`, and checks its size. Sites and controls coincide as the data do.
read_for_model <- function(X, process) {
  if (inherits(process, "nearstat_process") && process$kind %in% c("site", "control")) {
    ignoring("duplicates", X)
  }
  check_enough_points(X)
  X
}

# Of a model's sites, controls or patterns.
report_left_out <- function(inside, noun, region) {
  if (!all(inside)) {
    inform("outside", "Left out {format_counted(sum(!inside), noun)} outside the {region}.")
  }
}
