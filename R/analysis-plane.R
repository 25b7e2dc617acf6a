# nn_analysis() in the plane.

analyse_plane <- function(X, name, nsim, alternative, process) {
  test <- clark_evans_test(X, alternative, nsim = nsim, process = process)
  envelope <- g_envelope(X, nsim = nsim, process = process)
  test$data.name <- attr(envelope, "data.name") <- name
  list(pattern = X, test = test, envelope = envelope, verdict = first_test_verdict(test))
}

plane_report <- function() {
  list(
    headline = function(x) two_test_headline(x, attr(x$envelope, "p.value")),
    print = print_plane_analysis, table = tabulate_plane_analysis, draw = draw_plane_analysis
  )
}

print_plane_analysis <- function(x) {
  cat_mean_distance(x$test)
  cat_section(
    paste("Envelope of G: p", format_p(attr(x$envelope, "p.value"))), envelope_verdict(x$envelope)
  )
}

tabulate_plane_analysis <- function(x) {
  first <- second <- as.data.frame(x$test)
  second[c("statistic", "observed", "expected", "z")] <- NA_real_
  second[c("test", "p.value", "nsim")] <- list(
    "g_envelope", attr(x$envelope, "p.value"), as.integer(attr(x$envelope, "nsim"))
  )
  rbind(first, second)
}

draw_plane_analysis <- function(x, ...) {
  X <- x$pattern
  lay_out_panels(diff(X$window$xrange) > 1.6 * diff(X$window$yrange))
  plot(X, main = format_counted(length(X$x), "point"), ...)
  plot(x$test)
  plot(x$envelope, main = "Envelope of G")
}
