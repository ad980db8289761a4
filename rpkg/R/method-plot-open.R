#' @rdname ipsecr.open.results
#' @export
plot.ipsecr.open <- function(x, parameter = c("D", "phi", "BD", "lambda"), alpha = 0.05, ...,
                             interval = NULL) {
  table <- as.data.frame(x, parameter = parameter, alpha = alpha, interval = interval)
  layer <- open_layer(x, table)
  panels <- split(seq_len(nrow(table)), list(layer$panel, table$parameter))
  if (length(panels) > 1) {
    groups <- nlevels(layer$panel)
    before <- graphics::par(
      mfrow = if (groups > 1) c(length(parameter), groups) else grDevices::n2mfrow(length(panels)),
      mar = panel_margins, mgp = c(2.3, 0.8, 0)
    )
    on.exit(graphics::par(before))
  }
  # The legend goes in the first panel that has colours.
  is_coloured <- function(rows) !anyNA(constant_lines(layer[rows, ])$colour)
  keyed <- Position(is_coloured, panels, nomatch = 0)
  for (i in seq_along(panels)) {
    rows <- panels[[i]]
    name <- as.character(table$parameter[rows[1]])
    draw_open_panel(layer[rows, ], name, table$unit[rows[1]], x$unit, keyed = i == keyed, ...)
  }
  invisible(table)
}

# As density_series() has its sessions. Sites have a colour each, and groups a column of panels; or
# at a single site, the groups have the colours.
open_layer <- function(fit, table) {
  session <- match(table$session, session_names(fit$capthist))
  dates <- fit$sessioncov[["date"]]
  site <- fit$series$stratum[session]
  group <- table[["g"]] %||% factor(rep("", nrow(table)))
  data.frame(
    x = if (inherits(dates, time_classes)) dates[session] else fit$series$time[session],
    colour = if (nlevels(site) > 1) site else group, panel = if (nlevels(site) > 1) group else site,
    table[c("estimate", "lcl", "ucl")], is_empty = table$animals == 0
  )
}

open_labels <- c(
  D = "Density", phi = "Survival", BD = "Recruits", f = "Recruits per animal", lambda = "Growth"
)

draw_open_panel <- function(layer, name, unit, time_unit, keyed, ..., xlab = NULL, ylab = NULL,
                            ylim = NULL, xlim = NULL, log = if (name == "lambda") "y" else "") {
  label <- paste(as.list(open_labels)[[name]] %||% name, sub("^animals ", "", unit))
  is_dated <- inherits(layer$x, time_classes)
  shown <- layer[!is.na(layer$estimate), ]
  if (nrow(shown) == 0) {
    return(graphics::plot.new())
  }
  # The limits of a ratio to a density near 0 would leave no room for the rest.
  if (name %in% c("f", "lambda")) {
    ends <- range(shown$estimate) * c(1 / max_stretch, max_stretch)
    ylim <- ylim %||% c(max(min(shown$lcl), ends[1]), min(max(shown$ucl), ends[2]))
  }
  if (name %in% c("phi", "move.b") && !keyed) ylim <- ylim %||% 0:1
  lines <- constant_lines(shown)
  series <- list(
    sessions = shown, name = if (is_dated) "Date" else paste0("Time (", time_unit, ")"),
    fitted = lines, is_curve = !is.null(lines)
  )
  draw_series(
    series, FALSE, TRUE, ylim, xlab, ylab %||% label, ...,
    xlim = xlim %||% range(as.numeric(layer$x)), log = log, keyed = keyed
  )
  if (name == "lambda") graphics::abline(h = 1, lty = 2)
  if (nlevels(layer$panel) > 1) {
    graphics::mtext(layer$panel[1], adj = 0, line = 0.2, font = 2, cex = graphics::par("cex"))
  }
}

# A value that all the sessions share is drawn once, as a line from the first to the last; so is one
# that each colour has to itself. NULL for any other.
constant_lines <- function(layer) {
  layer <- layer[!is.na(layer$estimate), ]
  values <- signif(layer[c("estimate", "lcl", "ucl")], 8)
  if (nrow(unique(values)) == 1) layer$colour[] <- NA
  colour <- match(layer$colour, layer$colour)
  if (anyDuplicated(colour) && nrow(unique(cbind(values, colour))) == length(unique(colour))) {
    lines <- layer[!duplicated(data.frame(colour, layer$x)), ]
    lines[order(lines$x), ]
  }
}
