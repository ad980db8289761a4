# The plot of density by session; see plot.ipsecr().

# Sessions at one place on the x axis are spread over this proportion of the gap to the next.
dodge_width <- 0.6
# On an axis of dates, that gap is at most this proportion of the whole, so that dates can be read.
max_time_shift <- 0.03

max_labels <- 60
max_label_bytes <- 30
min_label_size <- 0.5

# The margins of a panel, in lines.
panel_margins <- c(3.5, 4, 1.5, 2)
max_stacked_panels <- 4

# `table` is from as.data.frame.ipsecr(), and `group` is that of each row if `by` does not name it.
# Groups have a colour each, or a panel each if `by` takes the colours.
plot_series <- function(table, by, group, add, ...) {
  check_names(by, "by")
  check_known(
    by, names(table)[seq_len(match("occasions", names(table)) - 1)],
    "'session' or a column of the fit's sessioncov"
  )
  if (length(by) > 2 || anyNA(table[by])) {
    refuse("by takes one or two names, of covariates that have a value for every session")
  }
  colour <- factor(if (length(by) == 2) table[[by[2]]] else group %||% rep(1, nrow(table)))
  if (length(by) == 1 || is.null(group)) {
    draw_series(table, by[1], colour, add, ...)
    return(invisible(table))
  }
  if (add) {
    refuse("a plot with a panel for each group cannot be added to another; give one name in by")
  }
  count <- nlevels(group)
  before <- graphics::par(
    mfrow = if (count <= max_stacked_panels) c(count, 1) else grDevices::n2mfrow(count),
    mar = panel_margins, mgp = c(2.3, 0.8, 0)
  )
  on.exit(graphics::par(before))
  for (level in levels(group)) {
    own <- group == level
    draw_series(table[own, ], by[1], colour[own], FALSE, ..., keyed = level == levels(group)[1])
    graphics::mtext(level, adj = 0, line = 0.2, font = 2, cex = graphics::par("cex"))
  }
  invisible(table)
}

draw_series <- function(table, name, colour, add, limits, ylim, xlab, ylab, ..., xlim = NULL,
                        col = NULL, pch = 16, keyed = TRUE) {
  values <- table[[name]]
  is_scale <- is_quantity(values)
  if (!is_scale) values <- factor(values)
  at <- dodged(
    as.numeric(values), colour, if (inherits(values, time_classes)) max_time_shift else Inf
  )
  col <- rep_len(col %||% group_colours(nlevels(colour)), nlevels(colour))
  keyed <- keyed && nlevels(colour) > 1
  if (!add) {
    top <- max(table$estimate, if (limits) table$ucl[is.finite(table$ucl)], na.rm = TRUE)
    series_frame(
      values, name, xlim %||% (range(at) + c(-0.5, 0.5) * !is_scale),
      ylim %||% c(0, top * if (keyed) 1.2 else 1), xlab, ylab %||% "Density (animals per ha)", ...
    )
    if (keyed) {
      graphics::legend(
        "top", levels(colour), col = col, pch = pch, ncol = min(nlevels(colour), 4), bty = "n",
        cex = 0.8
      )
    }
  }
  if (limits) {
    tops <- pmin(table$ucl, graphics::par("usr")[4])
    graphics::segments(at, table$lcl, at, tops, col = col[colour])
  }
  # Points are joined only where each colour is one series.
  if (is_scale && !anyDuplicated(data.frame(values, colour))) {
    for (own in split(order(at), colour[order(at)])) {
      graphics::lines(at[own], table$estimate[own], col = col[colour[own[1]]], lty = 3)
    }
  }
  graphics::points(at, table$estimate, col = col[colour], pch = ifelse(table$animals > 0, pch, 1))
}

group_colours <- function(count) {
  if (count == 1) graphics::par("col") else grDevices::hcl.colors(count, "Dark 3")
}

dodged <- function(places, group, most) {
  steps <- diff(sort(unique(places)))
  gap <- if (length(steps) == 0) 1 else min(steps, most * sum(steps))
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
