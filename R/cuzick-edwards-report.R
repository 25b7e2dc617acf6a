#' @export
print.nearstat_cuzick_edwards_test <- function(x, ...) {
  check_showable(x)
  several <- nrow(x$orders) > 1
  cat_heading(x$method, x$data.name, paste0(
    format_counted(x$counts[["cases"]], "case"), " of type ",
    paste(dQuote(x$case, FALSE), collapse = " or "), ", ",
    format_counted(x$counts[["controls"]], "control")
  ))
  cat_null(x$null.model)
  if (several) {
    cat("p-value ", format_p(x$p.value), ", for all k together\n", x$quantity, ":\n", sep = "")
    print(x$orders, digits = 3, row.names = FALSE)
  } else {
    cat("T = ", format_number(x$observed), ", z = ", format_number(x$z), ", p-value ",
        format_p(x$p.value), "\n", x$quantity, ": ", format_number(x$observed), " observed, ",
        format_number(x$expected), " expected\n", sep = "")
  }
  cat("\n")
  cat_wrapped(verdict(x))
  cat("\n")
  invisible(x)
}

#' @export
plot.nearstat_cuzick_edwards_test <- function(x, main = test_title(x), ...) {
  check_showable(x, drawn = TRUE)
  if (nrow(x$orders) == 1) {
    return(NextMethod())
  }
  orders <- x$orders[order(x$orders$k), ]
  spread <- ifelse(orders$expected > 0, 2 * orders$sd / orders$expected, 0)
  band <- c(pmax(0, 1 - spread), rev(1 + spread))
  open_plot(
    list(
      xlim = range(orders$k), ylim = range(band, orders$ratio, na.rm = TRUE), keyed = TRUE,
      main = main, xlab = "neighbours k", ylab = "case neighbours, observed / expected", xaxt = "n"
    ),
    ...
  )
  graphics::axis(1, orders$k)
  graphics::polygon(c(orders$k, rev(orders$k)), band, col = ink$null, border = NA)
  graphics::abline(h = 1, lty = 2, col = ink$line)
  graphics::lines(
    orders$k, orders$ratio,
    type = "o", col = ink$observed, lwd = 2, pch = 21, cex = 1.3,
    bg = ifelse(is_significant(orders), ink$observed, "white")
  )
  top_key(
    c("2 sd of shuffles", "observed", "significant"),
    col = c(ink$null, ink$observed, ink$observed), lwd = c(8, 2, NA), pch = c(NA, 21, 16),
    pt.bg = "white"
  )
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}
