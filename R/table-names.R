# Parses the names of columns. A name is cut into words. One of them may be an axis, and one a
# unit; the rest are its stem, which the two columns of a pair share.

# A name belongs to the first family that has one of its words. `noise` is left out of the stem.
axis_families <- list(
  degrees = list(
    x = c("lon", "long", "lng", "longitude", "longitudes", "longitud", "longitudine", "langengrad",
          "laengengrad", "lengtegraad"),
    y = c("lat", "latitude", "latitudes", "latitud", "latitudine", "breitengrad", "breedtegraad"),
    noise = c("x", "y", "e", "n", "w", "east", "north", "west", "south")
  ),
  map = list(
    x = c("easting", "eastings", "east", "rechtswert", "ostwert", "ost", "este", "est", "oost"),
    y = c("northing", "northings", "north", "hochwert", "nordwert", "nord", "norte", "noord"),
    noise = c("x", "y")
  ),
  plain = list(x = "x", y = "y", z = "z"),
  compass = list(x = "e", y = "n")
)

unit_words <- list(
  nm = "nm|nanomet(er|re)s?", microns = "um|microns?|micromet(er|re)s?",
  mm = "mm|millimet(er|re)s?", cm = "cm|centimet(er|re)s?", m = "m|met(er|re)s?",
  km = "km|kilomet(er|re)s?", ft = "ft|feet", miles = "miles", pixels = "px|pix|pxl|pixels?"
)

vocabulary <- list(
  # Whole names, which outrank any others.
  usual = c("x", "y", "easting", "northing", "lon", "long", "lng", "longitude", "lat", "latitude",
            "decimal longitude", "decimal latitude"),
  centre = c("cent(er|re|roid)", "cent(ro|roide)", "mid", "midpoint"),
  # Words that add nothing to an axis.
  place = c("coord(inate)?s?", "pos(ition)?", "loc(ation)?", "cent(er|re|roid)", "point",
            "geometry", "dec(imal)?", "dd", "deg(rees)?"),
  # Other words that are found run together with an axis.
  affix = c("utm", "gps", "wgs", "map", "plot", "global", "local", "min", "max", "[nucmk]m", "px"),
  # Things with an x and a y that are not where the point is.
  other = c("min(imum)?", "max(imum)?", "box", "bbox", "b", "feret", "err(or)?", "sd", "std", "se",
            "sigma", "var", "uncertainty", "precision", "accuracy", "res(olution)?", "size", "dim",
            "width", "length", "radius", "scale", "vel(ocity)?", "speed", "accel(eration)?",
            "shift", "drift", "delta", "displacement")
)

# A regular expression for any of `words`, which captures nothing.
any_of <- function(words) {
  gsub("(", "(?:", paste0("(", paste(words, collapse = "|"), ")"), fixed = TRUE)
}

has_word <- function(names, words) grepl(paste0("\\b", any_of(words), "\\b"), names, perl = TRUE)

without_words <- function(names, words) {
  squish(gsub(paste0("\\b", any_of(words), "\\b"), "", names, perl = TRUE))
}

squish <- function(text) gsub("^ +| +$| +(?= )", "", text, perl = TRUE)

axis_words <- function(families) {
  unlist(lapply(axis_families[families], `[`, c("x", "y", "z")), use.names = FALSE)
}

# Each name as lower-case words, parted by spaces: "CenterX_px" gives "center x px".
name_words <- function(names) {
  names <- printable(names)
  names[is.na(names)] <- ""
  # What read.csv() leaves of a byte-order mark, and of a micro sign that it could not read.
  names <- sub("^(X\\.U\\.FEFF\\.|\u00ef(\\.\\.|\u00bb\u00bf))", "", names)
  names <- sub("\\.\\.m$|\\.\\.\\.m\\.$", "", names)
  words <- gsub("(\u00c2?[\u00b5\u03bc]|[?\ufffd])m", " um", names)
  joints <- "(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=\\pL)(?=\\d)|(?<=\\d)(?=\\pL)"
  words <- gsub(joints, " ", words, perl = TRUE)
  words <- squish(tolower(gsub("[^\\pL\\d]+", " ", chartr("\u00e4", "a", words), perl = TRUE)))
  # make.names() puts an X before a name that starts with a sign.
  axes <- axis_words(c("degrees", "map", "plain"))
  padded <- startsWith(names, "X.") & has_word(sub("^x", "", words), axes)
  words[padded] <- sub("^x ", "", words[padded])
  glued <- !has_word(words, axes)
  words[glued] <- unglue(words[glued])
  words
}

# "xcoord" and "utme"; the "gx" of forest plots; ImageJ's "XM", the centre of mass.
unglue <- function(words) {
  affix <- any_of(c(vocabulary$place, vocabulary$affix))
  pattern <- sprintf("\\b(%s?)(%s)(%s?)\\b", affix, any_of(axis_words(names(axis_families))), affix)
  words <- gsub(pattern, "\\1 \\2 \\3", words, perl = TRUE)
  words <- sub("^([bcglpq])([xyz])\\b", "\\1 \\2", words, perl = TRUE)
  squish(sub("^([xyz])[cm]$", "\\1 centre mass", words))
}

# A list of vectors, with an element for each name: `words`, `family`, `axis`, `unit` and `stem`.
read_names <- function(names) {
  words <- name_words(names)
  family <- axis <- unit <- rep(NA_character_, length(words))
  stem <- words
  for (name in rev(names(axis_families))) {
    own <- axis_families[[name]]
    is_x <- has_word(words, own$x)
    is_y <- has_word(words, own$y)
    found <- is_x | is_y | (!is.null(own$z) & has_word(words, own$z))
    if (!any(found)) next
    family[found] <- name
    axis[found] <- c("z", "x", "y", NA)[1 + is_x + 2 * is_y][found]
    stem[found] <- without_words(words[found], unlist(own))
  }
  stated <- which(!is.na(family) & has_word(stem, unlist(unit_words)))
  if (length(stated) > 0) {
    unit[stated] <- named_unit(stem[stated])
    stem[stated] <- without_words(stem[stated], c("in", unlist(unit_words)))
  }
  list(words = words, family = family, axis = axis, unit = unit, stem = stem)
}

# The unit among the words of each name, or NA.
named_unit <- function(words) {
  unit <- rep(NA_character_, length(words))
  for (name in names(unit_words)) unit[has_word(words, unit_words[[name]])] <- name
  unit
}

# The columns whose names differ only in the axis: a matrix of their numbers, x and y.
name_pairs <- function(parsed) {
  key <- paste(parsed$family, parsed$stem)
  pairs <- lapply(which(parsed$axis == "x"), function(x) {
    y <- which(parsed$axis == "y" & key == key[x])
    same_unit <- y[parsed$unit[y] %in% parsed$unit[x]]
    rbind(rep(x, length(y)), y)[, length(same_unit) == 0 | y %in% same_unit]
  })
  matrix(as.integer(unlist(pairs)), ncol = 2, byrow = TRUE)
}
