# Runs the tests against the installed package, on every core, and ends with the counts.
# `Rscript tools/test.R scan` runs the files that match, and MC_CORES limits the workers.

# The tests both fork and use callr, which would otherwise hide the end of a fork from R.
Sys.setenv(NOT_CRAN = "true", PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
filter <- c(commandArgs(trailingOnly = TRUE), "")[1]
topics <- sub("^test-(.*)\\.R$", "\\1", dir("tests/testthat", "^test-.*\\.R$"))
topics <- grep(filter, topics, value = TRUE)
if (length(topics) == 0) stop("No test file matches '", filter, "'.")

# The slowest files start first, so that the workers finish together.
slowest <- strsplit(read.dcf("DESCRIPTION", "Config/testthat/start-first"), ",\\s*")[[1]]
topics <- topics[order(match(topics, slowest))]

# Each file has a folder in the queue, which a worker makes to claim it, and leaves its counts in.
queue <- tempfile()
dir.create(queue)
folders <- file.path(queue, topics)
start_worker <- function() {
  callr::process$new(
    file.path(R.home("bin"), "Rscript"), c("tools/test-worker.R", folders),
    stdout = "", stderr = ""
  )
}

workers <- replicate(min(parallelly::availableCores(), length(topics)), start_worker())
crashes <- 0
while (length(workers) > 0) {
  workers[[1]]$wait(100)
  running <- vapply(workers, function(worker) worker$is_alive(), NA)
  crashed <- sum(vapply(workers[!running], function(worker) worker$get_exit_status() != 0, NA))
  crashes <- crashes + crashed
  # A crash costs one file. More crashes than files mean that workers cannot start.
  replaced <- if (crashes <= sum(dir.exists(folders)) && !all(dir.exists(folders))) crashed else 0
  workers <- c(workers[running], replicate(replaced, start_worker()))
}

files <- file.path(folders, "counts.rds")
finished <- file.exists(files)
cat(sprintf("== test-%s.R did not finish\n", topics[!finished]), sep = "")
if (crashes > 0) cat("Workers that crashed:", crashes, "\n")
counts <- vapply(files[finished], readRDS, c(passed = 0, failed = 0, seconds = 0))
seconds <- sort(stats::setNames(counts["seconds", ], topics[finished]), decreasing = TRUE)
cat("Slowest:", toString(utils::head(sprintf("%s %.0f s", names(seconds), seconds), 8)), "\n")

failed <- sum(counts["failed", ]) + max(crashes, sum(!finished))
cat(sprintf("%d passed, %d failed\n", sum(counts["passed", ]), failed))
quit(status = as.integer(failed > 0))
