# The kernels have entry points of their own for a line, and search one as a row in the plane.

as_kernel_call <- function(kernel, arguments) {
  first <- arguments[[1]]
  is <- function(...) any(vapply(list(...), identical, NA, kernel))
  on_line <- function(X) is.list(X) && identical(X[["space"]], "line")
  as_row <- function(X) if (on_line(X)) list(x = X$x, y = numeric(length(X$x))) else X
  as_axis <- function(window) c(window, list(cells = window$bins))
  as_tally <- function(X) list(at = X$x, counts = X$counts)
  as_job <- function(job) {
    if (on_line(job$window)) job[c("kind", "axis")] <- list("simulate_line", as_axis(job$window))
    job
  }
  then_call <- function(kernel, arguments, after = identity) {
    function(control) after(do.call(kernel, c(arguments, list(control = control))))
  }
  if (is(cpp_run_jobs) && on_line(first[[1]]$pattern)) {
    job <- first[[1]]
    inputs <- list(as_tally(job$pattern), as_axis(job$pattern$window), job$statistics, job$seed)
    return(then_call(cpp_measure_line, inputs, list))
  }
  if (is(cpp_run_jobs)) arguments[[1]] <- lapply(first, as_job)
  if (is(run_part)) arguments[[1]] <- as_job(first)
  if (is(cpp_simulate_points) && on_line(arguments[[2]])) {
    arguments[[2]] <- as_axis(arguments[[2]])
    return(then_call(cpp_simulate_line, arguments, function(all) Map(list, x = all)))
  }
  if (is(cpp_scan_clusters)) arguments <- c(list(as_tally(first), as_axis(first$window)), arguments[-1])
  if (is(cpp_boundary_dist) && on_line(first)) {
    depth <- pmax(0, pmin(first$x - first$window$ends[1], first$window$ends[2] - first$x))
    return(function(control) depth + if (first$window$circular) Inf else 0)
  }
  loop <- if (on_line(first)) diff(first$loop %||% c(0, Inf)) else numeric()
  if (is(cpp_neighbour_graph)) arguments <- append(arguments, list(loop), 1)
  if (is(cpp_nn_dist, cpp_nn_which, cpp_nn_cross) && isTRUE(loop < Inf)) {
    arguments[[length(arguments)]] <- c(first$loop, c(-2, 2) * loop)
  }
  then_call(kernel, if (on_line(first) && !is(cpp_scan_clusters)) lapply(arguments, as_row) else arguments)
}
