#' Summarise or print a fit
#'
#' Both begin with density and detection, for each group, session or other class that their formulas
#' tell apart. A covariate of the animals that is a number has its mean among those caught.
#' Then come the model,
#' its coefficients and their Monte Carlo error, the data, and last the fit's warnings. For a small
#' fit, `print` adds the covariance of the coefficients and the simulations at the solution.
#'
#' Long tables are shortened. Over 30 densities are shown by each group's range;
#' [as.data.frame.ipsecr()] gives them all. Every row of `newdata` is shown.
#'
#' @param object,x A fit from [ipsecr.ml()] or [ipsecr.fit()], or its summary.
#' @param newdata,alpha,interval As for [predict.ipsecr()].
#' @param deriv Whether to add the table of [derived.ipsecr()], as `derived`.
#' @param call Whether to show the call.
#' @param ... For `summary`, passed to [predict.ipsecr()]. For `print`, passed on with each table.
#' @return `summary` gives a list of tables: `versiontime`, `traps`, `capthist`, `mask`,
#'   `modeldetails`, `completioncode`, `coef`, `MC.error`, `failures` (simulations that had no
#'   finite proxies, if there were any), `predicted`, `estimates` (the `classes` and `values` of
#'   each parameter, as printed), `notes`, `doubts` (the text of any warnings), and with over ten
#'   sessions their `densities`. In
#'   `MC.error` the Monte Carlo error of each estimate and of each standard error is a proportion of
#'   that standard error. `print` returns its argument invisibly.
#' @examples
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' summary(fit)
#' fit
#' @export
summary.ipsecr <- function(object, newdata = NULL, alpha = 0.05, ..., interval = NULL,
                           deriv = FALSE) {
  sessions <- setNames(sessions_of(object$capthist), session_names(object$capthist))
  fixed <- object$fixed
  parts <- list(
    versiontime = paste0(
      object$version, ", run ", object$starttime, ", elapsed ", round(object$proctime, 2), " s"
    ),
    traps = do.call(rbind, lapply(sessions, describe_traps, object$details)),
    capthist = drop(vapply(sessions, describe_captures, numeric(5))),
    mask = if (!is.null(object[["mask"]])) {
      do.call(rbind, lapply(sessions_of(object$mask), describe_mask))
    },
    modeldetails = data.frame(
      model = describe_model(object), detectfn = detectfn_name(object$detectfn),
      fixed = if (length(fixed) > 0) toString(paste(names(fixed), "=", fixed)) else "none",
      distribution = object$details$distribution
    ),
    completioncode = paste0(
      "Completion code ", object$code, ": ",
      c("OK", about_method(object)$failure, "no usable simulations")[object$code]
    ),
    coef = coef(object, alpha = alpha, interval = interval),
    MC.error = object[["MC.error"]],
    failures = describe_failures(object[["stages"]]),
    predicted = predict(object, newdata, alpha = alpha, ..., interval = interval),
    notes = c(describe_proxies(object), describe_interference(object)),
    densities = if (length(sessions) > max_sessions_in_full && is.null(newdata)) {
      summary_densities(object, alpha, interval)
    },
    doubts = c(object[["doubts"]], ipsecr_fit_warnings(object))
  )
  parts["estimates"] <- list(
    if (object$code == 1) summary_estimates(object, newdata, alpha, interval)
  )
  parts$random <- if (!is.null(object[["random"]])) random_table(object, alpha)
  if (check_flag(deriv, "deriv")) {
    parts$derived <- derived(object, alpha = alpha, se.esa = TRUE, interval = interval)
  }
  structure(parts, class = "summary.ipsecr", title = about_method(object)$title)
}

# The class_estimates() of each parameter. A density surface is given by its mean over each mask.
summary_estimates <- function(fit, newdata, alpha, interval) {
  rows <- check_newdata(newdata %||% makeNewData(fit))
  estimates <- lapply(setNames(nm = fit$realnames), function(name) {
    if (name == "D" && is.null(newdata) && is_surface(fit) && !is.null(fit[["mask"]])) {
      return(surface_means(fit, alpha, interval))
    }
    classes <- (if (is.null(newdata)) default_classes else distinct_rows)(fit, name, rows)
    class_estimates(fit, name, classes, alpha, interval)
  })
  structure(estimates, of_newdata = !is.null(newdata), detectfn = fit$detectfn)
}

is_surface <- function(fit) "cell" %in% bases_of(fit)$D$axis

surface_means <- function(fit, alpha, interval) {
  table <- as.data.frame(fit, alpha = alpha, interval = interval)
  table <- table[order(table[["g"]] %||% table$session), ]
  labels <- if (!is.null(fit[["groups"]])) "g"
  distinct <- !duplicated(table[c(labels, estimate_columns)])
  if (sum(distinct) > max(1, nlevels(table[["g"]]))) {
    labels <- c(labels, "session")
    distinct <- TRUE
  }
  list(
    classes = table[distinct, labels, drop = FALSE], values = table[distinct, estimate_columns],
    is_mean = TRUE
  )
}

# NULL if the fit was trimmed of a mask that its densities need.
summary_densities <- function(fit, alpha, interval) {
  if (!is.null(fit[["mask"]]) || !is_surface(fit)) {
    table <- as.data.frame(fit, alpha = alpha, interval = interval)
    labels <- c("session", if (!is.null(fit[["groups"]])) "g")
    table[c(labels, "animals", estimate_columns)]
  }
}

describe_proxies <- function(fit) {
  has_formulas <- !all(vapply(bases_of(fit), function(basis) is_constant(basis$formula), NA))
  c(
    fit[["switched"]] %||% about_method(fit)$note, describe_chosen_mask(fit),
    if (has_formulas && is_proxy_ms(fit[["proxyfn"]])) {
      "Fitted with proxy.ms; for a model with formulas, proxyfn = proxy.score is more precise"
    },
    if (!is.null(fit[["groups"]])) describe_groups(fit),
    if (!is.null(fit[["returned"]])) {
      paste(
        counted(fit$returned, "animal"), "turned up in more than one session; ipsecr.open()",
        "estimates their survival and recruitment"
      )
    },
    if (isTRUE(fit[["conditional"]])) {
      "With CL = TRUE density is free in each session, and derived() gives it as secr does"
    },
    if (!all(vapply(fit[["random.effects"]]$terms, is_of_groups, NA))) {
      paste(
        "Estimates are for a typical site and session, and as.data.frame() gives each session's",
        "own density; see ?ipsecr.random"
      )
    }
  )
}

describe_groups <- function(fit) {
  strata <- strata_of(fit)
  animals <- tapply(lengths(attr(strata, "members")), strata$g, sum)
  counts <- paste0(names(animals), " (", vapply(animals, counted, "", "animal"), ")")
  paste0("The groups, by ", toString(fit$groups), ", are ", listed(counts, max_rows))
}

describe_failures <- function(stages) {
  if (sum(stages$repeated, stages$failed) > 0) stages[c("nsim", "repeated", "failed")]
}

describe_traps <- function(session, details) {
  traps <- traps(session)
  data.frame(
    Detector = toString(unique(types_by_occasion(traps, details))), Number = nrow(traps),
    Spacing = c(spacing(traps), NA)[1], UsagePct = 100 * mean(as.matrix(usage(traps) %||% 1) > 0)
  )
}

describe_captures <- function(session) {
  records <- as.data.frame(read_records(session))
  records <- records[order(records$animal, records$occasion), ]
  c(
    Occasions = ncol(session), Detections = sum(abs(records$count)), Animals = nrow(session),
    Detectors = dim(session)[3],
    Moves = sum(diff(records$animal) == 0 & diff(records$detector) != 0)
  )
}

describe_mask <- function(mask) {
  data.frame(Cells = nrow(mask), Spacing = cell_side(mask), Area = maskarea(mask))
}

describe_interference <- function(fit) {
  if ("NT" %in% fit$realnames) {
    "NT measures interference: how readily a trap is closed by disturbance or by other animals"
  }
}
