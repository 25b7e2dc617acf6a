# A comparison of groups in words.

#' @export
print.nearstat_compare_groups <- function(x, ...) {
  check_showable(x)
  units <- comparison_units(x)
  sizes <- c(format_counted(sum(units$patterns), "pattern"), format_counted(x$n, "point"))
  cat_heading(x$method, x$data.name, toString(sizes))
  cat_wrapped(exdent = 2, c(
    describe_design(x, units),
    if (!is.null(x[["reference.model"]])) {
      paste("each pattern against its own null model, such as", x$reference.model)
    },
    paste("p-value", format_p(x$p.value))
  ))
  cat("\n")
  cat_wrapped(verdict(x))
  cat_wrapped(comparison_findings(x), indent = 2, exdent = 4)
  caveats <- c(
    x[["notes"]], describe_rare_pairs(x), describe_missing_ratios(x, units),
    if (x$independent) "No subject was named, so each pattern counts as independent."
  )
  if (length(caveats) > 0) cat_wrapped(caveats)
  if (!is.null(x[["shares"]])) cat_shares(x)
  cat("\n")
  invisible(x)
}

comparison_units <- function(x) utils::head(x$subjects, nrow(x$subjects) / nrow(x$places))

describe_design <- function(x, units) {
  subjects <- length(unique(units$subject))
  noun <- if (x$independent) "pattern" else "subject"
  if (!is.null(x[["trend"]])) {
    ends <- range(units$group)
    ends <- if (is.object(ends)) format(ends) else format_number(ends)
    return(paste0(
      x$trend, ": from ", ends[1], " to ", ends[2], if (x$paired) ", within " else ", over ",
      format_counted(subjects, noun)
    ))
  }
  counts <- table(units$group)
  paste0("groups: ", if (x$paired && all(counts == subjects)) {
    paste0(toString(names(counts)), ", each in the same ", format_counted(subjects, "subject"))
  } else {
    paste0(
      toString(sprintf("%s (%d %ss)", names(counts), counts, noun)),
      if (x$paired) paste(", among", format_counted(subjects, "subject"))
    )
  })
}

describe_rare_pairs <- function(x) {
  count <- sum(is.na(x$places$p.adjusted))
  if (x$summary == "types" && count > 0) {
    shares <- x[["shares"]]
    absent <- unique(shares$type[which(shares$share == 0)])
    paste0(
      count, " of ", nrow(x$places), " pairs of types ", if (count == 1) "was" else "were",
      " too rare to compare, or could not vary. ",
      if (length(absent) > 0) {
        paste0("Not every group has ", list_some(absent, 6), ". For other types, more")
      } else {
        "More"
      },
      " neighbours, by `k` or `radius`, may help."
    )
  }
}

describe_missing_ratios <- function(x, units) {
  is_compared <- rep(!is.na(x$places$p.adjusted), each = nrow(units))
  is_thin <- rests_on_too_few(x$subjects[["expected"]] %||% 1)
  lacking <- as.character(unique(x$subjects$subject[is_compared & is_thin]))
  if (length(lacking) > 0 && !all(is_thin[is_compared])) {
    paste0(
      "For lack of ", if (nrow(x$places) == 1) "these types" else "some types", ", ",
      format_counted(length(lacking), if (x$independent) "pattern" else "subject"), " (",
      list_some(lacking, 6), ") ", if (length(lacking) == 1) "is" else "are", " left out",
      if (nrow(x$places) > 1) " of some pairs", if (x$paired) " in some group", "."
    )
  }
}

# Of the types whose shares differ most clearly, if there are many.
cat_shares <- function(x, most = 8) {
  shares <- x$shares
  types <- unique(shares$type)
  table <- matrix(
    sprintf("%.1f%%", 100 * shares$share), ncol = length(types),
    dimnames = list(short_names(unique(shares$group)), short_names(types))
  )
  is_chosen <- types %in% unlist(strsplit(as.character(x[["pair"]]), " or ", fixed = TRUE))
  shown <- sort(utils::head(order(!is_chosen, shares$p.value[!duplicated(shares$type)]), most))
  cat("\nMean share of each type", if (length(types) > most) " ($shares has all)", ":\n", sep = "")
  print(table[, shown, drop = FALSE], quote = FALSE, right = TRUE)
}

# A sentence for each stretch of r, or pair of types, in which two groups differ.
comparison_findings <- function(x, most = 6) {
  effects <- x$effects
  found <- which(effects$p.adjusted <= 0.05 & x$p.value <= 0.05)
  if (length(found) == 0) {
    best <- which.min(effects$p.value)
    return(if (length(best) > 0) {
      paste0(
        if (x$p.value <= 0.05) "No two groups differ clearly by themselves. ",
        if (nrow(effects) > 1) "Nearest to a finding: ", describe_effect(x, best, FALSE)
      )
    })
  }
  column <- (found - 1) %% nrow(x$places)
  goes_on <- diff(found) == 1 & diff(column) == 1 & diff(sign(effects$difference[found])) == 0
  runs <- split(found, cumsum(c(TRUE, !goes_on | is.null(effects[["r"]]))))
  runs <- runs[order(vapply(runs, function(rows) min(effects$p.value[rows]), 0))]
  c(
    vapply(utils::head(runs, most), describe_effect, "", x = x),
    if (length(runs) > most) paste0("$effects has ", length(runs) - most, " more.")
  )
}

describe_effect <- function(x, rows, is_clear = TRUE) {
  kind <- group_summaries()[[x$summary]]
  words <- if (is.null(x[["pair"]])) kind else group_summaries()$types
  effect <- x$effects[rows[which.min(x$effects$p.value[rows])], ]
  meaning <- if (is_clear) words[[if (effect$difference > 0) "higher" else "lower"]]
  if (length(rows) > 1) {
    ends <- format_summary_distance(range(x$effects$r[rows]), x)
    at_least <- max(x$effects$r[rows]) == max(x$places$r)
    meaning <- paste(meaning, "from r =", ends[1], if (at_least) "to at least" else "to", ends[2])
  }
  paste0(
    if (is.null(x[["trend"]])) paste(effect$group, "against", effect$reference) else
      paste("with higher", x$trend),
    ": ", if (is_clear) paste0(meaning, "; "), describe_size(x, effect, kind$label), "."
  )
}

format_summary_distance <- function(r, x) {
  if (x$summary == "G") paste(format_number(r, 3), "spacings") else format_length(r, x$unit, 3)
}

describe_size <- function(x, effect, label) {
  figures <- unlist(effect[c("difference", "lower", "upper")])
  per_unit <- if (!is.null(x[["trend"]])) {
    if (is.null(x[["trend.unit"]])) paste(" for each unit of", x$trend) else
      paste(" for each", x$trend.unit)
  }
  if (x$summary != "types") {
    figures <- format_length(figures, x$unit, 3)
    at <- if (!is.null(effect[["r"]])) paste(" at r =", format_summary_distance(effect$r, x))
    size <- paste0(label, if (is.null(per_unit)) " differs by " else " changes by ", figures[1], at)
  } else {
    figures <- if (is.null(per_unit)) format_number(exp(figures), 3) else
      paste0(format_number(100 * figures, 3), "%")
    size <- paste0(
      "the ratio from ", effect$from, " to ", effect$to,
      if (is.null(per_unit)) " is " else " changes by ", figures[1],
      if (is.null(per_unit)) " times as high"
    )
  }
  paste0(size, per_unit, " (95% interval ", figures[2], " to ", figures[3], ")")
}
