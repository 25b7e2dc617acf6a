# Shows whether two installed builds give the same results for the calls of tools/compare/cases.R.
#
#   Rscript tools/compare.R OLD_LIB NEW_LIB [filter]
#
# `filter` is a regular expression for the calls, as they are listed. Calls that differ in the same
# way are listed together; COMPARE_SHOW sets how many are named (3). The exit status is 1 if more
# than wording differs. Each build's results are kept in COMPARE_CACHE until it or the cases change.
arguments <- commandArgs(trailingOnly = TRUE)
if (!length(arguments) %in% 2:3) stop("Usage: Rscript tools/compare.R OLD_LIB NEW_LIB [filter]")
filter <- if (length(arguments) == 3) arguments[3] else ""
source("tools/compare/differences.R")

cache <- Sys.getenv("COMPARE_CACHE", tools::R_user_dir("nearstat-compare", "cache"))
dir.create(cache, showWarnings = FALSE, recursive = TRUE)
kept <- list.files(cache, "rds$", full.names = TRUE)
unlink(kept[difftime(Sys.time(), file.mtime(kept), units = "days") > 7])

cache_file <- function(library, filter) {
  files <- c(
    list.files(file.path(library, "nearstat"), recursive = TRUE, full.names = TRUE),
    Sys.glob(c("tools/compare/cases.R", "tools/compare/record.R", "tests/testthat/fixtures/*"))
  )
  key <- tempfile()
  writeLines(c(tools::md5sum(files), R.version.string, filter), key)
  file.path(cache, paste0(tools::md5sum(key), ".rds"))
}

results_of <- function(library) {
  if (!dir.exists(file.path(library, "nearstat"))) stop("nearstat is not installed in ", library)
  file <- cache_file(library, "")
  if (!file.exists(file)) file <- cache_file(library, filter)
  if (!file.exists(file)) {
    command <- shQuote(c("tools/compare/record.R", library, file, paste0("filter=", filter)))
    if (system2(file.path(R.home("bin"), "Rscript"), command) != 0) stop("R died with ", library)
  }
  results <- readRDS(file)
  results[grepl(filter, names(results))]
}

old <- results_of(arguments[1])
new <- results_of(arguments[2])
if (length(old) == 0) stop("No call matches the filter.")
stopifnot(identical(names(old), names(new)))
found <- Map(call_differences, old, new)
report_differences(found, as.integer(Sys.getenv("COMPARE_SHOW", "3")))

worst <- vapply(found, function(found) c(intersect(severities, names(found)), "same")[1], "")
counts <- table(factor(worst, c(severities, "same")))
cat(sprintf(
  "%d calls (%d refusals): %d the same. Differing in %s.\n",
  length(old), sum(vapply(old, `[[`, NA, "refused")), counts[["same"]],
  toString(paste0(severities, ": ", counts[severities]))
))
quit(status = as.integer(!all(worst %in% c("wording", "last bits", "same"))))
