# A test of types in words.

is_significant <- function(pairs) !is.na(pairs$p.adjusted) & pairs$p.adjusted <= 0.05

# The significant pairs, with the strongest evidence first. Release 0.2.0 had no score.
significant_pairs <- function(test) {
  pairs <- test$pairs[is_significant(test$pairs), ]
  pairs[order(-abs(pairs[["score"]] %||% pairs$z)), ]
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
  rank <- stats::ave(pairs$z, pairs$z > 0, FUN = seq_along)
  shown <- pairs[rank <= most, ]
  say(
    if (test$p.value > 0.05) "But in " else "In ", format_count(nrow(pairs)), " of ", tested,
    " pairs, the types ", pair_claim(test$null.model, pairs$z),
    if (nrow(shown) < nrow(pairs)) ". The strongest, with the rest in `pairs`", ":"
  )
  cat(paste0("  ", pair_lines(shown)), sep = "\n")
  caveats <- type_caveats(test, pairs)
  if (length(caveats) > 0) {
    cat("\n")
    cat_wrapped(caveats)
  }
}

# What else the significant `pairs` may mean.
type_caveats <- function(test, pairs) {
  model <- test$null.model
  is_own <- pairs$from == pairs$to
  distinct <- unique(paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to), sep = "\r"))
  c(
    if (is_shift(model) && !is.null(test[["k"]]) && length(distinct) > 1) {
      "Among the nearest neighbours, more of one type means fewer of the others: to judge each pair
       by itself, give type_test() a `radius`."
    },
    if (!all(is_own)) pair_caveat(model),
    if (model$kind == "shuffle" && any(pairs$z[is_own] > 0)) {
      "Types that only live in different parts also stand beside their own kind: to allow for that,
       give `process = local_process()`, with tiles or with the compartments as `within`."
    },
    tile_caveat(model)
  )
}

type_figures <- function(test) {
  figures <- c(test$statistic, test$parameter)
  if (!is.null(test$parameter) && !is.null(test$simulated) && !is.null(test$pairs[["score"]])) {
    figures[["largest score"]] <- max(abs(test$pairs$score), na.rm = TRUE)
  }
  toString(paste(names(figures), "=", format_number(figures)))
}

#' @export
print.nearstat_type_test <- function(x, ...) {
  check_showable(x)
  counts <- paste(format_counted(x$n, "point"), "of", format_counted(length(x$counts), "type"))
  cat_heading(x$method, x$data.name, counts)
  cat_null(x$null.model)
  cat(type_figures(x), ", p-value ", format_p(x$p.value), "\n\n", sep = "")
  cat_wrapped(verdict(x))
  cat("\n")
  cat_pairs(x)
  cat("\n")
  invisible(x)
}
