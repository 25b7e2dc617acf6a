# Classed conditions. Each argument is a line of the message: the cause, then the advice.
#
# cli runs whatever stands in braces as R code. So only a string that is written out in the call is
# a cli template. Any other is plain text, since it may hold words from a user's file.

abort <- function(class, ..., env = parent.frame()) {
  stop(new_condition("error", class, markup(..., env = env)))
}

warn <- function(class, ..., env = parent.frame()) {
  warning(new_condition("warning", class, markup(..., env = env)))
}

inform <- function(class, ..., env = parent.frame()) {
  message(new_condition("message", class, c(markup(..., env = env), "")))
}

# The lines, with the templates among them filled in.
markup <- function(..., env = parent.frame()) {
  lines <- c(...)
  is_template <- lines %in% written_strings(substitute(list(...)))
  lines[is_template] <- gsub("\\s+", " ", lines[is_template])
  is_template <- is_template & grepl("{", lines, fixed = TRUE)
  lines[is_template] <- vapply(lines[is_template], cli::format_inline, "", .envir = env)
  lines
}

written_strings <- function(code) {
  if (is.call(code)) unlist(lapply(code, written_strings)) else if (is.character(code)) code
}

new_condition <- function(type, class, lines) {
  family <- paste0("nearstat_", type)
  structure(
    list(message = paste(lines, collapse = "\n"), call = user_call()),
    class = c(paste0(family, "_", class), family, type, "condition")
  )
}

# The outermost call into the package, which is the one that the user typed.
user_call <- function() {
  namespace <- topenv()
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), namespace)) {
      call <- sys.call(frame)
      # do.call() puts whole objects in a call, which would flood the console.
      return(if (!is.function(call[[1]])) call[1])
    }
  }
}

# Evaluates `work` without the warnings and messages of these classes.
ignoring <- function(classes, work) {
  suppressMessages(
    suppressWarnings(work, classes = paste0("nearstat_warning_", classes)),
    classes = paste0("nearstat_message_", classes)
  )
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(
      "missing_package",
      "The {package} package is needed {purpose}.",
      "Install it with {.code install.packages(\"{package}\")}."
    )
  }
}

`%||%` <- function(value, fallback) if (is.null(value)) fallback else value # nolint: object_name.
