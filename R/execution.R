# Threads and progress, for the kernels that take a `control` argument.

# Work that has more than `patience` seconds to go stops, with the condition `nearstat_too_long`.
call_kernel <- function(kernel, ..., label = "Computing", patience = Inf) {
  control <- outer_job$control
  if (is.null(control)) {
    control <- list(threads = thread_count(), progress = progress_reporter(label, patience))
  }
  withCallingHandlers(kernel(..., control = control), "C++Error" = abort_for_kernel)
}

abort_for_kernel <- function(error) {
  switch(class(error)[1],
    "std::invalid_argument" = abort("damaged", conditionMessage(error)),
    "std::domain_error" = abort("model", conditionMessage(error)),
    "std::bad_alloc" = abort(
      "too_large", "There is not enough memory for this.", "Use fewer points or threads."
    )
  )
}

# A function of the share that is done, whose bar lasts as long as `frame`. It is first called after
# 0.1 s, so short work never pays for a bar.
progress_reporter <- function(label, patience, frame = parent.frame()) {
  if (patience <= 0) give_up()
  force(frame)
  started <- if (patience < Inf) seconds_now()
  bar <- NULL
  function(share) {
    if (patience < Inf && (seconds_now() - started) * (1 - share) > patience * share) give_up()
    bar <<- bar %||% cli::cli_progress_bar(label, total = 1000, .envir = frame)
    cli::cli_progress_update(id = bar, set = min(999, 1000 * share))
  }
}

outer_job <- new.env(parent = emptyenv())

# Evaluates `work`, whose kernels report to one `progress`, and stay in this process.
as_one_job <- function(progress, work) {
  saved <- outer_job$control
  on.exit(outer_job$control <- saved)
  outer_job$control <- list(threads = thread_count(), progress = progress)
  work
}

give_up <- function() stop(structure(list(), class = c("nearstat_too_long", "condition")))

seconds_now <- function() as.double(Sys.time())

thread_count <- function() {
  threads <- getOption("nearstat.threads")
  if (is.null(threads)) {
    return(available_cores())
  }
  check_count(threads, max = 1024, arg = "options(nearstat.threads)")
}

# Asking takes milliseconds, so the answer is kept for a second, while the options behind it hold.
available_cores <- function() {
  settings <- list(
    Sys.getpid(), floor(seconds_now()), Sys.getenv(c("_R_CHECK_LIMIT_CORES_", "MC_CORES")),
    .Options[names(.Options) == "mc.cores" | grepl("availableCores", names(.Options), fixed = TRUE)]
  )
  cached("cores", settings, as.double(parallelly::availableCores()))
}
