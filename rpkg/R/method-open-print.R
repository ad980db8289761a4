#' @rdname ipsecr.open.results
#' @export
summary.ipsecr.open <- function(object, alpha = 0.05, ..., interval = NULL) {
  warn_of_dots("summary", ...)
  solved <- object$code == 1
  coefficients <- coef(object, alpha, interval = interval)
  structure(class = "summary.ipsecr.open", list(
    model = paste0(
      describe_open_model(object), "; ", detectfn_name(object$detectfn), " detection, and ",
      object$asked$movementmodel, " centres"
    ),
    data = paste(
      counted(object$animals, "animal"), "in", counted(nrow(object$series), "session"), "at",
      counted(nlevels(object$series$stratum), "site")
    ),
    parameters = if (solved) open_parameter_table(object, alpha, interval),
    sessions = if (solved) as.data.frame(object, alpha = alpha, interval = interval),
    coef = coefficients[coefficient_parameters(object) != "BD", ],
    alpha = alpha, MC.error = max(object$MC.error), mask = describe_chosen_mask(object),
    notes = describe_interference(object), doubts = object$doubts
  ))
}

describe_open_model <- function(fit) {
  shown <- replace(fit, "bases", list(fit$bases[own_parameters(fit)]))
  paste0(describe_model(shown), if ("BD" %in% fit$realnames) ", with free recruitment")
}

# The different values of each parameter that has a formula, with those of turnover first.
open_parameter_table <- function(fit, alpha, interval) {
  own <- own_parameters(fit)
  names <- union(intersect(interval_parameters, own), own)
  strata <- open_strata(fit)
  tables <- Map(names, open_tables(fit, names, alpha, interval), f = function(name, table) {
    used <- strata[intersect(names(bases_of(fit)[[name]]$typical), names(strata))]
    where <- if (length(used) > 0) row_labels(used, " ", ", ") else rep("", nrow(strata))
    rows <- which(!is.na(table[, "estimate"]))
    rows <- rows[!duplicated(where[rows])]
    data.frame(
      parameter = name, where = where[rows], table[rows, , drop = FALSE],
      unit = open_units(fit)[[name]]
    )
  })
  `rownames<-`(do.call(rbind, unname(tables)), NULL)
}

# A parameter shows at most this many of its values.
max_open_values <- 5

#' @export
print.summary.ipsecr.open <- function(x, ...) {
  warn_of_dots("print", ..., known = table_settings)
  settings <- with_defaults(
    list(...)[names2(list(...)) %in% table_settings], list(digits = answer_digits)
  )
  cat(strwrap(paste0("An open population: ", x$model, ". ", x$data, ".")), "", sep = "\n")
  if (is.null(x$parameters)) {
    cat("There are no estimates.\n")
  } else {
    show_sections(open_sections(x, settings$digits), c(settings, row.names = FALSE))
    show_sections(list("Coefficients (beta)" = first_rows(x$coef, "coef()")), settings)
  }
  notes <- c(
    x$notes,
    if (isTRUE(x$MC.error > 0)) {
      sprintf("Monte Carlo error is at most %.1f%% of a standard error", 100 * x$MC.error)
    },
    x$mask, if (!is.null(x$parameters)) "A fit does not test its model; ipsecr.test() does",
    sprintf("Warning: %s", x$doubts)
  )
  for (text in notes) cat(strwrap(paste0(text, ".")), sep = "\n")
  invisible(x)
}

open_sections <- function(summary, digits) {
  parameters <- summary$parameters
  place <- stats::ave(seq_len(nrow(parameters)), parameters$parameter, FUN = seq_along)
  if (!any(nzchar(parameters$where))) parameters$where <- NULL
  parts <- split(summary$sessions, summary$sessions$parameter)
  with_limits <- function(part) {
    shown <- lapply(part[c("estimate", "lcl", "ucl")], function(values) {
      trimws(formatC(signif(values, digits), digits, format = "fg"))
    })
    ifelse(is.na(part$estimate), "", paste0(shown[[1]], " (", shown[[2]], "-", shown[[3]], ")"))
  }
  sessions <- data.frame(
    parts$D[intersect(c("session", "g", "animals"), names(parts$D))],
    density = with_limits(parts$D), recruits = with_limits(parts$BD),
    growth = with_limits(parts$lambda)
  )
  level <- paste0(", with ", 100 * (1 - summary$alpha), "% limits")
  setNames(
    list(
      first_rows(parameters, "predict()", which(place <= max_open_values)),
      first_rows(sessions, "as.data.frame()")
    ),
    paste0(c(
      "Survival (phi) and other parameters",
      paste("Density and recruits per hectare, and growth", parts$lambda$unit[1])
    ), level)
  )
}

#' @rdname ipsecr.open.results
#' @export
print.ipsecr.open <- function(x, alpha = 0.05, ..., interval = NULL) {
  print(summary(x, alpha, interval = interval), ...)
  invisible(x)
}
