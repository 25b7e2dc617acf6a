# Titles that fit, and say what the data were compared with.

# `cex`, or less if the text would be wider than `room` inches. A panel's title is centred on its
# plot, not on its figure.
fit_cex <- function(text, cex, font = 1, room = NULL) {
  if (!is.character(text) || length(text) == 0) {
    return(cex)
  }
  room <- room %||% (graphics::par("fin")[1] - abs(diff(graphics::par("mai")[c(2, 4)])))
  cex * min(1, 0.92 * room / max(graphics::strwidth(text, "inches", cex = cex, font = font)))
}

subtitle <- function(text) {
  size <- fit_cex(text, 0.85) * graphics::par("cex")
  graphics::mtext(text, side = 3, line = 0.3, cex = size, col = ink$line)
}

null_subtitle <- function(p, model) subtitle(null_caption(p, model))

null_caption <- function(p, model) {
  paste0(
    "p ", format_p(p), if (!is.null(model)) paste(", against", model$label),
    if (window_note(list(estimated = TRUE)) %in% model$notes) " (estimated window)",
    if (any(grepl(outline_words, model$notes, fixed = TRUE))) " (in the points' outline)"
  )
}

# Above all the panels, in an outer margin of two lines, or three with a caption.
page_title <- function(main, caption = NULL) {
  write <- function(text, cex, font, line, ...) {
    scale <- graphics::par("cex")
    size <- scale * fit_cex(text, cex / scale, font, graphics::par("din")[1])
    graphics::mtext(text, outer = TRUE, line = line, font = font, cex = size, ...)
  }
  write(main, 1.15, 2, if (is.null(caption)) 0.6 else 1.5)
  if (!is.null(caption)) write(caption, 0.8, 1, 0.1, col = ink$line)
}
