# The weights w_ij from a matrix of distances, by their definition.
brute_weights <- function(distances, k = NULL, radius = NULL) {
  distances <- round(unname(as.matrix(distances)), 9)
  diag(distances) <- Inf
  if (is.null(k)) {
    return(1 * (distances <= radius))
  }
  t(apply(distances, 1, function(row) {
    last <- sort(row)[k]
    (row < last) + (row == last) * (k - sum(row < last)) / sum(row == last)
  }))
}

brute_type_table <- function(weights, types, levels = sort(unique(types))) {
  members <- outer(types, levels, "==")
  c(crossprod(members, weights %*% members))
}

# Every distinct way to shuffle the types within tiles, one in each row.
all_labellings <- function(types, tiles = rep(1, length(types))) {
  arrange <- function(values) {
    if (length(values) < 2) {
      return(matrix(values, 1))
    }
    firsts <- which(!duplicated(values))
    do.call(rbind, lapply(firsts, function(i) cbind(values[i], arrange(values[-i]))))
  }
  parts <- lapply(split(types, tiles), arrange)
  picks <- expand.grid(lapply(parts, function(part) seq_len(nrow(part))))
  joined <- do.call(cbind, Map(function(part, pick) part[pick, , drop = FALSE], parts, picks))
  joined[, order(order(tiles)), drop = FALSE]
}

# The tables of all labellings, their moments, and the overall statistic of each.
brute_type_test <- function(weights, types, tiles = rep(1, length(types))) {
  tables <- t(apply(all_labellings(types, tiles), 1, brute_type_table, weights = weights))
  expected <- colMeans(tables)
  excess <- sweep(tables, 2, expected)
  parts <- eigen(crossprod(excess) / nrow(tables), symmetric = TRUE)
  kept <- parts$values > 1e-10
  overall <- function(excess) c((excess %*% parts$vectors[, kept])^2 %*% (1 / parts$values[kept]))
  observed <- brute_type_table(weights, types)
  list(
    observed = observed, expected = expected, sd = sqrt(colMeans(excess^2)), excess = excess,
    statistic = overall(observed - expected), df = sum(kept), statistics = overall(excess)
  )
}

# Points on a coarse lattice, so that many coincide and many distances tie.
tied_points <- function(types, side = 4) {
  place <- function() (sample(side, length(types), replace = TRUE) - 1) / 10
  data.frame(x = place(), y = place(), kind = sample(types))
}

asymptotic_types <- function(...) quietly(type_test(..., method = "asymptotic"))

brute_scores <- function(observed, expected, sd) {
  observed <- round(observed, 9)
  gain <- ifelse(observed > 0, observed * log(observed / expected), 0)
  sqrt(2 * pmax(gain - observed + expected, 0) * expected / sd^2)
}

brute_moran <- function(weights, values) {
  z <- values - mean(values)
  length(z) / sum(weights) * sum(weights * outer(z, z)) / sum(z^2)
}

# The mean of `fun` of two marks at each r, by Epanechnikov's kernel.
brute_mark_curve <- function(distances, values, fun, r, bandwidth) {
  is_pair <- upper.tri(distances)
  terms <- outer(values, values, fun)[is_pair]
  vapply(r, function(r) {
    kernel <- pmax(0, round(1 - ((r - distances[is_pair]) / bandwidth)^2, 12))
    if (sum(kernel) > 0) sum(kernel * terms) / sum(kernel) else NA
  }, 0)
}

# Independent types in the unit square: 50 even adults, and seedlings in tight clumps.
adults_and_seedlings <- function(seedlings = 200) {
  parent <- sample(20, seedlings, replace = TRUE)
  axis <- function() {
    c(stats::runif(50), (stats::runif(20)[parent] + stats::rnorm(seedlings, 0, 0.02)) %% 1)
  }
  data.frame(x = axis(), y = axis(), kind = rep(c("adult", "seedling"), c(50, seedlings)))
}
