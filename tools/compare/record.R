# Runs the cases with one build, and saves all that each call did. tools/compare.R starts it.
arguments <- commandArgs(trailingOnly = TRUE)
.libPaths(c(arguments[1], .libPaths()))
library(nearstat, lib.loc = arguments[1])
Sys.setenv(TZ = "UTC")
options(
  nearstat.threads = 1, width = 100, cli.width = 100, cli.num_colors = 1, cli.unicode = FALSE,
  cli.progress_show_after = Inf
)
# Loading a package may print, or draw random numbers, which would be blamed on the first call.
for (package in c("sf", "ggplot2", "generics", "spatstat.explore", "units")) {
  suppressMessages(loadNamespace(package))
}
source("tools/compare/cases.R")

# Functions and environments cannot be compared across processes.
plain_data <- function(x) {
  if (is.function(x) || is.environment(x) || is.language(x) || isS4(x)) {
    return(if (is.language(x)) deparse(x) else typeof(x))
  }
  attributes <- attributes(x)
  if (is.list(x)) x <- lapply(unclass(x), plain_data)
  if (!is.null(attributes)) attributes(x) <- lapply(attributes, plain_data)
  x
}

# The text of a drawing, and a hash of the rest.
read_drawing <- function(file) {
  lines <- readLines(file, warn = FALSE, encoding = "latin1", skipNul = TRUE)
  text <- endsWith(lines, " Tj")
  labels <- sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines[text])
  lines <- lines[!text & seq_along(lines) < match("xref", lines)]
  writeLines(lines[!grepl("Date \\(D:|^[0-9]+$", lines)], file, useBytes = TRUE)
  list(labels = labels, drawing = unname(tools::md5sum(file)))
}

record <- function(call) {
  conditions <- list()
  note <- function(condition) {
    entry <- list(class = class(condition), message = conditionMessage(condition))
    conditions[[length(conditions) + 1]] <<- entry
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  draws <- any(c("plot", "autoplot") %in% all.names(call))
  file <- tempfile()
  if (draws) grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  value <- NULL
  refused <- TRUE
  set.seed(1)
  printed <- utils::capture.output(invisible(try(silent = TRUE, withCallingHandlers(
    {
      value <- eval(call, new.env(parent = globalenv()))
      if (inherits(value, "ggplot") || any(startsWith(class(value), "nearstat"))) print(value)
      refused <- FALSE
    },
    message = note, warning = note, error = note
  ))))
  if (draws) grDevices::dev.off()
  c(
    list(
      value = if (!inherits(value, "ggplot")) plain_data(value), refused = refused,
      printed = printed, conditions = conditions, random = stats::runif(2)
    ),
    if (draws) read_drawing(file)
  )
}

# An input is made when a call first needs it. Making it is also a call, which records its messages.
make_input <- function(call) {
  state <- get(".Random.seed", globalenv())
  on.exit(assign(".Random.seed", state, globalenv()))
  set.seed(2)
  suppressWarnings(suppressMessages(eval(call, globalenv())))
}
invisible(Map(function(name, call) {
  delayedAssign(name, make_input(call), assign.env = globalenv())
}, names(inputs), inputs))

calls <- unique(c(unname(inputs), calls))
names(calls) <- gsub("\\s+", " ", vapply(calls, deparse1, ""))
unused <- setdiff(getNamespaceExports("nearstat"), unlist(lapply(calls, all.names)))
if (length(unused) > 0) message("No case calls ", toString(unused), ".")
calls <- calls[grepl(sub("^filter=", "", arguments[3]), names(calls))]

partial <- tempfile(tmpdir = dirname(arguments[2]))
saveRDS(lapply(calls, record), partial)
invisible(file.rename(partial, arguments[2]))
