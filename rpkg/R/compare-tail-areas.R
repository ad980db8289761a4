# Model-averaged tail areas (Turek and Fletcher 2012). A model's tail area at a value is the level
# at which one of its own limits lies there, so it holds for every kind of interval.

# The normal deviates at which limits are found. Between them the deviate is interpolated.
tail_deviates <- c(0.01, seq(0.25, 5, by = 0.25), 8)

# The real values at which the models' weighted tail areas are alpha / 2, in a row for each
# quantity. Each model has its uncertainty_of() in `parts`, and a link, or NULL for a coefficient.
tail_limits <- function(parts, links, rule) {
  z <- sort(unique(c(tail_deviates, deviate_of(rule$alpha))))
  quantiles <- lapply(parts, function(part) {
    limits <- lapply(z, part$limits)
    cbind(columns_of(rev(limits), 1), columns_of(limits, 2))
  })
  own <- Map(function(part, link) limits_table(limits_at(part, rule$alpha), link), parts, links)
  spans <- spanned_limits(own)
  t(vapply(seq_len(nrow(spans)), function(row) {
    curves <- Map(function(all, link) area_curve(all[row, ], c(-rev(z), z), link), quantiles, links)
    area <- function(real) {
      Reduce(`+`, Map(function(curve, weight) weight * curve$area(real), curves, rule$weights))
    }
    knots <- unlist(lapply(curves, `[[`, "knots"))
    knots <- sort(unique(knots[knots >= spans[row, 1] & knots <= spans[row, 2]]))
    c(
      where_area_is(rule$alpha / 2, area, knots, spans[row, ]),
      where_area_is(1 - rule$alpha / 2, area, knots, spans[row, ])
    )
  }, numeric(2)))
}

# The `area` below any real values, given the quantiles at some deviates on a link scale, and the
# real values of the finite quantiles as `knots`.
area_curve <- function(quantiles, deviates, link) {
  way <- link_functions[[link %||% "identity"]]
  finite <- is.finite(quantiles)
  linked <- cummax(quantiles[finite])
  list(knots = way$invert(linked), area = function(real) {
    if (sum(finite) < 2) {
      return(rep(0.5, length(real)))
    }
    at <- way$apply(pmin(pmax(real, way$invert(min(linked))), way$invert(max(linked))))
    stats::pnorm(stats::approx(linked, deviates[finite], at, rule = 2, ties = "ordered")$y)
  })
}

# That value lies among the models' own limits, whose `span` may be infinite.
where_area_is <- function(wanted, area, knots, span) {
  excess <- area(knots) - wanted
  above <- which(excess > -1e-12)[1]
  if (is.na(above)) {
    span[if (length(knots) > 0 || wanted > 0.5) 2 else 1]
  } else if (excess[above] < 1e-12) {
    knots[above]
  } else if (above == 1) {
    span[1]
  } else {
    ends <- knots[above - 1:0]
    stats::uniroot(function(real) area(real) - wanted, ends, tol = 1e-8 * diff(ends))$root
  }
}
