# Monte Carlo tests of one number. Such a test defines its `number`: a function of the pattern that
# gives the `statistic`, its `observed` value, and the `scale` by which that exceeds the statistic.
# The test reports that value, or if it `is_ratio`, that value over the expected one.

# A plan for the outcome. Under the even model it says how to plan the `row` of another pattern in
# the same space: with thousands of small patterns, checking the arguments again and wording each
# result would cost more than simulating.
plan_number <- function(null, number, nsim, alternative) {
  plan <- plan_outcome(null, number(null$pattern), nsim)
  if (is.null(null$process)) plan$row <- row_planner(number, nsim, alternative)
  plan
}

plan_outcome <- function(null, number, nsim, finish = identity) {
  force(number)
  plan <- simulate_statistics(null, list(number$statistic), nsim)
  new_plan(plan$job, function(simulated) {
    outcome <- simulated_outcome(number$observed, number$scale * c(simulated[[1]]))
    outcome$reported <- if (number$is_ratio) ratio_to_expected(outcome) else outcome$observed
    finish(outcome)
  })
}

row_planner <- function(number, nsim, alternative) {
  list(number, nsim, alternative) # Forces them, so that the function holds nothing else.
  function(X) {
    null <- null_model(check_intact(X))
    plan_outcome(null, number(null$pattern), nsim, function(outcome) {
      judged <- judge_outcome(outcome, alternative)
      list(figures = test_figures(c(outcome, judged), length(X$x), outcome$reported))
    })
  }
}

# Both are 0 where all the points are tied.
ratio_to_expected <- function(outcome) {
  if (outcome$observed == outcome$expected) 1 else outcome$observed / outcome$expected
}
