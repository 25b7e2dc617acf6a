# Designs that need a regression: a measurement as the group, covariates, and subjects that are in
# several groups. See src/core/inference/regression_tests.h.

# A named list of numbers and factors, with a value for each pattern.
read_covariates <- function(X, covariates, design) {
  if (design$is_paired) {
    abort(
      "design",
      "The groups are compared within subjects, which allows for all that describes a subject.",
      "Leave {.arg covariates} out."
    )
  }
  columns <- if (is.list(covariates)) {
    args <- sub("[$]$", "", paste0("covariates$", names(covariates)))
    Map(function(given, arg) read_design_columns(X, given, arg)[[1]], covariates, args)
  } else {
    read_design_columns(X, covariates, "covariates")
  }
  names <- names(if (is.list(covariates)) covariates else columns) %||% character(length(columns))
  names(columns) <- ifelse(nzchar(names), names, paste("covariate", seq_along(names)))
  Map(as_covariate, columns, names(columns), list(design$subject))
}

as_covariate <- function(values, name, subject) {
  values <- if (is_measurement(values)) {
    as.double(plain_numbers(values))
  } else {
    as_design_factor(list(values), "level")
  }
  if (!all(is.finite(values))) abort("design", "{.field {name}} is infinite.", "Correct it.")
  varies <- values != values[match(subject, subject)]
  if (any(varies)) {
    abort(
      "design",
      "The covariate {.field {name}} varies within subjects, such as
       {name_some(as.character(subject[varies][1]))}.",
      "Give one value for each subject, such as its mean."
    )
  }
  values
}

# Numbers are centred, and a factor has a column for each level but its first.
model_columns <- function(values) {
  if (!is.factor(values)) {
    return(cbind(values - mean(values)))
  }
  1 * outer(as.integer(values), sort(unique(as.integer(values)))[-1], "==")
}

# The columns of the model, for each unit: those of the `group`, and the centred `covariates`.
design_matrices <- function(design) {
  group <- design$units$group
  covariates <- lapply(design$covariates, function(values) {
    scale(model_columns(values[first_patterns(design)]), scale = FALSE)
  })
  list(
    group = model_columns(if (is.null(design$trend)) group else design$trend$values[group]),
    covariates = covariates
  )
}

check_covariates <- function(design) {
  model <- design_matrices(design)
  rank_of <- function(...) qr(do.call(cbind, c(list(rep(1, nrow(model$group))), ...)))$rank
  is_within <- function(others, own) rank_of(others, list(own)) < rank_of(others) + ncol(own)
  covariates <- model$covariates
  for (i in seq_along(covariates)) {
    own <- covariates[[i]]
    cause <- if (rank_of(list(own)) == 1) {
      "is the same for every subject"
    } else if (ncol(own) == nrow(own) - 1) {
      "has a level for each subject"
    } else if (is_within(covariates[i], model$group)) {
      "is the group over again, so their effects cannot be told apart"
    } else if (rank_of(covariates[seq_len(i)]) == rank_of(covariates[seq_len(i - 1)])) {
      "follows from the other covariates"
    }
    if (!is.null(cause)) {
      abort("design", "The covariate {.field {names(covariates)[i]}} {cause}.", "Leave it out.")
    }
  }
  if (is_within(covariates, model$group)) {
    abort(
      "design", "The covariates together are the group over again.",
      "Leave some of {.field {names(covariates)}} out."
    )
  }
  terms <- rank_of(covariates, list(model$group))
  if (nrow(model$group) < terms + 3) {
    abort(
      "design", "{nrow(model$group)} subjects are too few for a model with {terms} terms.",
      "Use fewer covariates, or merge their levels."
    )
  }
}

# What the kernel needs to test one column of `values`, or NULL if too few of them are defined. The
# `model` has the same rows, and so has `subject` if the design is paired.
fit_column <- function(values, model, subject) {
  rows <- which(!is.na(values))
  group <- model$group[rows, , drop = FALSE]
  if (length(rows) < 4) {
    return(NULL)
  }
  if (is.null(subject)) {
    others <- qr(cbind(1, model$covariates[rows, , drop = FALSE]))
    remove <- function(columns) qr.resid(others, columns)
    basis <- qr.Q(others)[, seq_len(others$rank), drop = FALSE]
    spent <- others$rank
  } else {
    remove <- function(columns) centre_within(columns, subject[rows])
    basis <- NULL
    spent <- length(unique(subject[rows]))
  }
  residuals <- c(remove(cbind(values[rows])))
  left <- remove(group)
  # qr() judges a column by its own size, and would take rounding error for a direction.
  own <- qr(left[, colSums(left^2) > 1e-14 * colSums(group^2), drop = FALSE])
  df <- length(rows) - spent - own$rank
  if (own$rank == 0 || df < 1 || sum(residuals^2) <= 1e-20 * sum(values[rows]^2)) {
    return(NULL)
  }
  tested <- qr.Q(own)[, seq_len(own$rank), drop = FALSE]
  basis <- cbind(tested, basis)
  list(
    positions = replace(rep(-1L, length(values)), rows, seq_along(rows) - 1L),
    residuals = residuals / sqrt(mean(residuals^2)), basis = basis, tested = own$rank, df = df,
    weights = if (is.null(subject)) hc3_weights(basis) else numeric()
  )
}

centre_within <- function(columns, blocks) {
  blocks <- match(blocks, unique(blocks))
  columns - (rowsum(columns, blocks) / tabulate(blocks))[blocks, , drop = FALSE]
}

# 1 / (1 - h)^2 for each unit's leverage h. One that is fitted exactly has no residual to weigh.
hc3_weights <- function(basis) {
  free <- 1 - rowSums(basis^2)
  ifelse(free > 1e-8, 1 / free^2, 0)
}

# As welch_tests().
regression_tests <- function(values, design) {
  units <- unit_order(design)
  model <- design_matrices(design)
  model$covariates <- do.call(cbind, c(list(model$group[, 0]), model$covariates))
  model <- lapply(model, function(columns) columns[units, , drop = FALSE])
  subject <- if (design$is_paired) design$units$subject[units]
  fits <- apply(values[units, , drop = FALSE], 2, fit_column, model, subject, simplify = FALSE)
  is_fitted <- lengths(fits) > 0
  fits <- fits[is_fitted]
  p <- replace(rep(NA_real_, ncol(values)), is_fitted, cpp_regression_tests(fits, length(units)))
  shuffle <- function(...) {
    least_of <- function(job) {
      sort(run_plan(plan_replicates(job, fits = fits, labels = seq_along(units), ...)))
    }
    # Shuffled residuals lose their unequal variances, and with them a trend in the number of cells
    # was found in L 10% of the time. Random signs keep them, but need enough subjects to reach 5%.
    can_flip <- !design$is_paired && length(units) >= 8
    least <- least_of("shuffle_residuals")
    if (can_flip) pmin(least, least_of("flip_residuals")) else least
  }
  list(p = nan_to_na(p), shuffle = shuffle)
}

# As welch_contrast(), from the whole model with HC3 errors. `weights` turn the coefficients of the
# intercept and the group's columns into the `base` and the `difference`.
adjusted_contrast <- function(values, design, weights) {
  model <- design_matrices(design)
  columns <- do.call(cbind, c(list(1, model$group), model$covariates))
  own <- seq_len(nrow(weights))
  figures <- apply(values, 2, function(values) {
    rows <- !is.na(values)
    fit <- qr(columns[rows, , drop = FALSE])
    kept <- seq_len(fit$rank)
    if (sum(rows) <= fit$rank || !all(own %in% fit$pivot[kept])) {
      return(rep(NA_real_, 6))
    }
    basis <- qr.Q(fit)[, kept, drop = FALSE]
    # Each estimate is a weighted sum of the values.
    loadings <- crossprod(backsolve(qr.R(fit)[kept, kept], t(basis))[own, ], weights)
    errors <- crossprod(loadings * qr.resid(fit, values[rows]) * sqrt(hc3_weights(basis)))
    c(crossprod(loadings, values[rows]), errors[c(1, 2, 4)], sum(rows) - fit$rank)
  })
  fields <- c("base", "difference", "base_variance", "covariance", "variance", "df")
  stats::setNames(lapply(1:6, function(row) figures[row, ]), fields)
}

# The slope within subjects.
paired_slope <- function(values, design) {
  measured <- design$trend$values[design$units$group]
  figures <- apply(values, 2, function(values) {
    rows <- !is.na(values)
    subject <- design$units$subject[rows]
    both <- centre_within(cbind(measured, values)[rows, , drop = FALSE], subject)
    slope <- sum(both[, 1] * both[, 2]) / sum(both[, 1]^2)
    df <- sum(rows) - length(unique(subject)) - 1
    c(slope, sum((both[, 2] - slope * both[, 1])^2) / df / sum(both[, 1]^2), if (df > 0) df else NA)
  })
  list(
    base = colMeans(values, na.rm = TRUE), difference = figures[1, ], base_variance = 0,
    covariance = 0, variance = figures[2, ], df = figures[3, ]
  )
}
