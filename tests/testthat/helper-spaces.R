# For each row of `spaces`, random data from plain R. test-spaces.R asks for an entry for each.
#
#   draw       function(n): a table of n random points, as users write them
#   make       function(table, duplicates, ends): their pattern; `ends` moves a unit box
#   between    function(table): the matrix of their distances
#   size       a length of about a third of the region
#   ends       the least and greatest value of the first column
#   steps      how many steps of a coarse rounding span those. With no edge to show it, rounding
#   down
#              is not allowed for, and is checked at the finer `steps_down`
space_examples <- function() {
  straight <- function(table) unname(as.matrix(stats::dist(table)))
  in_unit_box <- function(axes) {
    function(n) list2DF(sapply(axes, function(axis) stats::runif(n), simplify = FALSE))
  }
  in_box <- function(table, duplicates = "keep", ends = 0:1) {
    point_pattern(table, NULL, rep(ends, ncol(table)), seq_along(table), duplicates = duplicates)
  }
  globe <- suppressMessages(study_window(c(-180, 180, -90, 90), crs = 4326))
  list(
    plane = list(
      draw = in_unit_box(c("x", "y")), make = in_box,
      between = straight, size = 1 / 3, ends = 0:1, steps = 10
    ),
    line = list(
      draw = in_unit_box("x"), between = straight, size = 1 / 3, ends = 0:1, steps = 100,
      make = function(table, duplicates = "keep", ends = 0:1) {
        line_pattern(if (duplicates == "drop") unique(table$x) else table$x, ends)
      }
    ),
    solid = list(
      draw = in_unit_box(c("x", "y", "z")), make = in_box,
      between = straight, size = 1 / 3, ends = 0:1, steps = 5
    ),
    globe = list(
      draw = function(n) stats::setNames(data.frame(on_sphere(n)), c("lon", "lat")),
      make = function(table, duplicates = "keep", ends = NULL) {
        point_pattern(table, window = globe, duplicates = duplicates)
      },
      between = function(table) arcs_between(as.matrix(table)), size = 1e7,
      ends = c(-180, 180), steps = 24, steps_down = 120
    )
  )
}

# Ways in which data are written down. Each takes a space's example, and gives it a function to
# `record` a table and a rule for its `duplicates`; or gives NULL if it does not suit the space.
recording_examples <- function() {
  by_step <- function(how, duplicates = "keep", columns = seq_along, steps = "steps") {
    function(example) {
      step <- diff(example$ends) / (example[[steps]] %||% example$steps)
      record <- function(table) {
        table[columns(table)] <- lapply(table[columns(table)], function(x) step * how(x / step))
        table
      }
      c(example, record = record, duplicates = duplicates)
    }
  }
  with_several_axes <- function(recording) {
    function(example) if (ncol(example$draw(1)) > 1) recording(example)
  }
  list(
    exact = function(example) c(example, record = identity, duplicates = "keep"),
    rounded = by_step(round), "rounded, duplicates dropped" = by_step(round, "drop"),
    "rounded down" = by_step(floor, steps = "steps_down"),
    "last axis rounded" = with_several_axes(by_step(round, columns = ncol))
  )
}

# For each kind of null model, a function of a space's example, with its recording. It gives a
# function that draws `n` points from that model without the package, and records them, as a pattern
# `X` with its `process`.
null_examples <- function(n = 12) {
  recorded <- function(example, table) example$make(example$record(table), example$duplicates)
  case <- function(example, table, process) list(X = recorded(example, table), process = process)
  evenly <- function(process) {
    function(example) function() case(example, example$draw(n), process(example))
  }
  list(
    even = evenly(function(example) NULL),
    uniform = function(example) {
      function() {
        X <- recorded(example, example$draw(n))
        list(X = X, process = uniform_process(length(X$x)))
      }
    },
    local = evenly(function(example) local_process(example$size)),
    control = evenly(function(example) control_process(example$record(example$draw(2 * n)))),
    poisson = function(example) {
      process <- poisson_process(3 * n / window_size(window_of(example$make(example$draw(3)))))
      function() case(example, example$draw(stats::rpois(1, 3 * n)), process)
    },
    weighted = function(example) {
      # The density rises along the first coordinate.
      low <- example$ends[1]
      process <- weighted_process(function(x, ...) x - low)
      function() {
        table <- example$draw(n)
        table[[1]] <- low + sqrt((table[[1]] - low) * diff(example$ends))
        case(example, table, process)
      }
    },
    site = function(example) {
      function() {
        sites <- example$draw(3 * n)
        case(example, sites[seq_len(n), , drop = FALSE], site_process(example$record(sites)))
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
      fresh <- function(count) replicate(count, example$make(example$draw(n)), simplify = FALSE)
      others <- fresh(39)
      function() {
        # Patterns are slow to make, so each serves five tests.
        others <<- c(fresh(8), others[1:31])
        case(example, example$draw(n), others)
      }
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
        side <- ceiling(sqrt(n))
        steps <- function() (-side:(2 * side) + stats::runif(1)) / side
        table <- expand.grid(x = steps(), y = steps())
        table <- table + stats::rnorm(2 * nrow(table), 0, 0.4 / side)
        case(example, in_square(table), perturbed_grid_process(1 / side, 0.4 / side))
      }
    }
  )
}

in_square <- function(table) table[pmin(table$x, table$y) > 0 & pmax(table$x, table$y) < 1, ]

# The p-value of the mean distance, in any space. Ties with the simulations are broken at random.
simulated_p_value <- function(X, process, nsim) {
  quietly(untied_p_value(run_plan(space_of(X)$distance_test(
    X, "X", nsim, alternative = "clustered", method = "MonteCarlo", process = process
  ))))
}

# `draw` is from null_examples().
replicate_test <- function(count, draw) {
  replicate(count, do.call(simulated_p_value, c(quietly(draw()), nsim = 19)))
}
