#' Null models: compared with what?
#'
#' A test compares the data with patterns that chance could have made. By default those are points
#' scattered evenly, so it finds clustering wherever the population or the habitat is uneven, and
#' regularity wherever the points are solid bodies. Give one of these as `process` to ask a sharper
#' question. Each keeps the data's number of points. They work in every space, except that the globe
#' has no hard core, and only the plane and the line have shifts.
#'
#' | model | the question |
#' |---|---|
#' | `weighted_process()` | More clustered than the population, or the habitat? |
#' | `local_process()` | Clustered at short range, whatever the trend? |
#' | `site_process()` | Are the infected trees a random few of all the trees? |
#' | `control_process()` | Are the cases more clustered than the controls? |
#' | `hard_core_process()` | More regular than solid bodies must be? |
#' | `shift_process()` | Do two populations attract or avoid each other? |
#' | a list of patterns, or a function that returns one | Does my own model fit? |
#'
#' The models of [processes] can be given too. Under any model, \eqn{R} is the observed mean
#' distance over the simulated one. `r_pattern(process, like = X)` shows what a model draws, and
#' `vignette("compared-with-what")` works through two studies.
#'
#' # A known density
#'
#' Points are independent, with a density in proportion to `density`:
#'
#' * a spatstat image or a terra raster, whose values are densities. A missing pixel whose centre is
#'   outside the window, as at the edge of a masked raster, takes its neighbours' mean;
#' * sf polygons with *counts*, such as people. Each count is spread evenly over its polygon, which
#'   is then cut to the window;
#' * a function of vectors `x` and `y`, which is read on a grid fine enough to be within 1% at the
#'   points. It gets the coordinates that the points came in, such as longitude and latitude;
#' * in three dimensions, a function of `x`, `y` and `z`, which is read to within 3%; or an array,
#'   whose indices are x, y and z, and whose voxels fill the window's box;
#' * on a line, a function of numbers, dates or times, as the events are; or a table of starts and
#'   rates, such as expected cases by day. Each rate holds until the next start, so divide counts
#'   by the lengths of unequal periods. The last holds to the end, but in a table of eight rows or
#'   more only for one more period.
#'
#' A density in another coordinate system or unit is brought into the pattern's, and one with no
#' system is taken to be in the coordinates that the points came in. On the globe, the values of a
#' raster or a function are for each square metre, not each square degree. A density must be above
#' zero at every point. One that was estimated from the same points absorbs some of their
#' clustering, and makes the test conservative: use the local model instead.
#'
#' # Local scatter
#'
#' Square tiles of side `scale` are laid from the window's lower left corner (on a line, stretches),
#' and each point is scattered again within its own. The test is exact if the density is even within
#' tiles, and nearly so if they are small beside the trend. It cannot see clusters as large as a
#' tile, so curves stop at `scale`. Choose `scale` from what you know of the trend, not from the
#' p-value. On rounded data a tile is a whole number of steps.
#'
#' In three dimensions the tiles are cubes. On the globe they lie in bands of latitude, each cut
#' into the number of tiles that are most nearly square.
#'
#' # Local shuffles
#'
#' The tests of types and of marks keep the places, and shuffle what they carry. For them
#' `local_process()` keeps the shuffle within tiles, within compartments, or within both. Tiles suit
#' a smooth trend. At a sharp border, as of an islet, a stand or a district, some tiles hold both
#' sides, and the border then passes for an effect between neighbours. Give the compartments as
#' `within`: one or more marks by name, a value for each point, or polygons. Points with a missing
#' value, or outside all the polygons, are one more compartment.
#'
#' # Shifts
#'
#' `shift_process()` says that the types are independent populations, each with the pattern that it
#' has (Lotwick and Silverman, 1982). It is for [type_test()], [nn_analysis()] with `type`, and
#' [envelope_test()] with `from` and `to`. The most clumped type stays still. Each other type moves
#' as a whole by its own random vector, of up to `reach` along each axis: by default a quarter of
#' the window's side. What leaves the window comes back on the other side, so no point is lost. In a
#' polygon a point moves along the window's chords at its own height, joined end to end, and then
#' along those at its new x. So shifts need the true window or interval.
#'
#' Wrapping tears clumps, so the test is not exact: when both types are clumped it rejects about 6%
#' at the 5% level. Types that share a habitat are not independent, and a short `reach` asks what is
#' left beyond that. Nor are solid bodies independent at the distance of their own size. Curves stop
#' at two fifths of `reach` by default, and never pass it.
#'
#' # Sites and controls
#'
#' The site model chooses among `sites`, which must include the data. The control model chooses
#' among the data and `controls` together, and suits a sample of the population at risk. Places
#' outside the window are left out. With no window, one is estimated from all the places, and the
#' p-value is exact all the same. In `envelope_test(from =, to =)`, the places that `to` holds are
#' left out too, unless points can share a place.
#'
#' In a collection each pattern may have its own: give a collection, a list named by the patterns,
#' or a table with the columns of `by`. They are matched by name, and a pattern that has none is an
#' error. A table without those columns is shared by all.
#'
#' # A hard core
#'
#' All placings with no two points nearer than `distance` are equally likely. In a window they come
#' from a Markov chain, by the scheme of Besag and Clifford (1989), which is exact however slowly
#' the chain mixes; on a line they are drawn directly. Use the bodies' known diameter, if you can.
#' The data's own least distance is a little too large; multiply it by \eqn{n / (n + 1)}. The chain
#' is slow, so `nsim` is 999 by default.
#'
#' # Your own model
#'
#' Give a list of patterns, such as `simulate(fit, nsim = 199)` of a model fitted with spatstat, or
#' a function of no arguments that returns one. `nsim` is then by default the length of the list, or
#' 199. The function is called in your own R session, one pattern after another. A collection whose
#' model holds any function of yours stays there too, whatever the future plan. A model that was
#' fitted to the same data makes the test conservative.
#'
#' @param density An image, raster, sf polygons, function, array or table: see above.
#' @param column A string: the polygons' column of counts, the raster's layer, or the table's column
#'   of rates. It is needed only if there are several.
#' @param scale A positive number, or a length with units: the side of a tile.
#' @param within Strings that name marks; a vector with a value for each point; or sf polygons, a
#'   window or a list of windows.
#' @param reach A positive number, or a length with units: the longest shift along each axis.
#' @param sites,controls Patterns, or anything that [point_pattern()] or [line_pattern()] takes.
#' @param replace `TRUE` if a site can hold more than one point, or else `FALSE`.
#' @param distance A positive number, or a length with units: how near two points can be.
#' @return A list of class `nearstat_process`. `plot(process, like = X)` draws one pattern from it.
#' @references Besag, J. and Clifford, P. (1989). Generalized Monte Carlo significance tests.
#'   *Biometrika* 76, 633--642.
#'
#'   Lotwick, H. W. and Silverman, B. W. (1982). Methods for analysing spatial processes of several
#'   types of points. *Journal of the Royal Statistical Society B* 44, 406--413.
#' @seealso [nearstat_rounding]
#' @examples
#' set.seed(1)
#' sloping <- point_pattern(sqrt(runif(300)), runif(300), window = c(0, 1, 0, 1))
#' quadrat_test(sloping, nsim = 199)$p.value
#' quadrat_test(sloping, nsim = 199, process = weighted_process(function(x, y) x))$p.value
#'
#' clark_evans_test(redwood_seedlings, nsim = 999, process = local_process(0.25))
#' plot(r_pattern(hard_core_process(0.02), like = redwood_seedlings))
#' @name null_models
NULL

#' @rdname null_models
#' @export
weighted_process <- function(density, column = NULL) {
  check_given(missing(density), "density")
  name <- argument_name(substitute(density), "the given density")
  if (!is.null(column) && !(is.character(column) && length(column) == 1 && !is.na(column))) {
    abort("argument", "{.arg column} must be one name, not {describe(column)}.")
  }
  density <- read_density(density, column)
  if (!is.null(column)) name <- paste(column, "in", name)
  new_process("weighted", density = density, name = name)
}

#' @rdname null_models
#' @export
local_process <- function(scale = NULL, within = NULL) {
  if (is.null(within)) {
    if (is.null(scale)) {
      abort(
        "argument", "{.arg scale} is missing, and so is {.arg within}.",
        "Give the side of a tile as {.arg scale}, compartments as {.arg within}, or both."
      )
    }
    return(new_process("local", scale = check_length(scale)))
  }
  name <- argument_name(substitute(within), "the given compartments")
  if (!is.null(scale)) scale <- check_length(scale)
  new_process("local", scale = scale, within = check_within(within), name = name)
}

#' @rdname null_models
#' @export
shift_process <- function(reach = NULL) {
  new_process("shift", reach = if (!is.null(reach)) check_length(reach))
}

#' @rdname null_models
#' @export
site_process <- function(sites, replace = FALSE) {
  name <- argument_name(substitute(sites), "the given table")
  new_process("site", sites = check_places(sites), replace = check_flag(replace), name = name)
}

#' @rdname null_models
#' @export
control_process <- function(controls) {
  name <- argument_name(substitute(controls), "the given table")
  new_process("control", controls = check_places(controls), name = name)
}

#' @rdname null_models
#' @export
hard_core_process <- function(distance) {
  new_process("hard_core", distance = check_length(distance))
}

# The user's expression, if it is short enough to print.
argument_name <- function(expression, otherwise) {
  text <- if (is.language(expression)) deparse(expression, nlines = 2)
  if (length(text) == 1 && nzchar(text) && nchar(text) <= 40) text else otherwise
}

# A length keeps its unit, to be converted once the pattern's is known.
check_length <- function(value, arg = deparse1(substitute(value))) {
  force(arg)
  check_given(missing(value), arg)
  if (!inherits(value, c("units", "difftime"))) {
    return(check_positive(value, arg))
  }
  check_positive(as.double(value), arg)
  value
}

# Only a rough check: places are read later, into the pattern's space and coordinate system.
check_places <- function(places, arg = deparse1(substitute(places))) {
  force(arg)
  check_given(missing(places), arg)
  if (inherits(places, "SpatVector")) {
    need_package("sf", "to read terra's points")
    return(sf::st_as_sf(places))
  }
  holds_places <- is.list(places) || isS4(places) || is.character(places) || is.factor(places) ||
    (mode(places) == "numeric" && !any(is.nan(places)))
  if (!holds_places || length(places) == 0) {
    abort("argument", "{.arg {arg}} must be points or events, not {describe(places)}.")
  }
  places
}
