# For each row of `spaces`, random data from plain R. test-spaces.R asks for an entry for each.
#
#   draw       function(n): a table of n random points, as users write them
#   make       function(table): their pattern
#   between    function(table): the matrix of their distances
#   size       a length of about a third of the region
space_examples <- function() {
  straight <- function(table) unname(as.matrix(stats::dist(table)))
  in_unit_box <- function(axes) {
    function(n) list2DF(sapply(axes, function(axis) stats::runif(n), simplify = FALSE))
  }
  globe <- quietly(study_window(whole_globe, crs = 4326))
  square <- study_window(unit_square)
  cube <- study_window(unit_cube)
  list(
    plane = list(
      draw = in_unit_box(c("x", "y")), between = straight, size = 1 / 3,
      make = function(table) point_pattern(table, window = square)
    ),
    line = list(
      draw = in_unit_box("x"), between = straight, size = 1 / 3,
      make = function(table) line_pattern(table$x, 0:1)
    ),
    solid = list(
      draw = in_unit_box(c("x", "y", "z")), between = straight, size = 1 / 3,
      make = function(table) point_pattern(table, window = cube, coords = 1:3)
    ),
    globe = list(
      draw = function(n) stats::setNames(data.frame(on_sphere(n)), c("lon", "lat")),
      between = function(table) arcs_between(as.matrix(table)), size = 1e7,
      make = function(table) point_pattern(table, window = globe)
    )
  )
}

# For each kind of null model, a function of a space's example. It gives a function that draws `n`
# points from that model without the package, as a pattern `X` with its `process`.
null_examples <- function(n = 12) {
  case <- function(example, table, process) list(X = example$make(table), process = process)
  evenly <- function(process) {
    function(example) function() case(example, example$draw(n), process(example))
  }
  # A function of the first coordinate, which is between 0 and 1 wherever densities are offered.
  slope <- function(x, ...) x
  list(
    even = evenly(function(example) NULL),
    uniform = evenly(function(example) uniform_process(n)),
    local = evenly(function(example) local_process(example$size)),
    control = evenly(function(example) control_process(example$draw(2 * n))),
    poisson = function(example) {
      process <- poisson_process(3 * n / window_size(window_of(example$make(example$draw(3)))))
      function() case(example, example$draw(stats::rpois(1, 3 * n)), process)
    },
    weighted = function(example) {
      function() {
        table <- example$draw(n)
        table[[1]] <- sqrt(table[[1]])
        case(example, table, weighted_process(slope))
      }
    },
    site = function(example) {
      function() {
        sites <- example$draw(3 * n)
        case(example, sites[seq_len(n), , drop = FALSE], site_process(sites))
      }
    },
    hard_core = function(example) {
      # Half of all random patterns keep this far apart.
      least <- function(table) min(without_self(example$between(table)))
      distance <- stats::median(replicate(50, least(example$draw(n))))
      function() {
        while (least(table <- example$draw(n)) < distance) next
        case(example, table, hard_core_process(distance))
      }
    },
    given = function(example) {
      others <- replicate(500, example$make(example$draw(n)), simplify = FALSE)
      function() case(example, example$draw(n), sample(others, 19))
    },
    neyman_scott = function(example) {
      function() {
        parents <- 2 * example$draw(stats::rpois(1, 4 * n)) - 0.5
        table <- rbind(parents, parents) + stats::rnorm(4 * nrow(parents), 0, 0.05)
        case(example, in_square(table), neyman_scott_process(n, 0.05, 2, 1))
      }
    },
    perturbed_grid = function(example) {
      function() {
        steps <- function() (-4:8 + stats::runif(1)) / 4
        table <- expand.grid(x = steps(), y = steps()) + stats::rnorm(2 * 13^2, 0, 0.1)
        case(example, in_square(table), perturbed_grid_process(1 / 4, 0.1))
      }
    }
  )
}

in_square <- function(table) table[pmin(table$x, table$y) > 0 & pmax(table$x, table$y) < 1, ]
