# Curves as spatstat's function tables; see ?nearstat_conversions.

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_g <- function(x) {
  estimators <- g_columns(x)
  new_fv(x, estimators[1], c("Poisson %s", paste(g_estimators[estimators], "estimate of %s")))
}

# nolint end

new_fv <- function(curves, preferred, descriptions) {
  table <- as.data.frame(curves)
  table <- renumber(table[order(table$r), ])
  spatstat.explore::fv(
    table, "r", quote(G(r)), preferred, . ~ r,
    alim = range(table$r), labl = c("r", paste0("%s[", names(table)[-1], "](r)")),
    desc = c("distance argument r", descriptions), unitname = attr(curves, "unit"), fname = "G"
  )
}
