#' Summarise or print a fit
#'
#' Both show the data, the model, the estimates, their Monte Carlo error and the fit's warnings.
#' `print` adds the covariance of the coefficients and the simulations at the solution.
#'
#' @param object,x A fit from [ipsecr.fit()], or its summary.
#' @param newdata,alpha As for [predict.ipsecr()].
#' @param call Whether to show the call.
#' @param ... For `summary`, passed to [predict.ipsecr()]. For `print`, passed on with each table.
#' @return `summary` gives a list of tables: `versiontime`, `traps`, `capthist`, `mask`,
#'   `modeldetails`, `completioncode`, `coef`, `MC.error`, `failures` (simulations that had no
#'   finite proxies, if there were any), `predicted`, and `doubts` (the text of any warnings). In
#'   `MC.error` the Monte Carlo error of each estimate and of each standard error is a proportion of
#'   that standard error. `print` returns its argument invisibly.
#' @examples
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' summary(fit)
#' fit
#' @export
summary.ipsecr <- function(object, newdata = NULL, alpha = 0.05, ...) {
  sessions <- setNames(sessions_of(object$capthist), session_names(object$capthist))
  fixed <- object$fixed
  structure(class = "summary.ipsecr", list(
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
      c("OK", "no box contained the solution", "no usable simulations")[object$code]
    ),
    coef = coef(object, alpha = alpha), MC.error = object[["MC.error"]],
    failures = describe_failures(object[["stages"]]),
    predicted = predict(object, newdata, alpha = alpha, ...),
    doubts = c(object[["doubts"]], ipsecr_fit_warnings(object))
  ))
}

describe_failures <- function(stages) {
  if (sum(stages$repeated, stages$failed) > 0) stages[c("nsim", "repeated", "failed")]
}

describe_traps <- function(session, details) {
  traps <- traps(session)
  data.frame(
    Detector = details[["newdetector"]] %||% detector(traps)[1], Number = nrow(traps),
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
