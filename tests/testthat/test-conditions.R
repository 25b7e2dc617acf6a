test_that("only a string that is written in the call is a template", {
  text <- "{stop('run')}"
  expect_identical(markup(text, paste(text), "{text}", "{1 + 1}"), c(text, text, text, "2"))
  expect_identical(markup(if (FALSE) "{1}" else "{2}", diag(1)[, 1]), c("2", "1"))
  for (signal in list(abort, warn, inform)) {
    condition <- tryCatch(signal("model", paste("The", text)), condition = identity)
    expect_identical(trimws(conditionMessage(condition)), paste("The", text))
  }
  expect_refusal(check_limit(2, 1, text, text), "too_large", "run.*run")
})

test_that("no message pastes a template together, which would be left unfilled", {
  pasted <- function(code) {
    if (!is.call(code)) {
      return(NULL)
    }
    is_paste <- deparse(code[[1]])[1] %in% c("paste", "paste0", "sprintf")
    own <- if (is_paste) grep("\\{[.?]?[a-z].*\\}", written_strings(code), value = TRUE)
    c(own, unlist(lapply(code, pasted)))
  }
  expect_length(pasted(quote(f(paste("{.arg x}", "{n} points", "\\d{2}", y)))), 2)
  functions <- Filter(is.function, as.list(asNamespace("nearstat")))
  expect_length(unlist(lapply(functions, function(f) pasted(body(f)))), 0)
})

test_that("a unit's name stays text", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  along <- function(unit) {
    crs <- sprintf("LOCAL_CS[\"a\",UNIT[\"%s\",0.5]]", unit)
    route <- sf::st_sfc(sf::st_linestring(rbind(c(0, 0), c(100, 0))), crs = crs)
    suppressMessages(line_pattern(cbind(sample(99, 60, TRUE), 0), along = route))
  }
  expect_message(line_nn_test(along("{1+1}"), nsim = 39), "rounded to 1 {1+1}", fixed = TRUE)
  metres <- local_process(units::set_units(20, "m"))
  expect_silent(expect_refusal(line_nn_test(along("m*print(2)"), process = metres), "units"))
  expect_equal(c(unit_ratio("km/h", "m/s"), unit_ratio("%", "ppm")), c(1 / 3.6, 1e4))
})

test_that("marks that were shortened by hand are refused", {
  table <- seeded(data.frame(x = runif(200), y = runif(200), t = c("a", "b"), i = 1:4))
  shorten <- function(X) replace(X, "marks", list(X$marks[1:10, , drop = FALSE]))
  X <- point_pattern(table[1:3], window = unit_square)
  for (X in list(shorten(X), shorten(line_pattern(table[c("x", "t")], 0:1)))) {
    expect_refusal(type_test(X, "t", nsim = 99), "damaged")
    expect_refusal(cuzick_edwards_test(X, "t", "a", nsim = 99), "damaged")
    expect_refusal(nn_dist(X, type = "t", from = "a"), "damaged")
  }
  table$t <- rep(c("a", "b"), each = 4, length.out = 200)
  several <- point_pattern(table, window = unit_square, by = "i")
  several[[2]] <- shorten(several[[2]])
  expect_refusal(nn_dist(several, type = "t", from = "a"), "damaged")
})
