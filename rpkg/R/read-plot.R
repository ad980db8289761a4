# The panels of trapping.plot().

sites_on_page <- 4
catch_colours <- c(
  new = "#0072B2", recaptures = "#E69F00", nontarget = "grey55", `traps set` = "grey90"
)

sites_of_sessions <- function(capthist) {
  site <- carried_covariates(capthist)$site
  if (!is.null(site)) {
    return(as.character(site))
  }
  places <- lapply(sessions_of(capthist), function(one) c(traps(one)$x, traps(one)$y))
  layout <- match(places, unique(places))
  if (max(layout) == 1) rep("", length(layout)) else paste("layout", layout)
}

# The `animal`, `night` and `trap` of each detection, in order of animal and night.
detections_in <- function(session) {
  at <- arrayInd(which(c(unclass(session)) != 0), dim(session))
  at <- at[order(at[, 1], at[, 2]), , drop = FALSE]
  data.frame(animal = at[, 1], night = at[, 2], trap = at[, 3])
}

catch_by_night <- function(session, name) {
  count <- ncol(session)
  caught <- detections_in(session)
  usage <- usage(traps(session)) %||% matrix(1, nrow(traps(session)), count)
  is_new <- !duplicated(caught$animal)
  data.frame(
    session = name, night = colnames(usage) %||% as.character(seq_len(count)),
    traps = unname(colSums(usage > 0)), new = tabulate(caught$night[is_new], count),
    recaptures = tabulate(caught$night[!is_new], count),
    nontarget = unname(colSums((attr(session, "nontarget", exact = TRUE) %||% (0 * usage)) > 0))
  )
}

draw_moves <- function(sessions, site) {
  place <- function(session) complex(real = traps(session)$x, imaginary = traps(session)$y)
  traps <- unique(unlist(lapply(sessions, place)))
  caught <- do.call(rbind, lapply(sessions, function(session) {
    own <- detections_in(session)
    data.frame(place = place(session)[own$trap], is_new = !duplicated(own$animal))
  }))
  graphics::plot(
    Re(traps), Im(traps), asp = 1, pch = 3, cex = 0.5, col = "grey45", xlab = "x (m)",
    ylab = "y (m)"
  )
  to <- caught$place[!caught$is_new]
  from <- caught$place[which(!caught$is_new) - 1]
  opacity <- min(0.9, max(0.15, 100 / length(to)))
  graphics::segments(
    Re(from), Im(from), Re(to), Im(to),
    col = grDevices::adjustcolor(catch_colours[["recaptures"]], opacity)
  )
  counts <- tabulate(match(caught$place, traps), length(traps))
  graphics::points(
    Re(traps)[counts > 0], Im(traps)[counts > 0], col = catch_colours[["new"]],
    cex = 1.8 * sqrt(counts[counts > 0] / max(4, counts))
  )
  graphics::title(site, adj = 0, line = 1.3)
  graphics::mtext(adj = 0, line = 0.2, cex = 0.9 * graphics::par("cex"), paste0(
    counted(nrow(caught), "capture"),
    if (length(to) > 0) paste0(", mean move ", signif(mean(Mod(to - from)), 2), " m")
  ))
}

# Sessions are a bar's width apart.
draw_catch <- function(nights) {
  begins <- !duplicated(nights$session)
  at <- seq_along(begins) + cumsum(begins)
  tops <- cbind(nights$new, nights$new + nights$recaptures)
  tops <- cbind(tops, tops[, 2] + nights$nontarget, nights$traps)
  graphics::plot(
    NA, xlim = range(at) + c(-0.5, 0.5), ylim = c(0, 1.04 * max(1, tops)), xaxt = "n", yaxs = "i",
    xlab = "Nights of each session", ylab = "Traps or captures", bty = "l"
  )
  for (part in 4:1) {
    graphics::rect(at - 0.45, 0, at + 0.45, tops[, part], col = catch_colours[part], border = NA)
  }
  is_dated <- grepl("^[0-9]{4}-", nights$night)
  labels <- ifelse(is_dated, substr(nights$night, 1, 10), shortened(nights$session, 24))
  graphics::axis(1, at[begins], labels[begins], cex.axis = 0.9)
  graphics::legend(
    "bottom", names(catch_colours), fill = catch_colours, border = NA, horiz = TRUE, bty = "n",
    inset = c(0, 1), xpd = NA, cex = 0.9, x.intersp = 0.4, text.width = NA
  )
}
