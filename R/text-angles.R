# A pair of coordinates, which as text may be degrees, minutes and seconds.

read_coordinate_pair <- function(x, y, labels = c("x", "y"), table = NULL) {
  if (!looks_like_angles(x) && !looks_like_angles(y)) {
    points <- list(x = read_numbers(x, labels[1], table), y = read_numbers(y, labels[2], table))
    return(with_axis_units(points, x, y))
  }
  x <- read_angles(x, labels[1], "x")
  y <- read_angles(y, labels[2], "y")
  if (identical(x$axis, y$axis) && length(x$axis) > 0) {
    abort(
      "coordinates", "The compass letters in {.field {labels}} do not make a pair of axes.",
      "One must have only E and W, and the other only N and S."
    )
  }
  values <- list(x$values, y$values)
  if (identical(x$axis, "y") || identical(y$axis, "x")) values <- rev(values)
  # "120 E" may be on a survey grid, and "5:30:10" hours.
  list(
    x = values[[1]], y = values[[2]], named_degrees = x$signed || y$signed,
    degree_hint = if (x$sexagesimal) "values"
  )
}

degree_signs <- "\u00b0\u00ba\u02da"

angle_pattern <- local({
  number <- "(\\d+(?:[.,]\\d+)?)"
  marks <- paste0(degree_signs, "'\"\u2032\u2033\u2019\u201d\u00b4\u00c2")
  gap <- sprintf("(?:deg|[-dm: %s])+", marks)
  sprintf(
    "^([NSEW]?) ?([-+]?)%s(?:%s%s)?(?:%s%s)?(?:deg|[ %s]|(?<=\\d)[dms])*([NSEWnew]?|s)$",
    number, gap, number, gap, number, marks
  )
})

looks_like_angles <- function(column) {
  if (!is_text(column)) {
    return(FALSE)
  }
  text <- first_text(column)
  marked <- sprintf("[NSEW%s]|\\d(:|d ?|deg ?)\\d|^[-+]?\\d{1,3} \\d{1,2}\\b", degree_signs)
  any(grepl(angle_pattern, text, perl = TRUE) & grepl(marked, text, perl = TRUE))
}

# `axis` is the one that the column's name or place gives it.
read_angles <- function(column, label, axis) {
  if (!is_text(column)) {
    return(list(values = read_numbers(column, label), signed = FALSE, sexagesimal = FALSE))
  }
  text <- tidy_text(column)
  parts <- capture(angle_pattern, text)
  numbers <- matrix(captured_number(parts[, 3:5]), ncol = 3)
  letter <- toupper(paste0(parts[, 1], parts[, 6]))
  has_minutes <- nzchar(parts[, 4])
  valid <- nzchar(parts[, 3]) & nchar(letter) < 2 & numbers[, 2] < 60 & numbers[, 3] <= 60 &
    !(has_minutes & numbers[, 1] %% 1 != 0) & !(nzchar(parts[, 5]) & numbers[, 2] %% 1 != 0) &
    !(parts[, 2] == "-" & letter %in% c("N", "E"))
  signed <- grepl(sprintf("[d%s]", degree_signs), text) | (has_minutes & nzchar(letter))
  # Among plain numbers "3N" is a slip. And letters move a column to the other axis only if they
  # stand on all its values.
  plain <- grepl("^[-+]?[0-9.,]+([eE][-+]?\\d+)?$", text)
  if (2 * sum(plain) >= sum(!is.na(text)) && !read_names(label)$family %in% "degrees") {
    check_read(plain | signed, text, label, "coordinates", "a number", correction_advice)
  }
  across <- letter %in% if (axis == "x") c("N", "S") else c("E", "W")
  check_read(
    valid & (!across | all(across | is.na(text))), text, label, "coordinates", "an angle",
    "Write degrees as -2.5, 2.5 W or 2d 30' 00\" W, or make such values NA."
  )
  sign <- ifelse(parts[, 2] == "-" | letter %in% c("S", "W"), -1, 1)
  list(
    values = replace(sign * drop(numbers %*% c(3600, 60, 1)) / 3600, is.na(text), NA),
    axis = c("x", "y")[c(any(letter %in% c("E", "W")), any(letter %in% c("N", "S")))],
    signed = any(signed), sexagesimal = any(has_minutes)
  )
}
