# Times a job beside its peers, in one process, and checks that their answers agree.

# The median time of `repeats` runs, counting any `times` so far; or of as many as take 2 s.
seconds <- function(run, repeats, times = NULL) {
  while (length(times) < repeats && sum(times) < 2) {
    invisible(gc())
    start <- Sys.time()
    run()
    times <- c(times, as.double(Sys.time() - start, units = "secs"))
  }
  stats::median(times)
}

on_threads <- function(threads, run, repeats = 7) {
  old <- options(nearstat.threads = threads)
  on.exit(options(old))
  seconds(run, repeats)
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
  peer_time <- scale * seconds(peers[[fastest]], 3, first[fastest])
  times <- vapply(1:2, on_threads, numeric(1), run = ours)
  ratios <- peer_time / times
  print_header("job", "peer", "its time", "ours", "1 thread", "2 threads", "target", "")
  print_row(
    job, names(peers)[fastest], format_time(peer_time), format_time(times[2]),
    format_ratio(ratios), format_ratio(target), if (ratios[2] >= target) "met" else "**missed**"
  )
}

# For targets of the form "at most so many times the time of".
compare_cost <- function(job, ours, baseline, most) {
  base <- vapply(1:2, on_threads, numeric(1), run = baseline, repeats = 5)
  times <- vapply(1:2, on_threads, numeric(1), run = ours, repeats = 5)
  ratios <- times / base
  print_header("job", "baseline", "its time", "1 thread", "2 threads", "at most", "")
  print_row(
    job, format_time(base[2]), format_time(times[2]), format_ratio(ratios), most,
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
