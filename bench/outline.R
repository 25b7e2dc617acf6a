# Cells in tissue with holes, at one density, so that the boundary grows with their number.
tissue <- function(n) {
  side <- sqrt(n / 0.8)
  cells <- data.frame(x = runif(2 * n, 0, side), y = runif(2 * n, 0, side))
  is_tissue <- (cells$x %% 20 - 10)^2 + (cells$y %% 20 - 10)^2 > 25
  point_pattern(cells[which(is_tissue)[seq_len(n)], ], gap = 4, duplicates = "keep")
}

small <- tissue(1e5)
large <- tissue(1e6)
compare_cost(
  "The outline of 10^6 cells in tissue with holes, against 10^5",
  function() study_window(large, gap = 4), function() study_window(small, gap = 4), 15
)
