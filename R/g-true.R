#' The true G of a model
#'
#' The nearest-neighbour distribution of a process itself, free of edges and sampling error. Use
#' it to judge an estimate, or to see what a model implies.
#'
#' For a Poisson process \eqn{G = 1 - \exp(-\lambda \pi r^2)}, and for \eqn{n} uniform points in
#' area \eqn{A}, away from the edge, \eqn{G = 1 - (1 - \pi r^2 / A)^{n - 1}}. The others come by
#' quadrature, to about 1e-7. With \eqn{p(d)} the chance that a point displaced from distance
#' \eqn{d} falls within \eqn{r}, and \eqn{g} the generating function of the cluster size, the
#' Neyman-Scott process has
#' \deqn{1 - G = \exp\left(-\kappa \int 2 \pi d \, [1 - g(1 - p(d))] \, \mathrm{d}d\right)
#'   \, E[g'(1 - p(D))] / g'(1),}
#' where \eqn{D} is Rayleigh with scale \eqn{\sigma}. The perturbed grid has
#' \eqn{1 - G = E \prod (1 - p(|v - \epsilon|))}, over the grid vectors \eqn{v \ne 0}, with
#' \eqn{\epsilon \sim N(0, \sigma^2 I)}.
#'
#' @param process A model: see [processes].
#' @param r Numbers, zero or more: the distances.
#' @param window Anything that [study_window()] takes. Only the uniform model uses it, for its
#'   area.
#' @return A numeric vector as long as `r`.
#' @inherit g_est references
#' @examples
#' g_true(perturbed_grid_process(0.15, 0.02), r = c(0.1, 0.12, 0.14))
#' @export
g_true <- function(process, r, window = c(0, 1, 0, 1)) {
  process <- check_free_process(process)
  r <- check_radii(r)
  if (is_solid_window(window) || inherits(window, c("nearstat_window", "nearstat_pattern"))) {
    check_feature(study_window(window), "formulae")
  }
  area <- function() check_feature(study_window(window), "formulae")$area
  switch(process$kind,
    uniform = uniform_g(process$n, pi * r^2 / area()),
    poisson = -expm1(-process$intensity * (pi * r^2)),
    call_kernel(cpp_g_true, process, r)
  )
}

# For n points, far from any edge, when a ball of radius r is this `share` of the window.
uniform_g <- function(n, share) 1 - pmax(0, 1 - share)^max(0, n - 1)

# Where a model's G first passes 0.999, to within 5%.
process_reach <- function(process, window) {
  intensity <- process[["intensity"]] %||% (process$n / window$area)
  if (intensity == 0) {
    abort("argument", "The process has no points, so {.arg r} has no default.", "Give it.")
  }
  if (process$kind %in% c("uniform", "poisson")) {
    return(poisson_reach(intensity, window))
  }
  # G of a cluster process is at least that of the Poisson process of its non-empty clusters.
  parents <- process[["kappa"]] %||% intensity
  r <- 2 * poisson_reach(min(intensity, parents), window) * 1.05^(-150:60)
  r[match(TRUE, g_true(process, r) >= 0.999, nomatch = length(r))]
}
