# Runs the plans of many patterns. Small patterns are planned a group at a time, and their jobs then
# share the threads. Each pattern keeps its own random state meanwhile.

# A pattern with more points, or a job of more bytes, keeps the threads busy by itself.
small_job <- list(points = 1000, bytes = 2^24)

# A run of attempt_each(), with the `row` of each pattern's result.
test_patterns <- function(X, planner, arguments, row = result_row) {
  own <- if (length(X) > 0) process_of_each(arguments$process, X)
  if (!is.null(own)) {
    # Each goes with its pattern, so that a worker gets only those of its share.
    X <- Map(`attr<-`, X, "process", own)
    arguments["process"] <- list(NULL)
  }
  run_patterns(X, run_tests, planner, arguments, row, stay_here = holds_function(arguments$process))
}

# The user's function may use their session's variables and packages, which no worker has.
holds_function <- function(process) {
  is.function(process) || (inherits(process, "nearstat_process") &&
                             any(vapply(c(process, process[["density"]]), is.function, NA)))
}

run_tests <- function(patterns, start, planner, arguments, row) {
  # A plan may say how to plan the `row` of other small patterns in its space: see plan_number().
  row_planners <- list()
  run_plans(patterns, start, function(X) {
    if (!is.null(attr(X, "process"))) {
      arguments$process <- attr(X, "process")
      attr(X, "process") <- NULL
    }
    if (is_pattern(X)) X <- check_pattern(X, uses_region = TRUE)
    is_small <- length(X$x) >= 2 && length(X$x) <= small_job$points
    space <- space_of(X)$tag
    if (is_small && !is.null(row_planners[[space]])) {
      return(row_planners[[space]](X))
    }
    plan <- call_on(X, planner, c(list("X"), arguments))
    row_planner <- if (is_small && is_plan(plan)) plan[["row"]]
    then(plan, function(result) {
      # Only now is there a row that says what all the rows are about.
      if (!is.null(row_planner)) row_planners[[space]] <<- row_planner
      row(result)
    })
  })
}

# As map_patterns(), for a `planner` that returns a plan.
run_plans <- function(patterns, start, planner) {
  sizes <- pattern_sizes(patterns)
  # Patterns of like size finish together.
  waiting <- order(sizes)
  least <- min(64, 4 * thread_count())
  # Those too small to test are refused together.
  count <- max(least, sum(sizes < 2))
  runs <- indices <- list()
  while (length(waiting) > 0) {
    index <- waiting[seq_len(min(count, length(waiting)))]
    waiting <- waiting[-seq_along(index)]
    run <- map_patterns(patterns[index], function(i) start(index[i]), function(X) {
      plan <- planner(X)
      set_aside(if (length(X$x) > small_job$points) run_plan(plan) else plan)
    })
    runs[[length(runs) + 1]] <- finish_plans(run)
    indices[[length(runs)]] <- index
    # The next group is as large as the memory and the progress bar allow, to judge by this one.
    bytes <- max(0, unlist(lapply(Filter(is_plan, run$values), `[[`, "bytes")))
    ahead <- max(sizes[waiting[seq_len(min(256, length(waiting)))]], 1)
    fitting <- if (bytes > 0) min(256, small_job$bytes / bytes, least * small_job$points / ahead)
    count <- floor(max(least, fitting))
  }
  join_runs(runs, indices)
}

# The plan, with its large jobs done, and with the random `state` in which to go on.
set_aside <- function(plan) {
  while (is_plan(plan)) {
    bytes <- job_bytes(plan$job)
    if (bytes <= small_job$bytes) {
      plan[c("bytes", "state")] <- list(bytes, globalenv()$.Random.seed)
      break
    }
    plan <- plan$finish(run_job(plan$job))
  }
  plan
}

# Its inputs and, roughly, its result.
job_bytes <- function(job) {
  unclass(utils::object.size(job)) + 8 * replicate_width(job) * max(0, job$schedule$nsim)
}

# A run of attempt_each(), with the plans among its values carried out.
finish_plans <- function(run) {
  repeat {
    waiting <- which(vapply(run$values, is_plan, NA))
    if (length(waiting) == 0) {
      return(run)
    }
    plans <- run$values[waiting]
    results <- run_together(lapply(plans, `[[`, "job"))
    finished <- attempt_each(length(plans), function(i) {
      assign(".Random.seed", plans[[i]]$state, globalenv())
      set_aside(plans[[i]]$finish(results[[i]] %||% run_job(plans[[i]]$job)))
    })
    run <- join_runs(list(run, finished), list(seq_along(run$values), waiting))
  }
}

# NULL if any job fails. They are then run one by one, so that the error stops only its own pattern.
run_together <- function(jobs) {
  tryCatch(call_kernel(cpp_run_jobs, jobs), nearstat_error = function(error) NULL)
}
