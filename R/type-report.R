# A test of types in words.

is_significant <- function(pairs) !is.na(pairs$p.adjusted) & pairs$p.adjusted <= 0.05

# The significant pairs, from the largest |z| down.
significant_pairs <- function(test) {
  pairs <- test$pairs[is_significant(test$pairs), ]
  pairs[order(-abs(pairs$z)), ]
}

# The z of each type that has significantly many or few neighbours of its own type.
own_type_scores <- function(test) {
  pairs <- significant_pairs(test)
  pairs$z[pairs$from == pairs$to]
}

# A finding in words on each line, with its figures in columns.
pair_lines <- function(pairs) {
  column <- function(heading, text) format(c(heading, text), justify = "right")
  count <- function(value) {
    digits <- if (all(value == round(value))) 0 else if (any(value > 0 & value < 1)) 2 else 1
    formatC(value, format = "f", digits = digits, big.mark = ",")
  }
  more <- ifelse(pairs$z > 0, "more", "fewer")
  paste(
    format(c("", paste(pairs$from, "has", more, pairs$to, "neighbours"))),
    column("observed", count(pairs$observed)), column("expected", count(pairs$expected)),
    column("ratio", sprintf("%.2f", pairs$ratio)),
    column("adjusted p", sub("= ", "", vapply(pairs$p.adjusted, format_p, "")))
  )
}

# The strongest few pairs of each sign.
cat_pairs <- function(test, most = 4) {
  pairs <- significant_pairs(test)
  tested <- format_count(sum(!is.na(test$pairs$z)))
  say <- function(...) cat_wrapped(paste0(...))
  if (nrow(pairs) == 0) {
    return(say("No single pair of types stands out, allowing for the ", tested, " tested."))
  }
  shown <- rbind(utils::head(pairs[pairs$z > 0, ], most), utils::head(pairs[pairs$z < 0, ], most))
  say(
    if (test$p.value > 0.05) "But ", format_count(nrow(pairs)), " of ", tested, " pairs stand",
    if (nrow(pairs) == 1) "s", " out",
    if (nrow(shown) < nrow(pairs)) ". The strongest, with the rest in `pairs`", ":"
  )
  cat(paste0("  ", pair_lines(shown)), sep = "\n")
}

type_figures <- function(test) {
  figures <- c(test$statistic, test$parameter)
  toString(paste(names(figures), "=", format_number(figures)))
}

type_findings <- function(test) {
  keeps_apart <- test$p.value <= 0.05 && any(own_type_scores(test) > 0)
  c(
    verdict(test),
    if (keeps_apart && test$null.model$kind == "shuffle") {
      "Types that only live in different parts look the same: to allow for that, give
       `process = local_process(scale)`."
    }
  )
}

#' @export
print.nearstat_type_test <- function(x, ...) {
  check_showable(x)
  counts <- paste(format_counted(x$n, "point"), "of", format_counted(length(x$counts), "type"))
  cat_heading(x$method, x$data.name, counts)
  cat_null(x$null.model)
  cat(type_figures(x), ", p-value ", format_p(x$p.value), "\n\n", sep = "")
  cat_wrapped(type_findings(x))
  cat("\n")
  cat_pairs(x)
  cat("\n")
  invisible(x)
}
