# The axes, colours and legends of the plots of a fit.

max_labels <- 60
max_label_bytes <- 30
min_label_size <- 0.5

legend_size <- 0.8
# More things than this get a gradient of colours, and a legend that names only some.
max_legend_entries <- 16
sampled_legend_entries <- 8

group_colours <- function(count, is_graded = count > max_legend_entries) {
  if (count == 1) {
    return(graphics::par("col"))
  }
  # Over five hues of one lightness are hard to tell apart.
  if (count %in% 6:10 && !is_graded) {
    return(unname(grDevices::palette.colors(count, "Tableau 10")))
  }
  grDevices::hcl.colors(count, if (is_graded) "Zissou 1" else "Dark 3")
}

# Colours that show what is behind them, or on a device that cannot do that, paler ones.
faded <- function(colours, opacity) {
  if (isFALSE(grDevices::dev.capabilities("semiTransparency")$semiTransparency)) {
    return(grDevices::rgb(t(1 - opacity * (1 - grDevices::col2rgb(colours) / 255))))
  }
  grDevices::adjustcolor(colours, opacity)
}

as_labels <- function(values) as.character(if (is.numeric(values)) signif(values, 6) else values)

legend_entries <- function(count) {
  if (count > max_legend_entries) evenly_spaced(count, sampled_legend_entries) else seq_len(count)
}

# Each of the `styles` has a value for each label.
draw_legend <- function(place, labels, styles, ...) {
  shown <- legend_entries(length(labels))
  do.call(graphics::legend, c(
    list(place, legend = shortened(labels[shown], max_label_bytes), bty = "n", cex = legend_size),
    lapply(styles, `[`, shown), list(...)
  ))
}

# The `columns` of a legend across the top of the next plot, and its `share` of the plot's height.
legend_layout <- function(labels) {
  labels <- shortened(labels[legend_entries(length(labels))], max_label_bytes)
  line <- legend_size * graphics::par("cin")[2] * graphics::par("cex")
  width <- max(graphics::strwidth(labels, "inches", legend_size)) + 2 * line
  rows <- ceiling(length(labels) / max(1, graphics::par("pin")[1] %/% width))
  list(
    columns = ceiling(length(labels) / rows),
    share = min(0.5, (rows + 0.5) * line / graphics::par("pin")[2])
  )
}

# What lies beyond the y axis, such as an infinite limit or a 0 on a log scale, is put at its end.
within_frame <- function(y) {
  ends <- range(graphics::grconvertY(0:1, "npc"))
  pmin(pmax(y, ends[1]), ends[2])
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
