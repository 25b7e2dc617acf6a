withr::local_options(
  list(nearstat.threads = 2, cli.progress_show_after = Inf),
  .local_envir = teardown_env()
)

# Files run in any order, so none may depend on the random state that another left.
withr::local_seed(1, .local_envir = teardown_env())
