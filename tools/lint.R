# Lints all R code. It needs the package installed, to know the package's own functions.
library(lintr)
library(testthat)
helpers <- new.env(parent = asNamespace("nearstat"))
for (file in Sys.glob("tests/testthat/helper-*.R")) sys.source(file, helpers)
for (file in c("bench/harness.R", "tools/calibration/harness.R")) sys.source(file, helpers)
attach(helpers, name = "helpers", warn.conflicts = FALSE)
suppressMessages(
  for (package in c("nearstat", "spatstat.explore")) library(package, character.only = TRUE)
)

files <- list.files(
  c("R", "tests", "bench", "tools", "data-raw", "vignettes"), "\\.(R|Rmd)$",
  recursive = TRUE, full.names = TRUE
)
cores <- as.integer(Sys.getenv("JOBS", "1"))
lints <- parallel::mclapply(setdiff(files, "R/RcppExports.R"), lint, mc.cores = cores)
for (found in Filter(length, lints)) print(found)

# R lets a later file's definition replace an earlier one's without a word.
defined <- unlist(lapply(Sys.glob(c("R/*.R", "tests/testthat/helper-*.R")), function(file) {
  assignments <- Filter(function(code) is.call(code) && code[[1]] == "<-", parse(file))
  vapply(assignments, function(code) deparse1(code[[2]]), "")
}))
twice <- unique(defined[duplicated(defined)])
if (length(twice) > 0) cat("Defined twice:", toString(twice), "\n")
quit(status = as.integer(sum(lengths(lints)) + length(twice) > 0))
