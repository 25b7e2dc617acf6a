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
    "std::range_error" = abort("too_large", conditionMessage(error), "Lower the largest {.arg r}."),
    "std::length_error" = ,
    "std::bad_alloc" = abort_out_of_memory()
  )
}

abort_out_of_memory <- function() {
  abort(
    "too_large", "There is not enough memory for this.",
    "Lower {.arg nsim}, or use fewer points or threads."
  )
}

# R's own errors for a lack of memory have no class, so they are known by their words.
within_memory <- function(work) {
  withCallingHandlers(work, simpleError = function(error) {
    known <- gettext(domain = "R", c(
      "cannot allocate vector of size %0.1f Gb", "cannot allocate vector of size %0.1f Mb",
      "cannot allocate memory block of size %0.1f Gb", "vector memory exhausted (limit reached?)",
      "vector memory limit of %0.1f %s reached, see mem.maxVSize()",
      "'R_Calloc' could not allocate memory (%.0f of %u bytes)"
    ))
    is_said <- function(parts) all(vapply(parts, grepl, NA, conditionMessage(error), fixed = TRUE))
    if (any(vapply(strsplit(known, "%[0-9.]*[fsu]"), is_said, NA))) abort_out_of_memory()
  })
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
