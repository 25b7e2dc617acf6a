skip_if_not_installed("data.table")

field <- c(-100, 2000, 0, 100)
nests <- data.frame(x = c(1.5, -20, 1300.25), y = c(7, 8.5, 9), name = c("a", "b c", "caf\u00e9"))
rows <- c("x,y,name", "1.5,7,a", "-20,8.5,\"b c\"", "1300.25,9,caf\u00e9")

write_file <- function(lines, encoding = "UTF-8", eol = "\n", open = file, ext = ".csv") {
  path <- withr::local_tempfile(fileext = ext, .local_envir = parent.frame())
  connection <- open(path, "wb")
  on.exit(close(connection))
  text <- enc2utf8(paste0(lines, eol, collapse = ""))
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], connection)
  path
}
read_back <- function(path, ...) as.data.frame(read_pattern(path, field, ...))
read_written <- function(...) read_back(write_file(...))

test_that("any separator, decimal mark, title, line ending and compression give the same", {
  forms <- list(
    rows, chartr(",", "\t", rows), chartr(",", "|", rows), chartr(",.", ";,", rows),
    chartr(",.", "\t,", rows), gsub(",", "  ", rows), gsub(",", ", ", rows), paste0(rows, ","),
    c("Nests, 2024", "", "Origin,100,200", rows), c("sep=;", chartr(",", ";", rows), ";;", ""),
    c(paste("#", rows[1]), rows[-1]), c(rows[1], "m,m,", rows[-1])
  )
  for (form in forms) expect_silent(expect_identical(read_written(form), nests))
  for (eol in c("\r\n", "\r")) expect_identical(read_written(rows, eol = eol), nests)
  for (open in c(gzfile, bzfile, xzfile)) expect_identical(read_written(rows, open = open), nests)
  expect_identical(read_written(c("# these are x y", "1.5 7", "-20 8.5", "1300.25 9")), nests[1:2])
  expect_identical(read_written(c("Nests", "a;b", "1,5;7", "-20;8,5", "1300,25;9")), nests[1:2])
  expect_identical(read_written(c(rows[1], paste0(1:3, ",", rows[-1])))[1:2], nests[1:2])
  odd <- write_file(c("Nests", "id,v,u", "1,7,1.5", "2,8.5,-20", "3,9,1300.25"))
  expect_identical(read_back(odd, coords = c("u", "v"))[1:2], nests[1:2])
})

test_that("a stray quote swallows no rows, and a quoted line break is a space", {
  cells <- c("a", "\"open", "5\"", "\"Big\" hill 5\" tall")
  for (names in asplit(as.matrix(expand.grid(cells, cells, cells[c(1, 3)])), 1)) {
    lines <- c("name\tx\ty", paste(names, nests$x, nests$y, sep = "\t"))
    expect_identical(read_written(lines)[1:2], nests[1:2])
  }
  withr::local_seed(1)
  for (i in 1:10) {
    names <- replace(rep("a", 600), sample(600, 3), sample(c(cells, "\""), 3))
    lines <- c("name,x,y", paste(names, 1:600, 5, sep = ","))
    expect_identical(read_written(lines)$x, as.double(1:600))
  }
  expect_identical(read_written(sub("b c", "b\nc", rows)), nests)
  ragged <- replace(paste0(1:150, ",5,a"), c(44, 143), c("\"x\ny\",1,2,3", "2,\"x\ny\",3,4,5,6"))
  expect_refusal(read_written(c(rows[1], ragged)), "file", "Row 143")
  expect_identical(read_written(c("name,x,y,note", "\"a,b\",1,2", "c,3,4,d"))$note, c(NA, "d"))
})

test_that("beside decimal commas, points mark thousands", {
  expect_message(table <- read_written(c("x;y", "1.072;7,5", "950;8")), "thousands")
  expect_identical(table, data.frame(x = c(1072, 950), y = c(7.5, 8)))
  expect_identical(quietly(read_written(c("x;y", "1.072;7,5", "0;8")))$x, c(1072, 0))
})

test_that("encodings are found, or given", {
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
    for (mark in c("", "\ufeff")) {
      marked <- c(paste0(mark, rows[1]), rows[-1])
      expect_silent(expect_identical(read_written(marked, encoding), nests))
    }
  }
  expect_message(expect_identical(read_written(rows, "latin1"), nests), "Windows-1252")
  expect_silent(expect_identical(read_back(write_file(rows, "CP850"), encoding = "CP850"), nests))
  expect_refusal(read_back(write_file(rows), encoding = "no such"), "encoding")
})

test_that("totals and notes are left out, and rows are counted from the header", {
  foot <- c("1281.75,24.5,Total", "", "Source: a survey")
  expect_identical(quietly(read_written(c(rows, foot))), nests)
  X <- quietly(read_pattern(write_file(c("Nests", rows[1], ",,d", rows[-1], ",,e")), field))
  expect_identical(X[c("rows", "n_rows")], list(rows = 2:4, n_rows = 5L))
})

test_that("what cannot be read is refused, with the cause", {
  expect_refusal(read_pattern(tempfile()), "file", "no file")
  expect_refusal(read_pattern(tempdir()), "file", "no file")
  expect_refusal(read_written(character(), eol = ""), "file", "no rows")
  expect_refusal(read_written(rows[1]), "file", "no rows")
  expect_refusal(read_written(c(rows, "1,5,7,5,d")), "file", "Row 4")
  commas <- write_file(c("x\ty", "1,234\t5", "1,500\t6"))
  expect_refusal(read_back(commas), "coordinates", "ambiguous")
  expect_identical(read_back(commas, dec = ",")$x, c(1.234, 1.5))
  expect_refusal(read_back(write_file(rows), colour = 1), "argument")
  expect_refusal(read_back(write_file("x", "UTF-32LE"), encoding = "UTF-8"), "encoding")
})

test_that("a workbook's table is found below its title, on its own sheet", {
  skip_if_not_installed("readxl")
  path <- test_path("fixtures", "nests.xlsx")
  expect_message(expect_identical(read_back(path, layer = "2024"), nests), "Total")
  expect_identical(read_back(path, layer = 3)[1:2], nests[1:2] + 1)
  expect_refusal(read_back(path), "file", "layer")
  quakes <- readxl::readxl_example("datasets.xls")
  skip_if_not_installed("sf")
  expect_equal(quietly(nn_dist(read_pattern(quakes))), quietly(nn_dist(datasets::quakes)))
})

test_that("GIS files give points and windows, and a window may be a table of vertices", {
  vertices <- write_file(c("north;east", "0;-100", "0;2000", "100;2000", "100;-100"))
  expect_equal(read_pattern(write_file(rows), vertices)$window$area, 210000)
  skip_if_not_installed("sf")
  points <- sf::st_as_sf(transform(nests, x = x + 5e5), coords = 1:2, crs = 32631)
  region <- sf::st_as_sfc(sf::st_bbox(sf::st_buffer(points, 10)))
  path <- withr::local_tempfile(fileext = ".gpkg")
  sf::st_write(region, path, "region", quiet = TRUE)
  sf::st_write(points, path, "nests", quiet = TRUE)
  expect_silent(X <- read_pattern(path, window = path))
  expect_equal(as.data.frame(X), as.data.frame(point_pattern(points, window = region)))
  expect_equal(X$window$area, as.double(sf::st_area(region)))
  expect_refusal(read_pattern(write_file("{", ext = ".geojson")), "file", "cannot be read")
})

test_that("the table in a zip archive is read, and not its description", {
  expect_equal(read_back(test_path("fixtures", "nests.zip")), nests[1:2])
})

test_that("a compressed file is read to its end, or refused", {
  withr::local_seed(1)
  lines <- c("x,y", paste(1:300, round(stats::runif(300, 0, 100), 3), sep = ","))
  for (open in c(gzfile, bzfile, xzfile)) {
    path <- write_file(lines[1:151], open = open)
    first <- file.size(path)
    more <- open(path, "ab")
    writeLines(lines[-(1:151)], more)
    close(more)
    expect_identical(read_back(path)$x, as.double(1:300))
    bytes <- readBin(path, "raw", file.size(path))
    for (size in c(8, first %/% 2, first + 20, length(bytes) - c(100, 5, 1))) {
      writeBin(bytes[seq_len(size)], path)
      expect_refusal(read_back(path), "file", "cut short")
    }
  }
  writeBin(readBin(test_path("fixtures", "nests.zip"), "raw", 150), path)
  expect_refusal(read_back(path), "file", "cut short")
})

test_that("a first row with a gap or a slip is not taken for a header", {
  for (first in c("NA,2.5", ",2.5", "NA,NA")) {
    expect_warning(read_written(c(first, "3.5,4.5", "5,6")), "row 1")
  }
  expect_warning(suppressMessages(read_written(c("a,n/a,2.5", "b,3.5,4.5", "c,5,6"))), "row 1")
  expect_refusal(read_written(c("3a,2.5", "3.5,4.5", "5,6")), "coordinates", "3a")
})

test_that("a header may have several rows, and give the unit", {
  header <- c("ID,POSITION_X,POSITION_Y", "Spot,X,Y", "Spot,X,Y", ",(micron),(micron)")
  expect_silent(X <- read_pattern(write_file(c(header, "1,2,3", "2,7,1")), field))
  expect_identical(X[c("x", "y", "unit")], list(x = c(2, 7), y = c(3, 1), unit = "microns"))
  expect_message(table <- read_written(c(rows[1], "across,up,label", rows[-1])), "across")
  expect_identical(table, nests)
  expect_identical(read_written(c("place,,name", "x,y,", rows[-1])), nests)
  expect_refusal(read_written(c(rows[1], "m,km,", rows[-1])), "units")
})

test_that("columns may be lined up with extra tabs", {
  forms <- list(
    c("a\t\t\t2\t\t\t3", "b\t\t\t7\t\t\t1"), c("a\t\t\t2\t\t3", "long name\t7\t\t1"),
    c("name\t\tx\ty", "a\t\t\t2\t3", "long name\t7\t1")
  )
  for (form in forms) {
    table <- quietly(read_written(form))
    expect_identical(table[-3], data.frame(x = c(2, 7), y = c(3, 1)))
  }
  expect_refusal(read_written(c("chr1\t5\t9", "chr1\t12\t20")), "columns")
})

test_that("notes and totals do not change what a column holds", {
  lines <- c("id,x,y,day", "1,1,1,2020-01-01", "2,3,2,2020-01-02")
  for (foot in c("Total,4,3,", ",,,provisional", "Notes,,,")) {
    expect_message(table <- read_written(c(lines, foot)), class = "nearstat_message_totals")
    expect_identical(table, read_written(lines))
  }
  expect_identical(quietly(read_pattern(write_file(c(lines, "Total,4,3,")), field))$n_rows, 3L)
})

test_that("zeros may pad a whole compressed file, and do not hide a cut", {
  for (open in c(gzfile, bzfile, xzfile)) {
    path <- write_file(rows, open = open)
    bytes <- readBin(path, "raw", file.size(path))
    for (padding in c(1, 4, 512)) {
      writeBin(c(bytes, raw(padding)), path)
      expect_identical(read_back(path), nests)
    }
    writeBin(c(utils::head(bytes, -15), raw(512)), path)
    expect_refusal(read_back(path), "file", "cut short")
  }
})

test_that("empty cells under a header stay in place, and closing up tabs is announced", {
  lines <- c("\tx\ty\ta\tb", "0\t1\t2\tu", "1\t3\t4\t\tv")
  expect_silent(table <- read_written(lines))
  expect_identical(table[c("a", "b")], data.frame(a = c("u", NA), b = c(NA, "v")))
  expect_message(read_written(c("name\t\tx\ty", "a\t\t\t2\t3", "long name\t7\t1")), "Runs of tabs")
})
