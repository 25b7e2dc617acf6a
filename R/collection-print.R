#' @export
print.nearstat_collection <- function(x, ...) {
  table <- summary(x)
  space <- if (length(x) > 0) space_of(x[[1]]) else spaces[[1]]
  cat_wrapped(paste0(
    sprintf(space$collection_title, format_counted(length(x), "pattern")), ", with ",
    format_counted(sum(table$n), space$noun)
  ))
  if (length(x) > 0) {
    regions <- unique(lapply(unname(unclass(x)), `[[`, space$region))
    cat_wrapped(exdent = 2, c(
      space$describe_regions(x, regions),
      if (length(x[[1]]$marks) > 0) paste("Marks:", list_some(names(x[[1]]$marks), 6))
    ))
    print_pattern_table(table, 10, "summary()")
  }
  invisible(x)
}

# The first rows, without the design columns that are constant, repeat the name or do not fit.
print_pattern_table <- function(table, most, whole) {
  shown <- utils::head(table, if (nrow(table) > 2 * most) most else nrow(table))
  describing <- seq_len(match("n", names(table), 2) - 1)[-1]
  repeats <- vapply(table[describing], function(values) {
    identical(as.character(values), table$pattern) || length(unique(values)) == 1
  }, NA)
  widths <- 1 + vapply(format(shown, digits = 4), function(text) max(0, nchar(format(text))), 0)
  widths <- pmax(widths, nchar(names(shown)) + 1)
  room <- getOption("width") - sum(widths[setdiff(seq_along(widths), describing)])
  wide <- describing[!repeats][cumsum(widths[describing[!repeats]]) > max(room, 20)]
  kept <- setdiff(seq_along(shown), c(describing[repeats], wide))
  print(shown[kept], digits = 4, row.names = FALSE)
  hidden <- c(
    if (nrow(shown) < nrow(table)) format_counted(nrow(table) - nrow(shown), "more row"),
    if (length(wide) > 0) format_counted(length(wide), "more column")
  )
  if (length(hidden) > 0) cat(sprintf("(%s has %s)\n", whole, paste(hidden, collapse = " and ")))
}

#' @export
print.nearstat_results <- function(x, ...) {
  check_showable(x)
  about <- attr(x, "about")
  table <- as.data.frame(x)
  if (!all(c("pattern", "n", "p.value", "p.adjusted", "reason") %in% names(table))) {
    return(print(table, ...))
  }
  cat_wrapped(paste0(
    about$title %||% "No result", " for each of ", format_counted(nrow(x), "pattern"), " in ",
    about$data.name, sprintf(" (alternative: %s)", about$alternative)
  ))
  cat_null(shared_model(about$model, attr(x, "windows")))
  shown <- table[!names(table) %in% c("reason", "method", "nsim", "observed", "expected")]
  if (all(is.na(shown[["z"]]))) shown$z <- NULL
  names(shown)[names(shown) == "statistic"] <- about$statistic
  print_pattern_table(shown, 10, "as.data.frame()")
  cat_wrapped(c(results_findings(table), if (length(attr(x, "tables")) > 0) {
    paste0("Each pattern's details are in ", toString(paste0("$", names(attr(x, "tables")))), ".")
  }))
  invisible(x)
}

# Notes on rounding may differ from one pattern to the next.
shared_model <- function(model, windows) {
  if (!is.null(model)) model$notes <- intersect(model$notes, unlist(lapply(windows, window_note)))
  model
}

results_findings <- function(table) {
  tested <- sum(!is.na(table$p.value))
  untested <- which(!is.na(table$reason))
  passed <- sum(table$p.adjusted <= 0.05, na.rm = TRUE)
  is_floored <- tested > 1 && passed == 0 &&
    any(table$p.value <= pmin(0.05, 2 / (table[["nsim"]] + 1)), na.rm = TRUE)
  c(
    if (tested > 0) {
      paste0(
        "Significant at the 5% level: ", format_count(sum(table$p.value <= 0.05, na.rm = TRUE)),
        " of ", format_count(tested), ", and ", format_count(passed),
        " after allowing for their number (p.adjusted, by Holm's method).",
        if (is_floored) paste0(" For that, raise nsim to at least ", format_count(40 * tested), ".")
      )
    },
    if (length(untested) > 0) {
      paste0(
        "Not tested: ", format_counted(length(untested), "pattern"), ". The reason for ",
        name_some(table$pattern[untested[1]]), ": ", table$reason[untested[1]]
      )
    }
  )
}
