# The last part of ?ipsecr.troubleshooting: the warnings about results, studies and settings.

#' @section Results: a total or mean leaves something out:
#' \dQuote{the number of times that an animal was caught depends on},
#' \dQuote{is missing for nearly all animals whose}, \dQuote{so the densities of its classes sum},
#' \dQuote{which no group counts}, \dQuote{for animals that are in no group},
#' \dQuote{new, recaptured and MNA are NA}
#'
#' After the first two, **the result of [biomass()] is biased**, though the fit's density may be
#' sound. Add the covariate to the model of detection, or give the animals that lack it a value.
#' After the others **the figures are right as far as they go**: they omit the animals that have no
#' class, or that cannot be followed from session to session.
#'
#' @section Results: a quantity has no useful value:
#' \dQuote{no home range is finite}, \dQuote{means are not drawn},
#' \dQuote{so the average of}, \dQuote{on the trimmed fit would be wrong},
#' \dQuote{does not take this fit's own limits}
#'
#' **The fit can be used, but not for the quantity that is named.** The warning gives another way to
#' it. The last comes from a version of emmeans that this package does not know; its estimates are
#' right, but its limits are Wald limits.
#'
#' @section Results: a comparison is in doubt:
#' \dQuote{does not seem to be a special case of}, \dQuote{these fits have different masks},
#' \dQuote{the maximum was not reached for}, \dQuote{standard errors from its estimates}
#'
#' **Each fit can be used, but not that p-value or weight.** A likelihood-ratio test needs nested
#' models on the same mask, and `AIC` serves for the rest. The last two mean that a model fits
#' badly or that the data are sparse. Check it with [ipsecr.test()], and compare fits by
#' [ipsecr.ml()] if you can.
#'
#' @section Studies: the truth may not be what you meant:
#' \dQuote{the fit given as truth}, \dQuote{the pilot's model has terms that are scaled},
#' \dQuote{detectors are well outside the mask}
#'
#' A pilot's coefficients mean something only with its own effort, mask and kind of trap. **The
#' study is right for the surveys that it simulated, but they may catch more or fewer animals than
#' yours will.** Give the setting that is named, or give `truth` as a list of values.
#'
#' @section Studies: some surveys gave no result:
#' \dQuote{replicates could not be run}, \dQuote{surveys gave no estimates},
#' \dQuote{fits had a warning}
#'
#' The warning quotes the commonest cause, which has its own section here. It is the sparse surveys
#' that fail, so **the summary makes the design look better than it is**; try more traps or nights.
#' For replicates that could not be run, mend the cause and resume the study.
#'
#' @section Settings: an argument was not used:
#' \dQuote{is not used}, \dQuote{has no use for}, \dQuote{does not model interference}
#'
#' **The result is right for the call without it.** Check its spelling, and that this is the model
#' that you meant.
#'
#' @section Settings: a worker process failed:
#' \dQuote{the workers could not do what this R session can}, \dQuote{workers died}
#'
#' **The result is the same, but takes longer.** See [ipsecr.parallel].
#'
#' @name ipsecr.troubleshooting
NULL
