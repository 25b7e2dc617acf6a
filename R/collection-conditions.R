# Collects the errors, warnings and messages of many patterns, and reports each kind once.

# Calls `work(i)` for each i. The result has the `values`; the package's `errors`, which stop only
# their own pattern; and its other `conditions`, each with the index of its `pattern`.
attempt_each <- function(count, work) {
  values <- errors <- vector("list", count)
  conditions <- list()
  i <- 0
  keep <- function(condition) {
    condition$pattern <- i
    conditions[[length(conditions) + 1]] <<- condition
    invokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  # Setting handlers takes as long as testing a small pattern, so it is redone only after an error.
  while (i < count) {
    tryCatch(
      withCallingHandlers(
        while (i < count) {
          i <- i + 1
          values[i] <- list(work(i))
        },
        nearstat_warning = keep, nearstat_message = keep
      ),
      nearstat_error = function(error) errors[[i]] <<- error
    )
  }
  list(values = values, errors = errors, conditions = conditions)
}

# Merges results of attempt_each() on the patterns at each of `indices`. Later ones overwrite.
join_runs <- function(runs, indices) {
  values <- errors <- vector("list", max(0, unlist(indices)))
  values[unlist(indices)] <- do.call(c, lapply(runs, `[[`, "values"))
  errors[unlist(indices)] <- do.call(c, lapply(runs, `[[`, "errors"))
  conditions <- Map(function(run, index) {
    lapply(run$conditions, function(own) replace(own, "pattern", index[own$pattern]))
  }, runs, indices)
  list(values = values, errors = errors, conditions = do.call(c, unname(conditions)))
}

# Reports the conditions from attempt_each(), and returns why each failed pattern failed. If all
# did, and not just for too few points, the arguments are at fault, and the error is raised.
report_failures <- function(run, names, fate = "The result is NA.") {
  failed <- which(lengths(run$errors) > 0)
  if (length(failed) == length(names)) {
    error <- Find(function(error) !inherits(error, "nearstat_error_too_few_points"), run$errors)
    if (!is.null(error)) stop(error)
  }
  reasons <- rep(NA_character_, length(names))
  reasons[failed] <- sub("\n.*", "", vapply(run$errors[failed], conditionMessage, ""))
  failures <- lapply(failed, function(i) {
    text <- sub("(\n|$)", paste0(" ", fate, "\\1"), conditionMessage(run$errors[[i]]))
    class <- sub("error", "warning", class(run$errors[[i]]))
    structure(list(message = text, pattern = i), class = class)
  })
  in_order <- order(vapply(run$conditions, `[[`, 0, "pattern"))
  report_conditions(c(failures, run$conditions[in_order]), names)
  reasons
}

# At most one message and one warning, with the classes of all that they stand for. Each kind is
# worded as it was for its first pattern.
report_conditions <- function(conditions, names) {
  is_warning <- vapply(conditions, inherits, NA, "warning")
  gather <- function(conditions, type) {
    kinds <- vapply(conditions, function(condition) class(condition)[1], "")
    lines <- vapply(split(conditions, factor(kinds, unique(kinds))), function(alike) {
      patterns <- unique(vapply(alike, `[[`, 0, "pattern"))
      texts <- unique(vapply(alike, `[[`, "", "message"))
      paste0(
        "In ", format_count(length(patterns)), " of ", format_counted(length(names), "pattern"),
        " (", name_some(names[patterns]), ")", if (length(texts) > 1) ", as in the first", ": ",
        trimws(texts[1])
      )
    }, "")
    structure(
      list(
        message = paste(c(lines, if (type == "message") ""), collapse = "\n"), call = user_call()
      ),
      class = c(unique(kinds), paste0("nearstat_", type), type, "condition")
    )
  }
  if (!all(is_warning)) message(gather(conditions[!is_warning], "message"))
  if (any(is_warning)) warning(gather(conditions[is_warning], "warning"))
}

name_some <- function(names) list_some(dQuote(names, FALSE), 3)

list_some <- function(items, most) {
  toString(c(utils::head(items, most), if (length(items) > most) "..."))
}
