# Reads the coordinates of a table. Beside what read_points() gives, the result has what
# warn_if_suspect() needs: `unused_z`, the name of a third coordinate, and `degree_hint`.

read_coordinate_table <- function(x, coords = NULL, window = FALSE) {
  columns <- table_columns(x)
  parsed <- cached("names", names(columns), read_names(names(columns)))
  stated <- which(is.na(parsed$unit) & !is.na(attr(x, "file_units")) & parsed$family != "degrees")
  if (length(stated) > 0) parsed$unit[stated] <- attr(x, "file_units")[stated]
  advice <- if (window) {
    "give the window as those two columns alone, x or longitude first."
  } else {
    "name them, x or longitude first, with `point_pattern(coords =)`."
  }
  chosen <- rbind(
    if (is.null(coords)) find_coordinates(columns, parsed, x, advice) else
      pick_columns(coords, columns, parsed)
  )
  n_rows <- attr(x, "file_rows") %||% NROW(columns[[1]])
  totals <- find_totals(columns)
  if (length(totals) > 0) columns <- lapply(columns, utils::head, -length(totals))

  points <- read_named_pair(columns, chosen[1, 1:2], parsed, x)
  if (ncol(chosen) == 3) {
    z <- chosen[1, 3]
    points <- with_heights(points, columns[[z]], column_labels(columns)[z], parsed$unit[z])
  }
  if (nrow(chosen) == 2) {
    corner <- read_named_pair(columns, chosen[2, ], parsed, x)
    points[c("x", "y")] <- list((points$x + corner$x) / 2, (points$y + corner$y) / 2)
  } else {
    if (is.null(coords)) points$unused_z <- find_z(columns, chosen[1], parsed)
    columns <- columns[-chosen]
  }
  points$marks <- as_marks(columns)
  if (length(points$x) < n_rows) points[c("rows", "n_rows")] <- list(seq_along(points$x), n_rows)
  points
}

read_named_pair <- function(columns, pair, parsed, table) {
  labels <- column_labels(columns)[pair]
  points <- read_coordinate_pair(columns[[pair[1]]], columns[[pair[2]]], labels, table)
  units <- unique(stats::na.omit(parsed$unit[pair]))
  if (length(units) > 1) {
    abort(
      "units", "By their names, {.field {labels}} are in different units: {units}.",
      "Convert one of them, and rename it."
    )
  }
  if (length(units) == 1) {
    points$unit <- points[["unit"]] %||% units
  } else if (names_degrees(parsed, pair)) {
    # Names such as lon_utm are often kept after projecting. Plain lon and lat always mean degrees.
    if (all(parsed$words[pair] %in% vocabulary$usual) || mostly_degrees(points)) {
      points$named_degrees <- TRUE
    } else {
      points$degree_hint <- "names"
    }
  }
  points
}

mostly_degrees <- function(points) {
  rows <- spaced_rows(length(points$x))
  !isTRUE(mean(pmax(abs(points$x[rows]), abs(points$y[rows])) > 360, na.rm = TRUE) > 0.5)
}

find_z <- function(columns, x, parsed) {
  named <- which(parsed$axis == "z" & parsed$stem %in% c("", parsed$stem[x]))
  varies <- function(z) is_numberlike(z) && count_values(z) > 1
  varying <- named[vapply(columns[named], function(z) varies(utils::head(z)) || varies(z), NA)]
  if (length(varying) > 0) column_labels(columns)[varying[1]]
}

as_marks <- function(columns) {
  if (length(columns) > 0) {
    names(columns)[!nzchar(names(columns))] <- "mark"
    structure(columns, class = "data.frame", row.names = .set_row_names(NROW(columns[[1]])))
  }
}

table_columns <- function(x) {
  if (is.matrix(x)) {
    columns <- if (is.double(x) && !is.object(x)) {
      cpp_matrix_columns(x)
    } else {
      lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
    }
    return(stats::setNames(columns, colnames(x) %||% character(ncol(x))))
  }
  columns <- lapply(x, identity)
  if (length(unique(vapply(columns, NROW, numeric(1)))) > 1) {
    abort(
      "coordinates", "The parts of the list differ in length.",
      "Give as many x coordinates as y coordinates, and nothing else of another length."
    )
  }
  stats::setNames(columns, names(columns) %||% character(length(columns)))
}

column_labels <- function(columns) {
  ifelse(nzchar(names(columns)), printable(names(columns)), paste("column", seq_along(columns)))
}

is_text <- function(column) (is.character(column) || is.factor(column)) && is_column(column)

# The first few values that are not missing, tidied.
first_text <- function(column) {
  if (!is_column(column)) {
    return(character())
  }
  text <- tidy_text(utils::head(column, 20))
  if (all(is.na(text))) text <- tidy_text(utils::head(column[!column %in% c(NA, "")], 20))
  text[!is.na(text)]
}

is_numberlike <- function(column) {
  is.numeric(column) || (length(first_text(column)) > 0 && all(grepl(
    "^[-+]?[0-9][0-9., ]*$", first_text(column)
  )))
}

holds_pairs <- function(column) {
  pair <- "^(POINT ?)?[[(]?-?[0-9]+\\.[0-9]+[,; ]+-?[0-9]+\\.[0-9]+[])]?$"
  any(grepl(pair, first_text(column)))
}

# The rows at the foot of a table that sum it up, as a spreadsheet or ImageJ adds them.
find_totals <- function(columns) {
  sure <- "(grand |sub ?)?totals?|totale|totaal|sum|summe|gesamt|suma|somme|mean|average|avg"
  also <- "sd|std ?dev|min|max|minimum|maximum|median|count|n"
  is_label <- function(text, labels) grepl(sprintf("^(%s)( ?[:(].*)?$", labels), text)
  for (column in Filter(is_text, columns)) {
    foot <- tolower(tidy_text(utils::tail(column, 12)))
    run <- rev(cumprod(rev(is_label(foot, paste(sure, also, sep = "|")) | is.na(foot)))) == 1
    run <- cumsum(run & !is.na(foot)) > 0
    if (!any(is_label(foot[run], sure))) next
    rows <- length(column) - length(foot) + which(run)
    # A word that the rows above use too is data.
    if (rows[1] == 1 || anyDuplicated(foot[run], NA) > 0) next
    if (any(column[-rows] %in% column[rows][!is.na(foot[run])])) next
    inform(
      "totals",
      "Left out {cli::qty(length(rows))}row{?s} {rows}: {.val {printable(column[rows[1]])}} marks a
       summary of the table."
    )
    return(rows)
  }
}
