# A test is a plan: a long `job` for the core, and a function to `finish` the test from the job's
# result. Keeping the two apart lets the jobs of many patterns run side by side.
#
# A job is a list of its `kind`, as in src/jobs.cpp, and its inputs. `finish` may return a further
# plan. A plain value stands for a plan with nothing left to run.

new_plan <- function(job, finish = identity) {
  plan <- list(job = job, finish = finish)
  class(plan) <- "nearstat_plan"
  plan
}

is_plan <- function(value) inherits(value, "nearstat_plan")

# A plan to simulate, whose seed is drawn at once.
plan_replicates <- function(kind, ..., nsim, batch_size = 1) {
  job <- list(schedule = new_schedule(nsim, batch_size), kind = kind, ...)
  if (nsim > 1e5) {
    check_limit(
      nsim * replicate_width(job), limits$values, "The number of simulated values",
      "Lower {.arg nsim}."
    )
  }
  new_plan(job)
}

# Roughly, how many numbers each replicate of a job gives.
replicate_width <- function(job) {
  width <- 1
  for (statistic in job$statistics) {
    width <- width + length(if (statistic$kind %in% run_kinds) run_values else statistic[["r"]])
  }
  width
}

# The plan that goes on to call `step(result, ...)`.
then <- function(plan, step, ...) {
  if (!is_plan(plan)) {
    return(step(plan, ...))
  }
  list(step, ...) # Evaluates them now, while they mean what the caller meant.
  finish <- plan$finish
  plan$finish <- function(result) then(finish(result), step, ...)
  plan
}

run_plan <- function(plan) {
  within_memory(while (is_plan(plan)) plan <- plan$finish(run_job(plan$job)))
  plan
}

# The driver of every exported test, which hands over its own environment() as the `frame`.
# `planner(X, name, ...)` makes the plan for one pattern. It gets the `name` of the data, and those
# of the test's variables that are among its arguments.
run_test <- function(planner, frame, several = is_many(X, arguments$interval),
                     name = data_name(substitute(X, frame))) {
  check_given(evalq(missing(X), frame), "X")
  X <- frame$X
  if (is_sts(X)) X <- series_table(X)
  arguments <- mget(intersect(names(formals(planner))[-(1:2)], names(frame)), frame)
  if (inherits(arguments$process, "nearstat_process")) check_process(arguments$process)
  run <- function() {
    if (!several) {
      if (is_pattern(X) && is.null(c(arguments$window, arguments$interval))) check_pattern(X, TRUE)
      return(run_plan(call_on(X, planner, c(name, arguments))))
    }
    X <- as_collection(X, arguments$window, arguments$interval)
    arguments[names(arguments) %in% c("window", "interval")] <- list(NULL)
    new_results(X, test_patterns(X, planner, arguments), name)
  }
  within_memory(with_types(arguments[["type"]], run(), asks_for_types(arguments)))
}

run_job <- function(job) {
  if (is.null(job$schedule)) {
    return(call_kernel(cpp_run_jobs, list(job))[[1]])
  }
  share_schedule(job$schedule, run_part, job, combine = join_parts)
}

run_part <- function(job, schedule, control) {
  job$schedule <- schedule
  cpp_run_jobs(list(job), control)[[1]]
}

# A result is a vector, or a list of matrices with a column for each replicate.
join_parts <- function(...) if (is.list(..1)) Map(cbind, ...) else c(...)
