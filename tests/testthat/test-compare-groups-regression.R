# The coefficients of `fit`, with their HC3 covariance.
hc3 <- function(fit) {
  columns <- stats::model.matrix(fit)
  bread <- solve(crossprod(columns), t(columns * stats::resid(fit) / (1 - stats::hatvalues(fit))))
  list(estimate = stats::coef(fit), covariance = tcrossprod(bread), df = fit$df.residual)
}

wald_p <- function(fit, terms) {
  found <- hc3(fit)
  size <- found$estimate[terms] %*% solve(found$covariance[terms, terms], found$estimate[terms])
  stats::pf(c(size) / length(terms), length(terms), found$df, lower.tail = FALSE)
}

test_that("the p-values and effects are those of lm() with HC3 errors", {
  withr::local_seed(1)
  age <- runif(15, 30, 80)
  sex <- factor(rep(c("f", "m"), c(7, 8)))
  values <- matrix(rnorm(30, age / 20, age / 50), 15)
  values[c(2, 9), 2] <- NA
  for (group in list(rep(1:3, 5), runif(15))) {
    design <- design_of(group, covariates = list(age = age, sex = sex))
    shuffled <- shuffle_groups(values, design, 99)
    effects <- group_effects(values, design, list(), shuffled, FALSE)
    if (is.integer(group)) group <- factor(group)
    for (column in 1:2) {
      fit <- stats::lm(values[, column] ~ group + age + sex)
      expect_equal(shuffled$p[column], wald_p(fit, grep("group", names(stats::coef(fit)))))
      expect_equal(effects$difference[column], stats::coef(fit)[[2]])
      expect_equal(effects$p.value[column], wald_p(fit, 2))
    }
  }
})

test_that("the shuffles are Freedman and Lane's, and random signs", {
  withr::local_seed(1)
  age <- rnorm(6)
  dose <- age + rnorm(6)
  values <- cbind(age + rnorm(6))
  reduced <- stats::lm(values ~ age)
  p_of <- function(residuals) wald_p(stats::lm(stats::fitted(reduced) + residuals ~ dose + age), 2)
  design <- design_of(dose, covariates = list(age = age))
  orders <- all_labellings(1:6)
  expected <- apply(orders, 1, function(rows) p_of(stats::resid(reduced)[rows]))
  tests <- regression_tests(values, design)
  expect_equal(tests$shuffle(blocks = 6, ways = 720, nsim = 720), sort(expected))
  fits <- list(fit_column(values, list(group = cbind(dose), covariates = cbind(age)), NULL))
  flipped <- run_plan(plan_replicates("flip_residuals", fits = fits, labels = 1:6, nsim = 2000))
  signs <- as.matrix(expand.grid(rep(list(c(-1, 1)), 6)))
  expected <- apply(signs, 1, function(sign) p_of(sign * stats::resid(reduced)))
  expect_setequal(round(flipped, 7), round(expected, 7))
  expect_share(mean(flipped < 0.5), mean(expected < 0.5), 2000)
})

test_that("subjects that are in some of the groups are shuffled among those", {
  withr::local_seed(1)
  subject <- rep(1:4, c(3, 2, 2, 3))
  group <- c(1:3, 1:2, 2:3, 1:3)
  values <- rnorm(10, 3 * subject + group)
  for (group in list(group, c(0, 1, 4)[group])) {
    term <- if (is.integer(group)) factor(group) else group
    p_of <- function(values) stats::anova(stats::lm(values ~ factor(subject) + term))$`Pr(>F)`[2]
    design <- design_of(group, subject)
    found <- shuffle_groups(cbind(values), design, 999)
    all <- apply(all_labellings(values, subject), 1, p_of)
    expect_equal(found$p, p_of(values))
    expect_equal(found$outcome$upper, mean(all <= p_of(values) + 1e-12))
    effect <- group_effects(cbind(values), design, list(), found, FALSE)[1, ]
    changes <- values[c(2, 5, 9)] - values[c(1, 4, 8)]
    slope <- stats::coef(stats::lm(values ~ term + factor(subject)))[[2]]
    expect_equal(effect$difference, if (is.integer(group)) mean(changes) else slope)
  }
})

test_that("a covariate that is tied to the group and to the noise keeps the level", {
  withr::local_seed(1)
  p_value <- function(effect) {
    age <- runif(16)
    dose <- age + rnorm(16, 0, 0.3)
    values <- matrix(rnorm(80, 3 * age + effect * dose, exp(-2 * age)), 16)
    shuffle_groups(values, design_of(dose, covariates = list(age = age)), 39)$outcome$upper
  }
  # The larger of two p-values is taken, which is conservative.
  expect_conservative(replicate(500, p_value(0)), replicate(50, p_value(3)))
})

test_that("a trend is found and worded, and goes when its confounder is allowed for", {
  withr::local_seed(1)
  age <- seq(40, 78, 2)
  dose <- round(age / 10 + rnorm(20, 0, 0.5), 2)
  X <- as_study(Map(tissue_image, 50, (age - 40) / 50))
  compare <- function(...) compare_groups(X, ..., subject = 1:20, from = "T", to = "tumour")
  found <- compare(dose)
  expect_match(said_by(found), "dose goes with a change.*higher dose: more often.*unit of dose")
  expect_identical(found$subjects$group, dose)
  adjusted <- compare(dose, covariates = data.frame(age))
  expect_gt(adjusted$p.value, 0.01)
  expect_match(adjusted$claim, "allowing for age")
  expect_identical(adjusted$subjects$age, age)
  doses <- rep(c(0, 1, 2, 4), each = 5)
  expect_message(as_groups <- compare(doses), "separate groups")
  expect_identical(c(nrow(as_groups$effects), nrow(compare(I(doses))$effects)), c(6L, 1L))
})

test_that("subjects that are in only one group of a paired design are left out, with a message", {
  X <- seeded(study_of(rep(30, 14)))
  compare <- function(X, subject) compare_groups(X, "arm", subject, "types")
  expect_message(found <- compare(X, c(rep(1:6, each = 2), 7:8)), "the 2 of 8 that are in only one")
  expect_identical(found$effects, compare(X[1:12], rep(1:6, each = 2))$effects)
})

test_that("covariates that cannot be allowed for are refused, with the cause", {
  X <- seeded(study_of(rep(10, 16), rep(c("a", "b"), each = 8)))
  subject <- rep(1:8, each = 2)
  refused <- function(covariates, cause, subject = 1:16) {
    expect_refusal(compare_groups(X, "arm", subject, covariates = covariates), "design", cause)
  }
  refused("age", "columns are")
  refused("kind", "varies within patterns")
  refused(list(age = c(NA, 2:16)), "missing")
  refused(list(age = c(Inf, 2:16)), "infinite")
  refused(list(age = rep(50, 16)), "age is the same for every subject")
  refused(list(age = 1:16), "age varies within subjects", subject)
  refused("arm", "arm is the group over again")
  refused(list(site = rep(1:4, each = 4) > 2), "group over again")
  refused(list(site = letters[rep(1:4, each = 4)]), "group over again")
  refused(list(id = letters[1:16]), "a level for each subject")
  refused(list(age = sqrt(1:16), months = 12 * sqrt(1:16)), "months follows from the other")
  refused(list(a = sqrt(1:16), b = sqrt(1:16) + (1:16 > 8)), "together")
  refused(list(age = 1:16), "within subjects", rep(1:8, 2))
  expect_refusal(compare_groups(X[1:4], sqrt(1:4)), "design", "five for a trend")
  refused(data.frame(bmi = c(NA, 2:16)), "bmi. is missing")
})

test_that("I() around labels, and no covariates, change nothing", {
  X <- seeded(study_of(rep(30, 8)))
  effects <- function(...) compare_groups(X, ..., subject = 1:8)$effects
  expect_message(wrapped <- effects(I("arm")), "one column of numbers")
  expect_identical(wrapped, effects("arm"))
  expect_identical(effects("arm", covariates = character()), wrapped)
})

test_that("a trend is worded in its measurement's own dates or units", {
  withr::local_seed(1)
  X <- study_of(rep(30, 6))
  compare <- function(group) compare_groups(X, I(group), 1:6, "types")
  dates <- as.Date("2020-01-01") + 10 * 0:5
  dated <- compare(dates)
  expect_match(said_by(dated), "group: from 2020-01-01 to 2020-02-20.* for each day")
  expect_identical(comparison_units(dated)$group, dates)
  expect_identical(dated$effects, compare(as.double(dates))$effects)
  expect_match(said_by(compare(as.difftime(1:6, units = "weeks"))), "for each week")
  withr::local_pdf(NULL)
  expect_no_error(plot(dated))
  expect_no_error(plot(dated, subjects = TRUE))
})
