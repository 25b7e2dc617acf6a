# A table of images in the unit square, whose rows are shuffled.
study_table <- function(sizes, group = rep_len(c("a", "b"), length(sizes))) {
  image <- sample(rep(seq_along(sizes), sizes))
  n <- length(image)
  data.frame(
    image,
    arm = group[image], x = stats::runif(n), y = stats::runif(n),
    kind = sample(c("p", "q"), n, replace = TRUE)
  )
}

study_of <- function(sizes, ...) {
  point_pattern(study_table(sizes, ...), window = unit_square, by = "image")
}

# The test on each pattern by itself, with the seed that it has in a collection.
one_by_one <- function(X, test, ...) {
  seeds <- sample.int(.Machine$integer.max, length(X))
  unname(Map(function(X, seed) seeded(test(X, ...), seed), X, seeds))
}

# The design of units that are each one pattern. A `group` of doubles is a measurement.
design_of <- function(group, subject = seq_along(group), covariates = NULL) {
  design <- list(
    group = factor(group), subject = factor(subject), is_paired = anyDuplicated(subject) > 0,
    trend = if (is.double(group)) list(name = "dose", values = sort(unique(group))),
    covariates = covariates
  )
  with_units(design, rep(TRUE, length(group)), rep(1, length(group)))
}

# An image of even cells, of which a share of the T cells is `drawn` to a tumour cell.
tissue_image <- function(t_cells, drawn = 0, others = 100) {
  n <- 2 * others + t_cells
  cells <- data.frame(x = stats::runif(n), y = stats::runif(n))
  cells$kind <- rep(c("tumour", "stroma", "T"), c(others, others, t_cells))
  moved <- 2 * others + seq_len(round(drawn * t_cells))
  cells[moved, 1:2] <- abs(cells[seq_along(moved), 1:2] - stats::runif(2 * length(moved), 0, 0.004))
  cells
}

as_study <- function(images, window = unit_square, ...) {
  image <- rep(seq_along(images), vapply(images, nrow, 0L))
  point_pattern(cbind(do.call(rbind, images), image), window = window, by = "image", ...)
}

said_by <- function(result) squish(paste(utils::capture.output(print(result)), collapse = " "))
