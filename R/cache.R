# A small cache, for values that are slow to compute and often needed.

cache <- new.env(parent = emptyenv())

# `value`, which is evaluated only if `key` is not among the last few of its `topic`.
cached <- function(topic, key, value) {
  for (entry in cache[[topic]]) {
    if (identical(entry$key, key)) {
      return(entry$value)
    }
  }
  cache[[topic]] <- c(list(list(key = key, value = value)), utils::head(cache[[topic]], 7))
  value
}
