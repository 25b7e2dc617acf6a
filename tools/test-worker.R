# A worker of tools/test.R. It runs each test file that no other worker has claimed.

run_file <- function(name) {
  started <- Sys.time()
  # Unlike the value of test_file(), the reporter also has what happened outside any test.
  reporter <- testthat::SilentReporter$new()
  testthat::test_file(
    file.path("tests/testthat", name), reporter,
    package = "nearstat", load_package = "installed"
  )
  results <- reporter$expectations()
  kinds <- sub("expectation_", "", vapply(results, function(result) class(result)[1], ""))
  for (i in which(kinds != "success")) {
    line <- c(results[[i]]$srcref, "?")[1]
    heading <- sprintf("== %s (%s:%s): %s", kinds[i], name, line, toString(results[[i]]$test))
    cat(paste0(heading, "\n", paste(format(results[[i]]), collapse = "\n"), "\n\n"))
  }
  c(
    passed = sum(kinds == "success"), failed = sum(!kinds %in% c("success", "skip")),
    seconds = as.double(Sys.time() - started, units = "secs")
  )
}

for (folder in commandArgs(trailingOnly = TRUE)) {
  # Only one process can succeed in making a folder.
  if (dir.create(folder, showWarnings = FALSE)) {
    counts <- run_file(sprintf("test-%s.R", basename(folder)))
    saveRDS(counts, file.path(folder, "counts.rds"))
  }
}
