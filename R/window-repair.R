# Turns an outline (see window-read.R) into valid rings: none crosses another, and the region
# lies on the left of each.

resolve_outline <- function(outline) {
  outline <- drop_flat_rings(outline)
  rings <- outline$rings
  survey <- call_kernel(cpp_survey_rings, rings)
  stated <- if (isTRUE(outline$oriented)) is_hole(rings) else outline$hole
  nested <- survey$depth %% 2 == 1
  if (!survey$tangled && (is.null(stated) || identical(stated, nested))) {
    return(Map(orient_ring, rings, nested))
  }

  clipper <- polygon_clipper(rings)
  rows <- split(seq_along(rings), outline$feature %||% 1)
  repairs <- lapply(rows, repair_feature, outline = outline, clipper = clipper)
  region <- clipper$fill(do.call(c, unname(lapply(repairs, `[[`, "rings"))))
  if (length(region) == 0) abort_no_area()
  if (any(vapply(repairs, `[[`, logical(1), "changed"))) {
    warn(
      "repaired",
      "The window's boundary crosses itself, or its parts overlap; it was repaired.",
      "Plot it to check that it is the region you mean."
    )
  }
  region
}

drop_flat_rings <- function(outline) {
  outline$rings <- lapply(outline$rings, drop_repeats)
  kept <- vapply(outline$rings, nrow, integer(1)) >= 3
  if (!any(kept)) abort_no_area()
  if (!all(kept)) {
    warn("repaired", "Dropped {sum(!kept)} ring{?s} of the window with fewer than three vertices.")
    for (field in c("rings", "hole", "polygon", "feature")) {
      outline[[field]] <- outline[[field]][kept]
    }
  }
  outline
}

# The region of one row, and whether its area differs from what its rings claim.
repair_feature <- function(members, outline, clipper) {
  rings <- outline$rings[members]
  areas <- vapply(rings, ring_area, numeric(1))
  if (isTRUE(outline$oriented)) {
    hole <- areas < 0
    region <- clipper$fill(rings)
  } else {
    filled <- lapply(rings, function(ring) clipper$fill(list(ring)))
    hole <- outline$hole[members]
    if (is.null(hole)) {
      depth <- nesting_depth(rings, filled, clipper)
      hole <- depth %% 2 == 1
      layers <- depth %/% 2
    } else {
      layers <- outline$polygon[members]
    }
    pieces <- lapply(split(seq_along(rings), layers), function(i) {
      clipper$minus(do.call(c, filled[i[!hole[i]]]), do.call(c, filled[i[hole[i]]]))
    })
    region <- clipper$fill(do.call(c, unname(pieces)))
  }
  claimed <- sum(ifelse(hole, -1, 1) * abs(areas))
  list(rings = region, changed = abs(region_area(region) - claimed) > 1e-8 * abs(claimed))
}

# For each ring, the number of larger rings that hold all of it.
nesting_depth <- function(rings, filled, clipper) {
  areas <- vapply(filled, region_area, numeric(1))
  boxes <- vapply(rings, function(ring) c(-min(ring[, 1]), -min(ring[, 2]), apply(ring, 2, max)),
                  numeric(4))
  vapply(seq_along(rings), function(i) {
    around <- which(colSums(boxes >= boxes[, i]) == 4 & areas > areas[i] * (1 + 1e-9))
    left_over <- vapply(
      around, function(j) region_area(clipper$minus(filled[[i]], filled[[j]])), numeric(1)
    )
    sum(left_over <= 1e-9 * areas[i])
  }, numeric(1))
}

# polyclip rounds to a grid of whole numbers, so centre that grid on the rings and make it fine.
polygon_clipper <- function(rings) {
  box <- apply(do.call(rbind, rings), 2, range)
  step <- 2^(ceiling(log2(max(diff(box)))) - 44)
  grid <- list(x0 = mean(box[, 1]), y0 = mean(box[, 2]), eps = step)
  far_away <- rectangle_ring(box[2, 1] + max(diff(box)) * 1:2, box[2, 2] + max(diff(box)) * 1:2)
  apply_clipper <- function(clip, ...) {
    result <- lapply(do.call(clip, c(list(...), grid)), function(xy) drop_repeats(as_ring(xy)))
    # Rounding leaves slivers along shared edges.
    Filter(function(ring) {
      nrow(ring) >= 3 && abs(ring_area(ring)) > 4 * step * sum(edge_lengths(ring))
    }, result)
  }
  fill <- function(rings) {
    if (length(rings) == 0) {
      return(list())
    }
    # Parting a ring where it touches itself takes time in the square of its vertices, so a huge
    # one is left pinched.
    if (sum(lengths(rings)) > 4e4) {
      region <- minus(rings, list(far_away))
      if (sum(vapply(region, nrow, 0)^2) > 4e8) {
        return(region)
      }
    }
    apply_clipper(polyclip::polysimplify, lapply(rings, as_xy), filltype = "nonzero")
  }
  minus <- function(rings, holes) {
    if (length(rings) == 0 || length(holes) == 0) {
      return(fill(rings))
    }
    apply_clipper(
      polyclip::polyclip, lapply(rings, as_xy), lapply(holes, as_xy),
      op = "minus", fillA = "nonzero", fillB = "nonzero"
    )
  }
  grow <- function(rings, distance) {
    apply_clipper(polyclip::polyoffset, lapply(rings, as_xy), distance, jointype = "miter")
  }
  both <- function(rings, others) {
    apply_clipper(
      polyclip::polyclip, lapply(rings, as_xy), lapply(others, as_xy),
      op = "intersection", fillA = "nonzero", fillB = "nonzero"
    )
  }
  list(fill = fill, both = both, minus = minus, grow = grow)
}
