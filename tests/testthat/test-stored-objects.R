use_objects <- function(objects) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  set.seed(1)
  lapply(objects, function(object) {
    plot(object)
    list(
      utils::capture.output(print(object)), as.data.frame(object),
      if (inherits(object, c("nearstat_pattern", "nearstat_line"))) nearstat::boundary_dist(object),
      if (inherits(object, "nearstat_window")) {
        nearstat::r_pattern(nearstat::uniform_process(5), object)
      }
    )
  })
}

test_that("objects come back whole in a new R process", {
  skip_unless_installed()
  objects <- example_objects()
  path <- withr::local_tempfile()
  saveRDS(objects, path)
  environment(use_objects) <- globalenv()
  result <- callr::r(function(path, use) {
    loadNamespace("nearstat")
    options(nearstat.threads = 2, width = 80)
    list(readRDS(path), use(readRDS(path)))
  }, list(path, use_objects))
  expect_identical(result, list(objects, seeded(use_objects(objects))))
})

test_that("objects saved by each release still work, and their fields still exist", {
  files <- list.files(test_path("fixtures"), "^objects-.*rds$", full.names = TRUE)
  expect_gt(length(files), 0)
  current <- example_objects()
  for (stored in lapply(files, readRDS)) {
    used <- seeded(use_objects(stored))
    for (name in names(stored)) {
      expect_identical(class(stored[[name]]), class(current[[name]]))
      expect_length(setdiff(names(stored[[name]]), names(current[[name]])), 0)
      table <- as.data.frame(current[[name]])
      expect_identical(nrow(used[[name]][[2]]), nrow(table))
      expect_length(setdiff(names(used[[name]][[2]]), names(table)), 0)
    }
    expect_length(r_pattern(stored$process, stored$window, nsim = 2), 2)
    expect_equal(used$pattern[[3]], boundary_dist(current$pattern))
    expect_equal(scan_test(stored$dates, 259)$p.value, stored$scan$p.value)
  }
})
