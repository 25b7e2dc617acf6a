# What the base graphics plots share.

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
ink <- list(
  data = "#0072B2", observed = "#D55E00", null = "grey82", line = "grey35", region = "grey96",
  missing = "grey70",
  categories = c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"),
  series = c(
    fs = "#D55E00", km = "#0072B2", rs = "#009E73", han = "#CC79A7", du = "#E69F00",
    combined = "#56B4E9", raw = "grey45", isotropic = "#D55E00", translation = "#0072B2",
    border = "#009E73", none = "grey45"
  )
)

# Opens an empty plot. The user's `...` override the defaults. A default of `keyed = TRUE` extends
# the y axis, to leave room for top_key().
open_plot <- function(defaults, ...) {
  if (isTRUE(defaults$keyed)) {
    # A panel can be measured only once it is the current one.
    graphics::plot.new()
    graphics::par(new = TRUE)
    key_share <- 0.02 + 1.8 * graphics::par("csi") / graphics::par("pin")[2]
    defaults$ylim[2] <- defaults$ylim[1] + diff(defaults$ylim) / max(0.5, 1 - key_share)
  }
  defaults$keyed <- NULL
  settings <- utils::modifyList(c(list(type = "n", bty = "l", las = 1), defaults), list(...))
  do.call(graphics::plot.default, c(list(x = NA, y = NA), settings))
}

# Splits the page into panels until the calling function returns.
local_panels <- function(..., frame = parent.frame()) {
  # Setting the layout resets the last two, so they are restored after it.
  saved <- graphics::par(unique(c("mfrow", ...names(), "cex", "mex")))
  restore <- as.call(list(graphics::par, saved))
  do.call(on.exit, list(restore, add = TRUE), envir = frame)
  graphics::par(...)
}

axis_label <- function(text, unit, power = 1) {
  if (is.null(unit) || power == 0) text else paste0(text, " (", unit_label(unit, power), ")")
}

# A key in one row along the top of the plot, made smaller if it would not fit.
top_key <- function(labels, ...) {
  draw <- function(cex, ...) {
    graphics::legend(
      "top", legend = labels, horiz = TRUE, bty = "n", cex = cex, seg.len = 1.5, x.intersp = 0.9,
      text.width = graphics::strwidth(paste0(labels, "m"), cex = cex), ...
    )
  }
  room <- diff(graphics::par("usr")[1:2]) / draw(0.85, plot = FALSE, ...)$rect$w
  draw(0.85 * min(1, abs(room)), ...)
}

# A single r has no line to draw.
draw_curve <- function(r, values, ...) {
  graphics::lines(sort(r), values[order(r)], type = if (length(r) > 1) "l" else "p", ...)
}

short_names <- function(names) {
  ifelse(nchar(names) > 24, paste0(substr(names, 1, 21), "..."), names)
}

line_inches <- function() graphics::par("cin")[2] * graphics::par("cex") * graphics::par("mex")

label_types <- function(side, labels, size, las = 1) {
  graphics::axis(
    side, seq_along(labels), labels,
    tick = FALSE, line = -0.6, las = las, cex.axis = size, gap.axis = -0.3
  )
}
