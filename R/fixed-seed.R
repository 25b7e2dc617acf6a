# Evaluates `work` with random numbers that are always the same, and leaves the user's alone. It is
# for choices that no seed may change.
with_fixed_seed <- function(work) {
  state <- globalenv()$.Random.seed
  on.exit(
    if (is.null(state)) rm(".Random.seed", envir = globalenv()) else
      assign(".Random.seed", state, globalenv())
  )
  set.seed(1, "Mersenne-Twister", "Inversion", "Rejection")
  work
}
