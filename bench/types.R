compare_cross_k <- function(job, r) {
  cells <- spatstat.data::amacrine
  peer <- function() {
    spatstat.explore::envelope(
      cells, spatstat.explore::Kcross,
      i = "on", j = "off", simulate = spatstat.random::rlabel, nsim = 999, verbose = FALSE
    )
  }
  # Our band is global and spatstat's pointwise, but the curve and its mean should be the same.
  agree <- function(ours, theirs) {
    at <- match(round(ours$r, 9), round(theirs$r, 9))
    !anyNA(at) && near(1e-9)(ours$obs, theirs$obs[at]) && near(5e-4)(ours$theo, theirs$mmean[at])
  }
  ours <- function() envelope_test(cells, "K", r, from = "on", to = "off")
  compare(job, ours, list("`envelope`" = peer), agree, 200)
}

compare_cross_k("`envelope_test`, cross-K, 999 shuffles, `amacrine`, our 129 distances", NULL)
compare_cross_k("the same at spatstat's 513 distances", seq(0, 0.25, length.out = 513))

r <- seq(0, 0.1, length.out = 513)
compare(
  "`envelope_test`, cross-L, 999 shifts, `amacrine`, 513 distances",
  function() {
    cells <- spatstat.data::amacrine
    envelope_test(cells, "L", r, process = shift_process(), from = "on", to = "off")
  },
  list("`envelope`" = function() {
    shift <- function(X) spatstat.random::rshift(X, which = "on", width = 0.8, height = 0.5)
    spatstat.explore::envelope(
      spatstat.data::amacrine, spatstat.explore::Lcross,
      i = "on", j = "off", r = r, simulate = shift, nsim = 999, verbose = FALSE
    )
  }),
  # One pair is exactly as far apart as the last r, and spatstat leaves it out.
  function(ours, theirs) {
    near(1e-9)(ours$obs[-513], theirs$obs[-513]) && near(1e-3)(ours$theo, theirs$mmean)
  },
  100
)

# spatstat bins the distances, and leaves out the pairs beyond its last r.
r <- seq(0, 50, length.out = 513)
compare(
  "`envelope_test`, mark correlation, 999 shuffles, `longleaf`, 513 distances",
  function() envelope_test(spatstat.data::longleaf, "correlation", r),
  list("`envelope`" = function() {
    spatstat.explore::envelope(
      spatstat.data::longleaf, spatstat.explore::markcorr,
      r = r, correction = "none", kernel = "epanechnikov", bw = 0.15 / sqrt(5 * 584 / 200^2),
      simulate = spatstat.random::rlabel, nsim = 19, verbose = FALSE
    )
  }),
  function(ours, theirs) near(5e-3)(ours$obs[r < 48], theirs$obs[r < 48]), 100, scale = 50
)

cells <- point_pattern(
  data.frame(x = runif(1e6), y = runif(1e6), kind = factor(sample(20, 1e6, TRUE, prob = 1:20))),
  window = c(0, 1, 0, 1)
)
search <- function() nn_which(cells, k = 1:10)

compare_cost(
  "`type_test`, asymptotic, 10^6 points of 20 types, k = 10, over `nn_which(k = 1:10)`",
  function() type_test(cells, k = 10, method = "asymptotic"), search, 2
)

compare_cost("`nn_counts` of them, over the same", function() nn_counts(cells), search, 2)

# The graph and the moments are made once, whatever the number of shuffles.
graph <- nearstat:::neighbour_graph(cells, list(k = 10L))
counts <- nearstat:::type_table(graph, nearstat:::graph_labelling(graph, cells$marks$kind, NULL))
compare_cost(
  "30 of its shuffles, over the same",
  function() nearstat:::run_plan(nearstat:::shuffle_types(counts, 30)), search, 1
)

# The graph is the only part of the test's memory that grows with k.
# Coincident points must not make it grow.
print_header("job", "size of the graph", "target")
rounded <- cells
rounded[c("x", "y")] <- lapply(cells[c("x", "y")], round, 2)
graphs <- list(
  "10^6 points" = graph, "at 10^4 places" = nearstat:::neighbour_graph(rounded, list(k = 10L))
)
for (input in names(graphs)) {
  bytes <- as.double(object.size(graphs[[input]])) / 1e7
  job <- paste0("`type_test`, k = 10, ", input)
  print_row(job, paste(signif(bytes, 2), "bytes a neighbour"), "O(nk)")
}
