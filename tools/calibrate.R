# Measures false-positive rates and power at the 5% level, and fails if a test is off that level.
# Each part in tools/calibration/ writes inst/extdata/calibration-<part>.csv, which the vignettes
# show. `Rscript tools/calibrate.R nulls scan` runs some of the parts.
library(nearstat)
options(cli.progress_show_after = Inf, nearstat.threads = 1, width = 120)
source("tools/calibration/harness.R")

parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) parts <- setdiff(sub("\\.R$", "", dir("tools/calibration")), "harness")
wrong <- NULL
for (part in parts) {
  scenarios <- source(sprintf("tools/calibration/%s.R", part), local = new.env())$value
  results <- measure_scenarios(scenarios)
  utils::write.csv(
    results[c("group", "case", "truth", "test", "patterns", "rejected")],
    sprintf("inst/extdata/calibration-%s.csv", part), row.names = FALSE
  )
  cat("\n==", part, "\n")
  print_rates(results)
  wrong <- rbind(wrong, off_level(results))
}
if (NROW(wrong) > 0) {
  print(wrong)
  stop("These tests are off the 5% level.")
}
