# nn_analysis() on a line.

analyse_line <- function(X, name, nsim, alternative, process) {
  test <- line_nn_test(X, alternative = alternative, nsim = nsim, process = process)
  chains <- chain_test(X, nsim, process = process)
  test$data.name <- chains$data.name <- name
  list(pattern = X, test = test, chains = chains, verdict = first_test_verdict(test))
}

line_report <- function() {
  list(
    headline = function(x) two_test_headline(x, x$chains$p.value), print = print_line_analysis,
    table = function(x) rbind(as.data.frame(x$test), as.data.frame(x$chains)),
    draw = draw_line_analysis
  )
}

print_line_analysis <- function(x) {
  cat_mean_distance(x$test)
  cat_section(paste0(test_title(x$chains), ": p ", format_p(x$chains$p.value)), verdict(x$chains))
  if (x$verdict == "random") {
    cat("\n")
    cat_wrapped("These tests can miss one cluster, or a slow change of rate: try scan_test().")
  }
}

draw_line_analysis <- function(x, ...) {
  lay_out_panels(!x$pattern$circular, 0.6)
  plot(x$pattern, main = format_counted(length(x$pattern$x), "event"), ...)
  plot(x$test)
  plot(x$chains)
}
