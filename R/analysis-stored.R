# Planar analyses saved by release 0.1.0, which have two tests and no curves.

two_test_report <- function() {
  list(
    headline = function(x) two_test_headline(x, attr(x$envelope, "p.value")),
    print = function(x) {
      cat_mean_distance(x$test)
      heading <- paste("Envelope of G: p", format_p(attr(x$envelope, "p.value")))
      cat_section(heading, envelope_verdict(x$envelope))
    },
    table = tabulate_curve_analysis,
    draw = function(x, ...) {
      X <- x$pattern
      lay_out_panels(diff(X$window$xrange) > 1.6 * diff(X$window$yrange))
      plot(X, main = format_counted(length(X$x), "point"), ...)
      plot(x$test)
      plot(x$envelope, main = "Envelope of G")
    }
  )
}

# Also for analyses on a line that were saved by that release.
two_test_headline <- function(analysis, second_p) {
  if (analysis$verdict != "random") {
    analysis$verdict
  } else if (second_p <= 0.05) {
    "neither clustered nor regular overall, but the second test is significant"
  } else {
    "no clear departure from randomness"
  }
}
