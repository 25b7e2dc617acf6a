# Tests of measurements, on clustered places.

clustered_places <- function(n = 200) {
  parent <- sample(12, n, replace = TRUE, prob = 1:12)
  around <- function() (runif(12)[parent] + rnorm(n, sd = 0.05)) %% 1
  data.frame(x = around(), y = around())
}

mark_p_values <- function(places, values, process = NULL) {
  test <- mark_test(places, values, nsim = 199, process = process)
  curves <- envelope_test(places, nsim = 39, process = process, mark = values)
  c(
    mark_test = test$p.value, alike = test$questions$p.value[1],
    crowding = test$questions$p.value[2], curves = attr(curves, "p.value")
  )
}

marks <- function(case, truth, run) {
  scenario("marks", case, truth, if (truth == "null") 1000 else 200, run)
}

skewed <- function(places, mean = 0) rlnorm(NROW(places), mean, 1.5)

list(
  marks("log-normal values on clustered places", "null", function() {
    places <- clustered_places()
    mark_p_values(places, skewed(places))
  }),
  marks("counts, on rounded places with duplicates", "null", function() {
    mark_p_values(round(25 * clustered_places()) / 25, rnbinom(200, 1, mu = 2))
  }),
  marks("log-normal values on dates, with ties", "null", function() {
    days <- as.Date("2024-01-01") + round(365 * clustered_places()$x)
    mark_p_values(days, skewed(days))
  }),
  marks("two stands of unequal sizes, shuffled within them", "null", function() {
    places <- clustered_places()
    stand <- places$x > 0.5
    mark_p_values(places, skewed(places, 2 * stand), local_process(within = stand))
  }),
  marks("patches of larger values", "alternative", function() {
    places <- clustered_places()
    mark_p_values(places, rlnorm(200, 0.5 * sinpi(6 * places$x) * sinpi(6 * places$y), 0.5))
  }),
  marks("crowded points are smaller", "alternative", function() {
    places <- clustered_places()
    mark_p_values(places, rlnorm(200, 0.25 * log(nn_dist(places, 4)), 0.5))
  })
)
