# Which true places a node stands for. Each axis has one of four conventions:
#
#   nearest   the bin is centred on its node, and ends at the window's edge
#   down, up  the bin starts, or ends, at its node, as for the index of a pixel
#   whole     as nearest, but the window was drawn round the nodes, so each has its whole bin

conventions <- c("nearest", "down", "up", "whole")

# The rounding with each axis's likeliest `convention`, by the points at the edge, and whether that
# `is_clear`. `kind` is that of the null model, which may let the density vary.
with_conventions <- function(rounding, X, chart, kind) {
  has_trend <- kind %in% c("weighted", "local", "control", "given")
  rounding$convention <- rep("nearest", length(rounding$step))
  # About how many standard deviations a wrong convention would move the mean distance.
  effect <- sqrt(length(X$x)) / rounding$extent
  axes <- which(rounding$step > 0 & effect >= 0.1)
  if (length(axes) > 0) {
    lattice <- kernel_lattice(chart, rounding)
    filled <- min(0.99, length(X$x) * prod(rounding$sides) / window_size(X$window))
    crowding <- if (rounding$ties == 0) -log1p(-filled) else 0
    fits <- call_kernel(cpp_fit_conventions, sample_of(X), lattice, axes, has_trend, crowding)
    dim(fits) <- c(4, length(axes))
    rounding$is_clear <- seq_along(effect) %in% axes[apply(fits, 2, max) > fits[1, ] + 5]
    # The less it matters, the more evidence is asked for. More still under a given density: a steep
    # one mimics rounding up or down, which would then shift it by half a step.
    fits[1, ] <- fits[1, ] + 0.75 + 0.5 / effect[axes] + 2 * (kind == "weighted")
    rounding$convention[axes] <- conventions[apply(fits, 2, which.max)]
  }
  rounding
}

# How far each axis's bin starts before its node, in steps. A node that was printed short must still
# lie in its own bin.
bin_leads <- function(rounding) {
  hair <- 1e-6 + rounding$off_node
  leads <- c(nearest = 0.5, down = hair, up = 1 - hair, whole = 0.5)
  unname(leads[rounding$convention %||% rep("nearest", length(rounding$step))])
}

# How far a true place may be from its node, along each of the pattern's own coordinates. A lattice
# from another coordinate system may be turned, and its bins vary in size.
bin_reach <- function(rounding) {
  share <- pmax(bin_leads(rounding), 1 - bin_leads(rounding))
  if (is.null(rounding$crs)) share * rounding$step else
    rep(1.25 * sqrt(sum((share * rounding$sides)^2)), 2)
}
