# An analysis of the mean distance and the curves, in words, as a table and as a page.

curve_report <- function(analysis) {
  if (is.null(analysis$curves)) {
    return(two_test_report())
  }
  list(
    headline = curve_headline, print = print_curve_analysis, table = tabulate_curve_analysis,
    draw = draw_curve_analysis
  )
}

curve_headline <- function(x) {
  is_even <- x$test$null.model$than == "random"
  is_close <- is_borderline(x$p.value, attr(x$curves, "nsim"))
  scales <- find_scales(x$curves)
  found <- c(scales$direction[!scales$stray], if (isTRUE(x$least$is_large)) "regular")
  others <- setdiff(intersect(found, c("clustered", "regular")), x$verdict)
  paste0(
    if (x$verdict != "random") {
      paste0(x$verdict, if (!is_even) " beyond the null model")
    } else {
      no_finding(x$test)
    },
    if (x$verdict != "random" && length(others) > 0) paste0(", but ", others, " at some distances"),
    if (is_close) " (borderline)"
  )
}

print_curve_analysis <- function(x) {
  test <- x$test
  nsim <- attr(x$curves, "nsim")
  direction <- if (x$verdict == "random") test$alternative else x$verdict
  curves <- names(attr(x$curves, "correction"))
  cat_null(test$null.model)
  cat_section(
    paste0(
      if (is.null(x$least)) "Mean distance, " else "Mean and least distance, ",
      paste(toString(curves[-length(curves)]), "and", curves[length(curves)]),
      " together: p ", format_p(x$p.value), " (", format_counted(nsim, "simulation"), ")"
    ),
    paste0(
      "There is ", evidence(x$p.value), " evidence that ",
      spacing_claims(test$null.model)[[direction]], " (", significance(x$p.value, nsim), ")."
    ),
    if (isTRUE(x$least$is_large)) describe_least_distance(x$least, test$unit),
    explain_scales(x$curves, find_scales(x$curves)),
    if (x$verdict == "clustered") uneven_caveat(test$null.model)
  )
  alone <- c(
    "mean distance" = test$p.value, "least distance" = x$least$p.value,
    attr(x$curves, "p.values")[curves]
  )
  measured <- format_length(c(test$observed, test$expected), test$unit, 3)
  cat_section(
    paste0("Clark-Evans index: R = ", sprintf("%.2f", test$statistic)),
    sprintf("Neighbours are %s apart on average, against %s expected.", measured[1], measured[2]),
    paste0("Each by itself: ", toString(paste(names(alone), "p", sapply(alone, format_p))), "."),
    if (x$verdict == "random" && any(alone <= 0.05)) {
      count <- c("three", "four", "five")[length(alone) - 2]
      paste("One of", count, "is often that small by chance, which the joint p-value allows for.")
    }
  )
}

describe_least_distance <- function(least, unit) {
  distances <- format_length(c(least$observed, least$expected), unit, 3)
  paste0(
    "Least distance: regular. The closest two points are ", distances[1], " apart, against ",
    distances[2], " expected, as if each kept the others away."
  )
}

tabulate_curve_analysis <- function(x) {
  first <- second <- as.data.frame(x$test)
  second[c("statistic", "observed", "expected", "z")] <- NA_real_
  second[c("test", "p.value", "nsim")] <- list(
    "g_envelope", attr(x$envelope, "p.value"), as.integer(attr(x$envelope, "nsim"))
  )
  rbind(first, second)
}

draw_curve_analysis <- function(x, ...) {
  count <- length(attr(x$curves, "correction"))
  least <- x$least
  # On a coarse lattice the least distance is the same in every pattern, and there is none to draw.
  has_least <- any(least$simulated != least$observed)
  beside_map <- function(panel) rep(c(1, panel), c(4, 2))
  curves <- rep(2 + has_least + seq_len(count), each = 6 / count)
  graphics::layout(rbind(beside_map(2), beside_map(2 + has_least), curves), heights = c(3, 3, 4))
  graphics::par(cex = 0.7, mar = c(4.1, 4.1, 2.6, 1))
  plot(x$pattern, main = format_counted(length(x$pattern$x), "point"), ...)
  test <- x$test
  draw_distance <- function(found, name, main) {
    # With no y axis, these low panels can spare their margins.
    saved <- graphics::par(mar = c(3.2, 1, 2.2, 1), mgp = c(2, 0.7, 0))
    on.exit(graphics::par(saved))
    labels <- list(main = main, xlab = axis_label(name, test$unit))
    labels$cex.main <- fit_cex(main, graphics::par("cex.main"), font = 2)
    labels$cex.lab <- fit_cex(labels$xlab, graphics::par("cex.lab"))
    draw_null(histogram_outline(found$simulated), found$observed, labels)
    if (name == "mean distance") {
      top_key(c("null model", "observed"), col = c(ink$null, ink$observed), lwd = c(8, 2.5))
    }
  }
  draw_distance(test, "mean distance", paste("R =", sprintf("%.2f", test$statistic)))
  if (has_least) {
    main <- paste0("Least distance", if (least$is_large) ": regular")
    draw_distance(least, "least distance", main)
  }
  views <- envelope_views(x$curves, difference = TRUE)
  for (curve in names(views)) {
    main <- paste0(curve, ": ", views[[curve]]$finding)
    draw_envelope(views[[curve]], main, test$unit, alpha = if (curve == "L") 0.05)
  }
}
