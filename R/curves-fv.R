# Curves as spatstat's function tables; see ?nearstat_conversions.

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_estimate <- function(x) {
  estimators <- estimator_columns(x)
  descriptions <- c("Poisson %s", paste(estimator_labels(estimators), "estimate of %s"))
  new_fv(x, estimators[1], descriptions, kind_of(x)$symbol)
}

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_g <- function(x) as.fv.nearstat_estimate(x)

# nolint end

new_fv <- function(curves, preferred, descriptions, symbol) {
  table <- as.data.frame(check_has_rows(curves))
  table <- renumber(table[order(table$r), ])
  spatstat.explore::fv(
    table, "r", call(symbol, quote(r)), preferred, . ~ r,
    alim = range(table$r), labl = c("r", paste0("%s[", names(table)[-1], "](r)")),
    desc = c("distance argument r", descriptions), fname = symbol,
    unitname = as_unitname(attr(curves, "unit"))
  )
}
