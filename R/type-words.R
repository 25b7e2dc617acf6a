# What a finding between two types is called. That depends on the null model, a result's
# `null.model`: only shifts test independence, so only they may speak of attraction and avoidance.

is_shift <- function(model) identical(model$kind, "shift")

is_shuffle <- function(model) isTRUE(model$kind %in% c("shuffle", "local"))

# For too many neighbours, and for too few.
pair_words <- function(model) {
  if (is_shift(model)) {
    c("attraction", "avoidance")
  } else {
    c("more often neighbours", "less often neighbours")
  }
}

# What some types do, if they have too many (1) or too few (-1) neighbours by their `signs`.
pair_claim <- function(model, signs = numeric()) {
  sides <- c(any(signs > 0), any(signs < 0))
  either <- function(words) paste(words[sides | !any(sides)], collapse = " or ")
  if (is_shift(model)) {
    return(paste(either(c("attract", "avoid")), "each other"))
  }
  paste0(
    "are ", either(c("more", "less")), " often neighbours than ",
    if (is_shuffle(model)) "shuffled labels would be" else "under the null model",
    shuffle_scope(model)
  )
}

# What else a finding between two different types may mean.
pair_caveat <- function(model) {
  if (is_shift(model)) {
    return("Types that share a habitat, or keep to different ones, look the same: a shorter `reach`
            asks what is left beyond that.")
  }
  paste(
    "Independent types look the same, if one is more clumped or more evenly spaced than",
    if (is_shuffle(model)) "the rest." else "the model allows.",
    if (!isFALSE(model[["can_shift"]])) {
      "To test their independence, give `process = shift_process()`."
    }
  )
}
