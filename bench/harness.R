# Times a job beside its peers, in one process, and checks that their answers agree.

seconds <- function(run) {
  invisible(gc())
  start <- Sys.time()
  run()
  as.double(Sys.time() - start, units = "secs")
}

on_threads <- function(threads, run) {
  force(run)
  function() {
    old <- options(nearstat.threads = threads)
    on.exit(options(old))
    run()
  }
}

# The median times of some jobs, over 9 rounds, or as many as take 8 s but at least 3. They take
# turns, so that a change in the machine's speed touches all alike. `first` is a time of the first
# job that is in hand; if that is over 2 s, the job is not run again.
median_times <- function(jobs, first = 0) {
  if (first > 2) {
    return(c(first, median_times(jobs[-1])))
  }
  times <- NULL
  while (NROW(times) < 3 || (nrow(times) < 9 && sum(times) < 8)) {
    times <- rbind(times, vapply(jobs, seconds, 0))
  }
  unname(apply(times, 2, stats::median))
}

# `peers` is a named list of functions, of which the fastest counts. `scale` is how many times
# the peer's work ours does, where the peer is too slow to do it all.
compare <- function(job, ours, peers, agree, target, scale = 1) {
  answer <- ours()
  first <- vapply(peers, function(peer) {
    time <- system.time(theirs <- peer())[["elapsed"]]
    if (!isTRUE(agree(answer, theirs))) stop("The answers differ in: ", job)
    time
  }, numeric(1))
  fastest <- which.min(first)
  times <- median_times(c(peers[fastest], lapply(1:2, on_threads, ours)), first[[fastest]])
  ratios <- scale * times[1] / times[2:3]
  print_header("job", "peer", "its time", "ours", "1 thread", "2 threads", "target", "")
  print_row(
    job, names(peers)[fastest], format_time(scale * times[1]), format_time(times[3]),
    format_ratio(ratios), format_ratio(target), if (ratios[2] >= target) "met" else "**missed**"
  )
}

# For targets of the form "at most so many times the time of".
compare_cost <- function(job, ours, baseline, most) {
  times <- median_times(c(lapply(1:2, on_threads, baseline), lapply(1:2, on_threads, ours)))
  ratios <- times[3:4] / times[1:2]
  print_header("job", "baseline", "its time", "1 thread", "2 threads", "at most", "")
  print_row(
    job, format_time(times[2]), format_time(times[4]), format_ratio(ratios), most,
    if (ratios[2] <= most) "met" else "**missed**"
  )
}

format_time <- function(time) {
  if (time < 1) paste(signif(1000 * time, 2), "ms") else paste(signif(time, 2), "s")
}

format_ratio <- function(ratio) prettyNum(signif(ratio, ifelse(ratio < 100, 2, 3)), big.mark = ",")

print_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

shown <- new.env()

# Starts a table, unless the rows before are of the same kind.
print_header <- function(...) {
  if (!identical(shown$header, c(...))) {
    shown$header <- c(...)
    cat("\n")
    print_row(...)
    print_row(rep("---", length(c(...))))
  }
}

near <- function(tolerance) function(a, b) max(abs(a - b), na.rm = TRUE) <= tolerance

# Two simulated samples agree if their means are within four standard errors.
same_mean <- function(a, b) {
  abs(mean(a) - mean(b)) < 4 * sqrt(stats::var(a) / length(a) + stats::var(b) / length(b))
}
