#' Is a measurement arranged at random over the points?
#'
#' For sizes, ages or the brightness of a marker. The places stay, the values are shuffled over
#' them, and one p-value answers two questions: are neighbours alike, and are crowded points
#' smaller? So the test needs no window, and uneven density, rounding, duplicates and skewed values
#' do not disturb it.
#'
#' # The two questions
#'
#' **Are neighbours alike?** With the weights \eqn{w_{ij}} of [type_test()], their sum \eqn{S}, and
#' the values less their mean \eqn{z_i}, Moran's
#' \deqn{I = (n / S) \sum_{ij} w_{ij} z_i z_j / \sum_i z_i^2}
#' is near 0 for shuffled values, positive if neighbours are alike, and negative if large points
#' have small neighbours. Its mean and standard deviation are exact under a free shuffle (Cliff and
#' Ord, 1981), and simulated under a local one. A few extreme values can rule it: if there are some,
#' test the logarithm or the ranks.
#'
#' **Are crowded points smaller?** `crowding` is Spearman's correlation of the values with the room
#' that each point has: the distance to its `k`th neighbour or, with `radius`, minus the number of
#' its neighbours. It is positive if large points stand apart. Points at the edge of the region seem
#' to have more room than they do, so values that differ there count too. If
#' neighbours are alike, their values are not separate pieces of evidence, and a patch of large ones
#' may lie in a crowded part by chance.
#'
#' Each shuffle gets a two-sided p-value for each question, and scores the lesser, as in
#' [envelope_test()]. A one-sided `alternative` asks the first question alone.
#'
#' A trend, such as larger trees on the better soil, makes neighbours alike. To ask what is left
#' beyond it, shuffle within tiles or compartments with [local_process()]. Its `within` may also be
#' the species, so that a finding is not just that some species are larger.
#'
#' Points whose value is missing are left out, with a warning.
#'
#' @inheritParams type_test
#' @param mark A string: the mark, or column, that holds the measurement. It may be left out if only
#'   one holds numbers. Or a vector with the value of each point.
#' @param alternative A string: `"two.sided"`; `"alike"`, for which `"greater"` and `"clustered"`
#'   may stand; or `"unlike"`, for which `"less"` and `"regular"` may.
#' @param nsim A whole number of shuffles: by default 9,999, or 999 for over 10,000 points.
#' @param process `NULL` to shuffle the values over all the points, or a [local_process()] to
#'   shuffle them within tiles or compartments.
#' @return A [nearstat_test], whose `statistic` is Moran's I, with its `expected`, `sd` and `z`, and
#'   with `crowding`. That is `NA` if every point has the same room. `questions` is a data frame
#'   with a row for each of the two: `question`, `observed`, `expected`, `sd`, its own `p.value`,
#'   and `p.adjusted`, which allows for the other. `plot()` and `autoplot()` show each against its
#'   shuffles.
#' @references Cliff, A. D. and Ord, J. K. (1981). *Spatial Processes: Models and Applications*.
#'   Pion, London.
#' @seealso [nn_analysis()] with `mark`, which adds a map; [envelope_test()], for the distances at
#'   which it holds; and `vignette("types")`.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' set.seed(1)
#' pines <- mark_test(spatstat.data::longleaf)
#' pines
#' plot(pines)
#'
#' # Beyond the patches of young and old trees?
#' mark_test(spatstat.data::longleaf, process = local_process(20))
#' @export
mark_test <- function(X, mark = NULL, k = 4, radius = NULL,
                      alternative = c("two.sided", "alike", "unlike"), nsim = NULL,
                      process = NULL) {
  check_one_neighbourhood(if (!missing(k)) k, radius)
  alternative <- check_likeness(alternative)
  run_test(plan_mark_test, environment())
}

check_likeness <- function(alternative) {
  others <- c(greater = "alike", clustered = "alike", less = "unlike", regular = "unlike")
  other <- if (is_string(alternative)) others[pmatch(tolower(alternative), names(others))] else NA
  if (!is.na(other)) other[[1]] else check_option(alternative, c("two.sided", "alike", "unlike"))
}

# The `alternative` of a function that may be given a `mark`, and then takes mark_test()'s words
# too.
check_side <- function(alternative, mark) {
  if (is.null(mark) || length(alternative) != 1) {
    return(check_alternative(alternative))
  }
  switch(check_likeness(alternative), alike = "clustered", unlike = "regular", "two.sided")
}

plan_mark_test <- function(X, name, mark, k, radius, alternative, nsim, process) {
  measured <- as_measured(X, mark)
  rule <- read_neighbour_rule(measured$pattern, k, radius)
  test_marks(measured, name, rule, alternative, nsim, mark_null(measured, process))
}

mark_null <- function(measured, process) {
  null <- shuffling_null(measured$pattern, process, "marks")
  check_blocks_vary(measured$values, null, "marks")
  without_window(null)
}

test_marks <- function(measured, name, rule, alternative, nsim, null) {
  X <- measured$pattern
  n <- length(X$x)
  nsim <- check_nsim(nsim, n)
  graph <- neighbour_graph(X, rule, null$blocks)
  # Coincident points are put in order too, so that no sum depends on the order of the rows.
  marks <- measured$values[graph$order]
  marks <- marks[order(cumsum(graph$stack), marks)]
  values <- unit_scores(marks)
  sums <- cpp_graph_sums(graph, values)
  moments <- moran_moments(sums, graph$stack, values)
  moran <- moments$scale * sums$products
  ranks <- unit_scores(rank(marks))
  room <- unit_scores(rank(room_around(X, rule, graph, sums)))
  shuffles <- plan_replicates(
    "shuffle_marks",
    graph = graph, values = values, ranks = ranks, room = room, blocks = graph_blocks(graph, null),
    nsim = nsim
  )
  judged <- then(shuffles, function(simulated) {
    simulated <- matrix(simulated, 2)
    outcomes <- list(
      likeness = simulated_outcome(moran, moments$scale * simulated[1, ], 1e-9),
      crowding = simulated_outcome(sum(ranks * room), simulated[2, ], 1e-9)
    )
    if (is.null(null$blocks)) {
      outcomes$likeness[c("expected", "sd")] <- moments[c("expected", "sd")]
      outcomes$crowding[c("expected", "sd")] <- list(0, 1 / sqrt(n - 1))
    }
    judge_questions(outcomes[c(TRUE, any(room != 0))], alternative)
  })
  then(judged, function(judged) {
    likeness <- judged$outcomes$likeness
    test <- new_test(
      "mark_test", "Test of neighbours' marks", likeness, c(I = likeness$observed), alternative,
      name, n, "Moran's I",
      estimate = NULL, tails = c("unlike", "alike"), details = describe_neighbours(rule, X$unit),
      null_model = null, sd = likeness$sd, crowding = judged$questions$observed[2],
      mark = measured$name, k = rule[["k"]], radius = rule$radius, questions = judged$questions,
      simulated.crowding = judged$outcomes$crowding$simulated
    )
    replace(test, "p.value", judged$p.value)
  })
}

# Centred, with squares that sum to 1, or all 0.
unit_scores <- function(values) {
  centred <- values - mean(values)
  # The squares of tiny values would be 0.
  if (any(centred != 0)) centred <- centred / max(abs(centred))
  centred / sqrt(max(1, sum(centred^2)))
}

# The `scale` that turns the products of unit scores into Moran's I, and its moments under a free
# shuffle (Cliff and Ord, 1981).
moran_moments <- function(sums, stack, values) {
  n <- length(values)
  s0 <- sum(stack * sums$out)
  s1 <- sums$squares
  s2 <- sum(stack * (sums$out + sums$`in`)^2)
  kurtosis <- n * sum(values^4)
  square <- (n * ((n^2 - 3 * n + 3) * s1 - n * s2 + 3 * s0^2) -
               kurtosis * ((n^2 - n) * s1 - 2 * n * s2 + 6 * s0^2)) /
    ((n - 1) * (n - 2) * (n - 3) * s0^2)
  variance <- square - 1 / (n - 1)^2
  if (s0 > n * (n - 1) * (1 - 1e-12)) {
    abort(
      "marks", "Every point is every other's neighbour, so there is nothing to test.",
      "Lower {.arg radius}, and check that it is in the pattern's unit."
    )
  }
  list(scale = n / s0, expected = -1 / (n - 1), sd = sqrt(max(0, variance)))
}

# In the graph's order. Distances that differ only by rounding error are tied.
room_around <- function(X, rule, graph, sums) {
  if (is.null(rule[["k"]])) {
    return(-rep(sums$out, graph$stack))
  }
  distances <- point_distances(X, rule$k)[graph$order]
  tolerance <- 64 * .Machine$double.eps * max(abs(unlist(lapply(coordinates_of(X), range))))
  sorted <- sort(distances)
  findInterval(distances, sorted[c(TRUE, diff(sorted) > tolerance)])
}

# A plan for the `outcomes`, their table of `questions`, and the one `p.value`.
judge_questions <- function(outcomes, alternative) {
  tails <- lapply(outcomes, function(outcome) {
    values <- round(c(outcome$observed, outcome$simulated), 10)
    ranks <- lapply(list(values, -values), rank, ties.method = "max")
    pmin(1, 2 * pmin(ranks[[1]], ranks[[2]]) / length(values))
  })
  finish <- function(p, each) {
    field <- function(name) vapply(outcomes, `[[`, 0, name, USE.NAMES = FALSE)
    figures <- sapply(c("observed", "expected", "sd"), field, simplify = FALSE)
    questions <- data.frame(question = c("likeness", "crowding"), data.frame(figures, each)[1:2, ])
    list(outcomes = outcomes, questions = renumber(questions), p.value = p)
  }
  if (alternative == "two.sided") {
    return(then(joint_p_value(outcomes, "both"), function(p) {
      # By itself, a question is never weaker than the test of both.
      p <- max(p, min(vapply(tails, `[`, 0, 1)))
      finish(p, adjust_for_others(tails, p))
    }))
  }
  p <- outcomes$likeness[[if (alternative == "alike") "upper" else "lower"]]
  asked <- seq_along(tails)
  finish(p, data.frame(p.value = c(p, tails$crowding[1]), p.adjusted = c(p, NA)[asked]))
}
