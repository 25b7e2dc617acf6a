# Prints the tables of bench/README.md. Run from the package's root: `make bench`, or
# `Rscript bench/run.R distances g` for some of the parts.
suppressMessages({
  library(nearstat)
  library(spatstat.geom)
  library(spatstat.random)
  library(spatstat.explore)
})
options(cli.progress_show_after = Inf)
source("bench/harness.R")

parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) {
  parts <- setdiff(sub("\\.R$", "", dir("bench", "\\.R$")), c("run", "harness"))
}
for (part in parts) {
  set.seed(1)
  shown$header <- NULL
  cat("\n## ", part, "\n", sep = "")
  source(file.path("bench", paste0(part, ".R")), local = new.env())
}

packages <- c(
  "spatstat.geom", "spatstat.explore", "spatstat.random", "quitefastmst", "RANN", "dbscan", "nabor"
)
versions <- vapply(packages, utils::packageDescription, "", fields = "Version")
cat("\n", R.version.string, "; ", toString(paste(packages, versions)), "\n", sep = "")
