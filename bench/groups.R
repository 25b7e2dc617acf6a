brains <- spatstat.data::pyramidal

# The two tests weigh the patterns differently, and spatstat's leaves out the small ones, so their
# p-values differ. What must agree is the curve of a pattern.
same_curve <- function(ours, theirs) {
  own <- ours$subjects[ours$subjects$n == max(ours$subjects$n), ]
  curve <- Lest(brains$Neurons[[as.integer(own$subject[1])]], r = c(0, own$r), correction = "iso")
  near(0.003)(own$value, (curve$iso - curve$r)[-1])
}
compare(
  "`compare_groups`, `pyramidal`, 999 shuffles",
  function() suppressMessages(compare_groups(brains, "group", nsim = 999)),
  list("`studpermu.test`" = function() {
    suppressWarnings(studpermu.test(brains, Neurons ~ group, nperm = 999))
  }),
  same_curve, 100
)

cells <- function(images) {
  image <- rep(seq_len(images), each = 30)
  data.frame(image, x = runif(length(image)), y = runif(length(image)))
}
test_images <- function(table, nsim) {
  clark_evans_test(point_pattern(table, window = c(0, 1, 0, 1), by = "image"), nsim = nsim)
}

# The same number of simulated patterns, for one image.
simulate_alone <- function(table, nsim) {
  X <- point_pattern(table[1:30, -1], window = c(0, 1, 0, 1))
  clark_evans_test(X, nsim = nsim * nrow(table) / 30)
}

many <- cells(10000)
few <- cells(1000)
compare_cost(
  "10,000 patterns of 30 points, from the table, against their 999 simulations each",
  function() test_images(many, 999), function() simulate_alone(many, 999), 2
)
compare_cost(
  "10,000 patterns against 1,000",
  function() test_images(many, 99), function() test_images(few, 99), 12
)

# The lung cohort of the package mxfda, which is too large to keep here: a table of its 285,412
# cells, with the columns patientImage_id, patient_id, stage, x, y and type.
cohort <- Sys.getenv("NEARSTAT_LUNG_FILE")
if (nzchar(cohort)) {
  points <- point_pattern(runif(1e6), runif(1e6), window = c(0, 1, 0, 1))
  compare_cost(
    "247 lung images, from the file to a finding on types, over `nn_which(k = 1:10)` of 10^6",
    function() {
      images <- suppressMessages(suppressWarnings(
        read_pattern(cohort, by = "patientImage_id", gap = 40)
      ))
      compare_groups(images, "stage", "patient_id", type = "type")
    },
    function() nn_which(points, k = 1:10), 15
  )
}
