# Independent types under shift_process(), in four windows that are scaled to the unit square.

scaled <- function(window) {
  window <- study_window(window)
  low <- c(window$xrange[1], window$yrange[1])
  sides <- c(window$xrange[2], window$yrange[2]) - low
  study_window(lapply(window$rings, function(ring) t((t(ring) - low) / sides)))
}

windows <- lapply(list(
  square = c(0, 1, 0, 1), disc = cbind(cospi(1:64 / 32), sinpi(1:64 / 32)),
  Bodmin = bodmin_tors$window, letterR = spatstat.data::letterR
), scaled)

# Each kind of pattern is drawn in a wider square, so that it goes on beyond the window.
wide <- function(intensity) matrix(runif(2 * rpois(1, 2.25 * intensity), -0.25, 1.25), ncol = 2)

clumps <- function(sd) {
  parents <- wide(25)
  xy <- parents[rep(seq_len(nrow(parents)), rpois(nrow(parents), 6)), ]
  xy + rnorm(length(xy), 0, sd)
}

# Matern's second model: a point goes if an earlier one is too near.
spaced <- function() {
  xy <- wide(120)
  xy[rowSums(as.matrix(dist(xy)) < 0.06 & lower.tri(diag(nrow(xy)))) == 0, ]
}

kinds <- list(
  even = function() wide(100), spaced = spaced, clumped = function() clumps(0.02),
  loose = function() clumps(0.05)
)

inside <- function(draw, window) {
  repeat {
    xy <- draw()
    xy <- xy[nearstat:::in_window(list(x = xy[, 1], y = xy[, 2]), window), , drop = FALSE]
    if (nrow(xy) >= 25) {
      return(xy)
    }
  }
}

# `beside` points of the second type are moved to within a step of points of the first.
draw_types <- function(names, window, beside = 0) {
  parts <- lapply(kinds[names], inside, window)
  if (beside > 0) {
    near <- function() parts[[1]] + rnorm(length(parts[[1]]), 0, 0.02)
    near <- rbind(inside(near, window), inside(near, window))
    parts[[2]][seq_len(beside), ] <- near[seq_len(beside), ]
  }
  xy <- do.call(rbind, parts)
  data.frame(x = xy[, 1], y = xy[, 2], kind = rep(letters[seq_along(parts)], lengths(parts) / 2))
}

cross_p_value <- function(X, ...) {
  found <- envelope_test(X, "K", from = "a", to = "b", nsim = 99, process = shift_process(), ...)
  c(envelope_test = attr(found, "p.value"))
}

table_p_values <- function(X, radius = 0.05) {
  p_value <- function(...) type_test(X, ..., nsim = 39, process = shift_process())$p.value
  c("type_test, k = 1" = p_value(), "type_test, radius" = p_value(radius = radius))
}

in_each_window <- function(case, truth, names, beside = 0) {
  Map(windows, names(windows), f = function(window, name) {
    scenario(name, case, truth, if (truth == "null") 1000 else 200, function() {
      X <- point_pattern(draw_types(names, window, beside), window = window)
      if (length(names) > 2) table_p_values(X) else cross_p_value(X, r = 0:50 / 500)
    })
  })
}

in_pixels <- function(case, duplicates) {
  scenario("square", case, "null", 1000, function() {
    points <- draw_types(c("even", "clumped"), windows$square)
    points[1:2] <- floor(40 * points[1:2])
    points <- points[sample(nrow(points)), ]
    X <- point_pattern(points, window = c(0, 40, 0, 40), duplicates = duplicates)
    c(cross_p_value(X), table_p_values(X, 2))
  })
}

on_weekdays <- function() {
  days <- as.Date("2024-01-01") + which(0:727 %% 7 < 5) - 1
  clumped <- (rep(runif(25, 0, 520), 6) + rnorm(150, 0, 3)) %% 520
  events <- data.frame(day = days[1 + floor(c(runif(100, 0, 520), clumped))])
  X <- line_pattern(cbind(events, kind = rep(c("a", "b"), c(100, 150))), range(days))
  c(cross_p_value(X), table_p_values(X, 3))
}

unname(c(
  in_each_window("even and clumped", "null", c("even", "clumped")),
  in_each_window("both clumped", "null", c("clumped", "clumped")),
  in_each_window("both loosely clumped", "null", c("loose", "loose")),
  in_each_window("both spaced", "null", c("spaced", "spaced")),
  in_each_window("25 of one beside the other", "alternative", c("even", "even"), 25),
  in_each_window("four types: even, spaced, clumped and loose", "null", names(kinds)),
  in_each_window("four types, with 25 spaced beside even", "alternative", names(kinds), 25),
  list(
    in_pixels("even and clumped, in pixels", "keep"),
    in_pixels("the same, with duplicates dropped", "drop"),
    scenario("line", "even and clumped, on weekdays", "null", 1000, on_weekdays)
  )
))
