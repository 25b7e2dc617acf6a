# A small cache, for values that are slow to compute and often needed.

answers <- new.env(parent = emptyenv())

# `value`, which is evaluated only if `key` is not among the last few of its `topic`.
recall <- function(topic, key, value) {
  for (answer in answers[[topic]]) {
    if (identical(answer$key, key)) {
      return(answer$value)
    }
  }
  answers[[topic]] <- c(list(list(key = key, value = value)), utils::head(answers[[topic]], 7))
  value
}
