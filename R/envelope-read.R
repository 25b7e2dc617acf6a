# What the runs outside a band mean, as a table and in words; see ?envelope_test.

# 1 above the band, -1 below it, else 0.
envelope_side <- function(envelope) {
  side <- (envelope$obs > envelope$hi) - (envelope$obs < envelope$lo)
  replace(side, is.na(side), 0)
}

# A row for each run of r outside a band. Between types (`is_cross`), its side is its direction.
find_scales <- function(envelopes) {
  parts <- split_envelopes(envelopes)
  is_cross <- !is.null(attr(envelopes, "between"))
  runs <- Map(read_runs, parts, names(parts), is_cross, is_tiled(envelopes))
  scales <- do.call(Map, c(f = c, unname(runs)))
  spans <- Map(format_run, scales$from, scales$to, scales$at_least, list(attr(envelopes, "unit")))
  list2DF(c(scales, list(span = as.character(spans))))
}

is_tiled <- function(envelopes) {
  model <- attr(envelopes, "null.model")
  identical(model$kind, "local") && !isFALSE(model[["is_tiled"]])
}

read_runs <- function(part, curve, is_cross, is_tiled) {
  runs <- rle(envelope_side(part))
  last <- cumsum(runs$lengths)[runs$values != 0]
  first <- last - runs$lengths[runs$values != 0] + 1
  is_above <- runs$values[runs$values != 0] > 0
  kind <- curve_kind(curve)
  is_clustered <- is_above == (kind$clustered == "above")
  direction <- (kind$directions %||% c("regular", "clustered"))[1 + is_clustered]
  if (curve == "G" && !is_cross) {
    direction <- read_g_runs(part, first, last, is_above)
  } else if (curve %in% c("K", "L", "pcf") && !is_cross) {
    # In a regular pattern, neighbours pile up just beyond the spacing. So an excess after a deficit
    # still means regularity, if it is brief or another deficit follows.
    is_ring <- part$r[last] < 1.25 * part$r[first] | rev(cumsum(rev(!is_clustered)) > 0)
    direction[cumsum(!is_clustered) > 0 & is_ring] <- "regular"
  }
  list(
    curve = rep(curve, length(first)), from = part$r[first], to = part$r[last],
    direction = direction, at_least = last == max(0, which(!is.na(part$obs + part$lo))),
    stray = find_stray_runs(part, curve, first, last, is_above, is_tiled)
  )
}

# A run is stray if it is slight and at one r, or in a tail of G or F, which rests on a few points.
# And a pattern that departs one way varies more than the simulations do, and so often rebounds out
# of the band's other side. That is stray if it is slight, or if clusters explain it: their gaps can
# end the curves of pairs below the band, and tiles, which keep their counts, force such gaps.
find_stray_runs <- function(part, curve, first, last, is_above, is_tiled) {
  edge <- ifelse(part$obs > part$hi, part$hi, part$lo)
  is_far <- abs(part$obs - part$theo) > 1.5 * abs(edge - part$theo)
  is_slight <- !vapply(Map(seq, first, last), function(rows) any(is_far[rows], na.rm = TRUE), NA)
  in_tail <- switch(curve,
    G = part$theo[first] > 0.9,
    F = part$theo[first] > 0.9 | part$theo[last] < 0.1,
    FALSE
  )
  is_chance <- in_tail %in% TRUE | (is_slight & first == last)
  is_rebound <- is_above != is_above[which.min(is_chance)]
  is_gap <- is_above != (curve_kind(curve)$clustered == "above") &
    (is_tiled | (!curve %in% c("G", "F", "J") & last == nrow(part)))
  is_chance | (is_rebound & (is_slight | is_gap))
}

# The runs that a title or a verdict may go by: stray ones only if there are no others.
telling_runs <- function(scales) if (all(scales$stray)) scales else scales[!scales$stray, ]

# G below its band means regularity if it recovers before the expected G nears 1, and isolated
# points if it stays low to the end.
read_g_runs <- function(part, first, last, is_above) {
  starts <- part$theo[first]
  ends <- part$theo[last]
  is_late <- starts > 0.9 | (starts > 0.5 & ends > 0.99) | (cumsum(is_above) > 0 & ends > 0.9)
  # Runs between which G stays under the expected curve are one dip, classed by its first run.
  dip <- replace(cumsum((part$obs >= part$theo) %in% TRUE)[first], is_above, NA)
  is_isolated <- !is_above & is_late[match(dip, dip)]
  after_regular <- cumsum(!is_above & !is_isolated) > 0
  is_clustered <- is_above & starts <= ifelse(after_regular, 0.5, 0.9)
  c("regular", "clustered", "isolated")[1 + is_clustered + 2 * is_isolated]
}

format_run <- function(from, to, at_least, unit) {
  ends <- format_length(c(from, to), unit, 3)
  if (ends[1] == ends[2]) {
    return(paste0("at ", ends[1], if (at_least) " and perhaps beyond"))
  }
  start <- if (from == 0) "up" else paste("from", sub(" .*", "", ends[1]))
  paste(start, if (at_least) "to at least" else "to", ends[2])
}

# A line for each curve that leaves its band.
describe_scales <- function(scales, phrases, most = 5) {
  vapply(unique(scales$curve), function(curve) {
    runs <- scales[scales$curve == curve, ]
    # The longest runs matter most.
    shown <- runs[sort(utils::head(order(runs$from - runs$to), most)), ]
    is_new <- c(TRUE, shown$direction[-1] != shown$direction[-nrow(shown)])
    words <- ifelse(is_new, paste0("; ", phrases[shown$direction], " "), ", ")
    paste0(
      curve, ":", substring(paste0(words, shown$span, collapse = ""), 2),
      if (nrow(runs) > most) paste0("; and ", format_counted(nrow(runs) - most, "shorter run"))
    )
  }, character(1), USE.NAMES = FALSE)
}

# The runs in words, and what their ends do not mean.
explain_scales <- function(envelopes, scales) {
  c(
    describe_scales(scales, envelope_words(envelopes)$directions),
    if (is_tiled(envelopes) && nrow(scales) > 0) {
      "Where a run ends may follow the size of the tiles, and not the scale of the pattern."
    } else if (any(scales$at_least)) {
      "A run that reaches the furthest distance looked at has no known end."
    }
  )
}

# The null model, which envelopes of release 0.1.0 have only as a process.
envelope_model <- function(envelopes) {
  attr(envelopes, "null.model") %||% if (attr(envelopes, "process")$kind == "uniform") {
    list(kind = "even", label = "points scattered evenly at random", than = "random")
  } else {
    list(label = "the given model", than = "the model's")
  }
}

# How to speak of a test whose runs have the directions `found`: a phrase for each of the
# `directions`, and for each of the `sides` that can be tested; the `claim` that there is evidence
# for, and any `caveat`.
envelope_words <- function(envelopes, found = character()) {
  model <- envelope_model(envelopes)
  if (!is.null(attr(envelopes, "mark"))) {
    return(mark_curve_words(attr(envelopes, "mark"), model))
  }
  if (!is.null(attr(envelopes, "between"))) {
    # A one-sided test says nothing of the other side.
    signs <- c(clustered = 1, regular = -1, two.sided = 0)[c(found, attr(envelopes, "alternative"))]
    overlaps <- isTRUE(model[["overlaps"]])
    sides <- stats::setNames(pair_words(model), c("clustered", "regular"))
    return(list(
      directions = sides, sides = sides,
      claim = paste(if (overlaps) "these points" else "the types", pair_claim(model, signs)),
      caveat = if (length(found) > 0) c(if (!overlaps) pair_caveat(model), tile_caveat(model))
    ))
  }
  sides <- c(clustered = "clustered", regular = "regular")
  list(
    directions = c(sides, isolated = "isolated points"), sides = sides,
    claim = "the pattern departs from the null model",
    caveat = if ("clustered" %in% found) uneven_caveat(model)
  )
}

envelope_verdict <- function(envelopes) {
  p <- attr(envelopes, "p.value")
  alpha <- attr(envelopes, "alpha")
  scales <- find_scales(envelopes)
  words <- envelope_words(envelopes, telling_runs(scales)$direction)
  c(
    paste0(
      "There is ", evidence(p), " evidence that ", words$claim, " (",
      if (alpha == 0.05) {
        significance(p, attr(envelopes, "nsim"))
      } else {
        paste0(if (p > alpha) "not ", "significant at the ", 100 * alpha, "% level")
      },
      ")."
    ),
    explain_scales(envelopes, scales),
    words$caveat
  )
}

# A few words, for a title.
envelope_finding <- function(scales, phrases) {
  if (nrow(scales) == 0) {
    return("inside the band")
  }
  telling <- telling_runs(scales)
  found <- setdiff(telling$direction[order(telling$from)], "isolated")
  words <- phrases[if (length(found) > 0) found else "isolated"]
  if (length(words) > 1) {
    return(paste(words, collapse = ", then "))
  }
  runs <- scales[scales$direction == names(words), ]
  if (nrow(runs) > 1) words[[1]] else paste(words, runs$span)
}

cat_envelope <- function(x) {
  corrections <- attr(x, "correction")
  curves <- sub(", (\\w+)$", " and \\1", toString(names(corrections) %||% "G"))
  title <- paste0(
    "Global envelope test of ", curves, " (",
    if (is.null(attr(x, "mark"))) paste0(toString(unique(estimator_labels(corrections))), "; "),
    format_counted(attr(x, "nsim"), "simulation"), ")"
  )
  details <- c(format_size(x), attr(x, "between"), own_mark_name(attr(x, "mark")))
  cat_heading(title, attr(x, "data.name"), paste(details, collapse = "; "))
  cat_null(envelope_model(x))
  alternative <- attr(x, "alternative") %||% "two.sided"
  if (alternative != "two.sided") {
    cat("alternative hypothesis: ", envelope_words(x)$sides[[alternative]], "\n", sep = "")
  }
  cat("p-value ", format_p(attr(x, "p.value")), "\n\n", sep = "")
  cat_wrapped(envelope_verdict(x), exdent = 2)
  cat("\n")
}

#' @export
print.nearstat_envelopes <- function(x, ...) {
  check_showable(x)
  if (nrow(x) > 0) cat_envelope(x)
  print_some_rows(x)
}

#' @export
print.nearstat_envelope <- print.nearstat_envelopes
