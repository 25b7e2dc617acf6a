# The chains of events on a line, observed and simulated: see count_chains().

line_chains <- function(X, nsim, process) {
  if (!is.null(process)) abort("argument", "On a line the chain tests take no {.arg process}.")
  n <- length(X$x)
  nsim <- check_nsim(nsim, n)
  gaps <- ranked_gaps(spread_ties(X))
  like <- "the same gaps in random order"
  list(
    sizes = cpp_gap_chain_sizes(gaps, n),
    simulated = run_replicates(cpp_permute_chains, gaps, n, nsim = nsim),
    null = new_null(X, list(kind = "permutation"), NULL, like), like = like,
    details = "gaps permuted"
  )
}
