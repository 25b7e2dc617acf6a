# Every space, null model and recording together, from the package's table of spaces and the tests'
# examples, whose data are made by plain R. A new row of either is calibrated by being added.
helpers <- new.env(parent = asNamespace("nearstat"))
for (file in dir("tests/testthat", "^helper-", full.names = TRUE)) sys.source(file, helpers)
examples <- helpers$space_examples()
recordings <- helpers$recording_examples()
models <- helpers$null_examples(40)

cell <- function(space, kind, recording) {
  example <- recordings[[recording]](examples[[space]])
  draw <- NULL
  run <- function() {
    # What all of a cell's data share is drawn under the cell's own seed.
    if (is.null(draw)) draw <<- models[[kind]](example)
    case <- draw()
    analysis <- nn_analysis(case$X, 39, process = case$process)
    test <- analysis$test
    # An exact test has no simulations.
    above <- if (is.null(test$simulated)) {
      helpers$simulated_p_value(case$X, case$process, 39)
    } else {
      helpers$untied_p_value(test)
    }
    c(clustered = (41 - round(40 * above)) / 40, regular = above, verdict = analysis$p.value)
  }
  if (!is.null(example)) {
    scenario(paste0(space, ": ", kind), recording, "null", 500, run, c("clustered", "regular"))
  }
}

grid <- do.call(rbind, lapply(evalq(spaces, helpers), function(space) {
  expand.grid(
    recording = names(recordings), kind = names(space$samplers), space = space$tag,
    stringsAsFactors = FALSE
  )
}))
Filter(Negate(is.null), .mapply(cell, grid, NULL))
