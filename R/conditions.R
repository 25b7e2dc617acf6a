# Classed conditions. Each message is a cli template: the cause, then the mend.

abort <- function(class, ..., env = parent.frame()) {
  stop(new_condition("error", class, c(...), env))
}

warn <- function(class, ..., env = parent.frame()) {
  warning(new_condition("warning", class, c(...), env))
}

inform <- function(class, ..., env = parent.frame()) {
  condition <- new_condition("message", class, c(...), env)
  condition$message <- paste0(condition$message, "\n")
  message(condition)
}

new_condition <- function(type, class, templates, env) {
  lines <- gsub("\\s+", " ", templates)
  marked <- grepl("{", lines, fixed = TRUE)
  lines[marked] <- vapply(lines[marked], cli::format_inline, character(1), .envir = env)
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
