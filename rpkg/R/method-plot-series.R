# The plot of density by session; see plot.ipsecr().

# Sessions at one place on the x axis are spread over this proportion of the gap to the next.
dodge_width <- 0.6

max_labels <- 60
max_label_bytes <- 30
min_label_size <- 0.5

# `table` is from as.data.frame.ipsecr(), and `group` is that of each row if `by` does not name it.
plot_series <- function(table, by, group, limits, add, ylim, xlab, ylab, ..., xlim = NULL,
                        col = NULL, pch = 16) {
  check_names(by, "by")
  check_known(
    by, names(table)[seq_len(match("occasions", names(table)) - 1)],
    "'session' or a column of the fit's sessioncov"
  )
  if (length(by) > 2 || anyNA(table[by])) {
    refuse("by takes one or two names, of covariates that have a value for every session")
  }
  values <- table[[by[1]]]
  is_scale <- is.numeric(values) || inherits(values, time_classes)
  if (!is_scale) values <- factor(values)
  classes <- c(table[by[-1]], if (!is.null(group)) list(group))
  group <- if (length(classes) > 0) interaction(classes, sep = ", ", drop = TRUE) else
    factor(rep(1, nrow(table)))
  at <- dodged(as.numeric(values), group)
  col <- rep_len(col %||% group_colours(nlevels(group)), nlevels(group))
  if (!add) {
    top <- max(table$estimate, if (limits) table$ucl[is.finite(table$ucl)], na.rm = TRUE)
    series_frame(
      values, by[1], xlim %||% (range(at) + c(-0.5, 0.5) * !is_scale),
      ylim %||% c(0, top * if (nlevels(group) > 1) 1.2 else 1), xlab,
      ylab %||% "Density (animals per ha)", ...
    )
    if (nlevels(group) > 1) {
      graphics::legend(
        "top", levels(group), col = col, pch = pch, ncol = min(nlevels(group), 4), bty = "n",
        cex = 0.8
      )
    }
  }
  if (limits) {
    tops <- pmin(table$ucl, graphics::par("usr")[4])
    graphics::segments(at, table$lcl, at, tops, col = col[group])
  }
  graphics::points(at, table$estimate, col = col[group], pch = ifelse(table$animals > 0, pch, 1))
  invisible(table)
}

group_colours <- function(count) {
  if (count == 1) graphics::par("col") else grDevices::hcl.colors(count, "Dark 3")
}

dodged <- function(places, group) {
  gap <- min(diff(sort(unique(places))), if (length(unique(places)) == 1) 1)
  ranks <- stats::ave(as.numeric(group), places, FUN = function(own) {
    (rank(own, ties.method = "first") - 0.5) / length(own) - 0.5
  })
  places + dodge_width * gap * ranks
}

# Labels that would not fit side by side stand upright, and shrink to fit the margin.
series_frame <- function(values, name, xlim, ylim, xlab, ylab, ..., xaxt = "s") {
  labels <- shortened(levels(values), max_label_bytes)
  width <- max(0, graphics::strwidth(labels, "inches"))
  upright <- width * length(labels) > 0.9 * graphics::par("pin")[1]
  room <- graphics::par("mai")[1] - 1.2 * graphics::par("csi")
  size <- if (upright) max(min_label_size, min(1, room / width)) else 1
  graphics::plot(
    xlim, ylim, type = "n", xlim = xlim, ylim = ylim, ylab = ylab, xaxt = "n",
    xlab = xlab %||% if (upright && size * width > 2 * graphics::par("csi")) "" else name, ...
  )
  if (length(labels) > 0) {
    ticks <- seq(1, length(labels), by = ceiling(length(labels) / max_labels))
    graphics::axis(1, ticks, labels[ticks], cex.axis = size, las = 2 * upright, xaxt = xaxt)
  } else {
    ticks <- pretty(values)
    if (is.numeric(values) && all(values == round(values))) ticks <- unique(round(ticks))
    graphics::axis(1, ticks, attr(ticks, "labels") %||% TRUE, xaxt = xaxt)
  }
}
