# Installs what is missing: `Rscript tools/dependencies.R run|test|develop|bench|portable`.
# Debian's built packages are used where apt is usable, and CRAN for the rest.

# A named vector of least versions.
declared <- function(fields) {
  entries <- trimws(unlist(strsplit(read.dcf("DESCRIPTION", fields), ",")))
  versions <- ifelse(grepl(">=", entries), gsub(".*>= *|\\)", "", entries), "0.0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}

any_version <- function(...) stats::setNames(rep("0.0", ...length()), c(...))

lacking <- function(wanted) {
  is_there <- function(package) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= wanted[[package]]
  }
  Filter(Negate(is_there), names(wanted))
}

succeeds <- function(...) {
  command <- c(...)
  suppressWarnings(system2(command[1], command[-1], stdout = FALSE, stderr = FALSE)) == 0
}

# The words that run apt-get with the right to install, or NULL.
apt_command <- function() {
  if (!nzchar(Sys.which("apt-get"))) {
    return(NULL)
  }
  command <- c("env", "DEBIAN_FRONTEND=noninteractive", "apt-get")
  if (Sys.info()[["effective_user"]] == "root") {
    return(command)
  }
  if (succeeds("sudo", "-n", "true")) c("sudo", "-n", command)
}

install_from_apt <- function(packages) {
  apt <- apt_command()
  if (length(packages) == 0 || is.null(apt) || !succeeds(apt, "update")) {
    return(invisible())
  }
  packages <- Filter(function(package) succeeds("apt-cache", "show", package), packages)
  if (length(packages) > 0) {
    message("Installing with apt: ", toString(packages))
    if (!succeeds(apt, "install", "-y", "--no-install-recommends", packages)) message("apt failed.")
  }
}

install_from_cran <- function(packages) {
  if (length(packages) == 0) {
    return(invisible())
  }
  # The first mirror in R's list redirects to a near one.
  if ("@CRAN@" %in% getOption("repos")) utils::chooseCRANmirror(ind = 1, local.only = TRUE)
  utils::install.packages(packages)
}

purposes <- c("run", "test", "develop", "bench", "portable")
purpose <- match.arg(commandArgs(trailingOnly = TRUE), purposes)
required <- declared(c("Imports", "LinkingTo"))
suggested <- declared("Suggests")
required <- c(required, switch(purpose,
  test = ,
  portable = suggested[c("testthat", "withr")],
  develop = c(suggested, any_version("lintr", "roxygen2")),
  bench = any_version(
    "callr", "spatstat.explore", "spatstat.random", "quitefastmst", "RANN", "dbscan", "nabor",
    "sf"
  )
))
# Tests skip what needs these, and sf needs system libraries that CRAN cannot supply.
optional <- if (purpose %in% c("test", "portable")) {
  suggested[!names(suggested) %in% c("knitr", "rmarkdown")]
}
# Debian's packages, each with a program or a file that it brings.
system_tools <- switch(purpose,
  develop = stats::setNames(nm = c("ccache", "clang-format", "clang-tidy", "pandoc", "qpdf")),
  portable = c(
    "g++-aarch64-linux-gnu" = "aarch64-linux-gnu-g++", "qemu-user" = "qemu-aarch64",
    "g++-mingw-w64-x86-64-posix" = "x86_64-w64-mingw32-g++-posix", clang = "clang++",
    "libc++-dev" = "/usr/lib/*/libc++.so", "libc++abi-dev" = "/usr/lib/*/libc++abi.so"
  )
)
lacking_tools <- function() {
  is_there <- function(sign) {
    if (startsWith(sign, "/")) length(Sys.glob(sign)) > 0 else nzchar(Sys.which(sign))
  }
  names(Filter(Negate(is_there), system_tools))
}

# Both CRAN's packages and nearstat need a library that can be written to.
if (file.access(.libPaths()[1], 2) != 0) {
  library <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
  dir.create(library, recursive = TRUE, showWarnings = FALSE)
  .libPaths(c(library, .libPaths()))
}

# Debian's packages are built for Debian's R.
for_apt <- if (R.home() == "/usr/lib/R") sprintf(
  "r-cran-%s", tolower(lacking(c(required, optional)))
)
install_from_apt(c(for_apt, lacking_tools()))
install_from_cran(lacking(c(required, optional)))

absent <- c(lacking(required), lacking_tools())
if (length(absent) > 0) stop("Could not install: ", toString(absent), call. = FALSE)
if (length(lacking(optional)) > 0) {
  message("Tests will skip what needs: ", toString(lacking(optional)))
}
