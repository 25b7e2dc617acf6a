marked <- function(...) {
  marks <- data.frame(...)
  point_pattern(data.frame(x = seq_len(nrow(marks)), y = 1, marks), window = c(0, 100, 0, 2))
}

test_that("factors, text, logical values and codes are types", {
  X <- marked(
    f = factor(c("b", "a", "b", "a"), c("unused", "b", "a")), text = c("b ", "B", " b", "a"),
    flag = c(TRUE, FALSE, TRUE, TRUE), code = c(10, 2, 2, 10)
  )
  expect_identical(read_types(X, "f"), factor(c("b", "a", "b", "a"), c("b", "a")))
  expect_identical(read_types(X, "TEXT"), factor(c("b", "B", "b", "a"), c("B", "a", "b")))
  expect_identical(read_types(X, "flag"), factor(X$marks$flag))
  expect_identical(read_types(X, "code"), factor(X$marks$code))
  expect_identical(read_types(X, c("u", "v", "u", "u")), factor(c("u", "v", "u", "u")))
})

test_that("the only categorical mark needs no name", {
  kind <- c("a", "b", "a", "b")
  expect_identical(read_types(marked(size = 1:4 / 3, kind)), factor(kind))
  expect_identical(read_types(marked(id = letters[1:4], plot = "A", kind)), factor(kind))
  expect_refusal(read_types(marked(kind, sex = rev(kind))), "types", "kind.* or .*sex")
  expect_refusal(read_types(marked(size = 1:4 / 3)), "types", "size.*continuous")
  expect_refusal(read_types(marked(size = 1:4 / 3, age = 1:4)), "types", "size.*age")
  sizes <- c("#N/A", paste0(1:39, ".5%"))
  expect_identical(read_types(marked(sizes = rep(sizes, 2), kind)), factor(rep(kind, 20)))
  expect_refusal(read_types(marked(sizes)), "types", "continuous")
  expect_refusal(read_types(bodmin_tors), "types", "no marks")
})

test_that("missing and blank types are counted", {
  kind <- c("a", NA, "", " ", "b")
  for (values in list(kind, factor(kind), addNA(factor(kind)))) {
    expect_warning(
      types <- read_types(marked(values)), "3 of 5 points have", class = "nearstat_warning_missing"
    )
    expect_identical(types, factor(c("a", NA, NA, NA, "b")))
  }
})

test_that("what cannot be types is refused", {
  X <- marked(size = 1:6 / 4, age = 21:26, one = "a", none = NA, day = .Date(1:6))
  expect_refusal(read_types(X, "size"), "types", "continuous")
  expect_refusal(read_types(X, "age"), "types", "continuous")
  expect_refusal(read_types(X, "one"), "types", "only one type")
  expect_refusal(read_types(X, "none"), "types", "no point")
  expect_refusal(read_types(X, "day"), "types", "Date")
  expect_refusal(read_types(X, "species"), "types", "size.*age")
  expect_refusal(read_types(X, c("a", "b")), "types", "each of the 6")
})

test_that("from and to name one or several types", {
  X <- marked(kind = c("oak", "ash", "elm", "oak"))
  expect_null(select_types(X))
  chosen <- select_types(X, from = c("Oak", "elm"))
  expect_identical(chosen$from, c(TRUE, FALSE, TRUE, TRUE))
  expect_identical(chosen$to, rep(TRUE, 4))
  expect_identical(chosen$labels, c(from = "elm or oak", to = "any point"))
  expect_refusal(select_types(X, to = c("oak", "yew")), "types", "yew.*ash.*elm.*oak")
  expect_identical(select_types(marked(ill = c(TRUE, FALSE)), to = TRUE)$to, c(TRUE, FALSE))
})
