#' Troubleshooting: what a warning means
#'
#' Each section quotes some words of a warning, and says what it means, whether the estimates can be
#' used, and what to do. Search this page for a few words of yours. The warnings of a fit come
#' first, then those of the readers, of results, of studies and of settings.
#'
#' A fit keeps its warnings in its field `doubts`, and prints them. If no fit will start,
#' [ipsecr.sitrep()] says why.
#'
#' @section The buffer is too narrow:
#' \dQuote{the buffer is too narrow for the fitted sigma}
#'
#' Over 2% of the animals detected would live in habitat that the mask leaves out, so **density is
#' too high**. Fit again with the buffer that is named, or let [ipsecr.ml()] choose the mask.
#'
#' If the habitat really ends there, give its boundary to [secr::make.mask()] as `poly`. Any other
#' edge is judged by its shape. It counts as the edge of a buffer if it is as far from the detectors
#' as any part of the mask, or is a long straight side that runs north-south or east-west. So a
#' straight fence or a round island needs `poly`, and a mask that is too narrow along an irregular
#' edge is not noticed.
#'
#' @section The mask does not suit the data:
#' \dQuote{m from the mask, which is farther than these animals are likely to move},
#' \dQuote{so its area and the density may be wrong}
#'
#' The mask misses some of the detectors, or its cells overlap or have gaps between them. **Do not
#' use the estimates.** Check that the mask and the traps have the same coordinates, in metres, and
#' make the mask in one piece.
#'
#' @section The cells are too large:
#' \dQuote{m, are too large for the fitted sigma},
#' \dQuote{had not settled on the finest lattice}
#'
#' A sum over the places where an animal may live is too coarse. The first warning says how far the
#' estimates would move, so you can judge them; give a finer mask, or none. After the second, **the
#' error is not known**. Try a smooth detection function, such as `"HHN"` or `"HEX"`.
#'
#' @section There are no estimates:
#' \dQuote{no estimates (code 2)}, \dQuote{no estimates (code 3)}
#'
#' The search found no solution (code 2), or the simulated data were too sparse to summarise (code
#' 3). **There is nothing to use.** The usual causes are a model with more coefficients than the
#' recaptures can support, a narrow buffer, and a detection function that cannot rise high enough.
#' Follow the advice in the warning. If the fit was by [ipsecr.fit()], try [ipsecr.ml()].
#'
#' @section The data set no limit to a parameter:
#' \dQuote{the data set no}, \dQuote{the data say little about the shape parameter},
#' \dQuote{the data cannot tell the SD of}, \dQuote{the data cannot tell survival}
#'
#' The data are too few, or the animals were caught so often, that very different values fit about
#' as well. **Report that parameter by its limits**, and not by its estimate and standard error. The
#' other estimates can be used. A simpler model may help: share detection among sessions or groups,
#' fix a shape parameter, or give `phi` fewer terms.
#'
#' @section Sessions or sites differ more than the model allows:
#' \dQuote{the sessions' numbers of animals vary more than the model allows},
#' \dQuote{varies between sessions or sites more than the model allows}
#'
#' **The intervals are too narrow, and the p-values too small.** If it is detection that varies, the
#' sessions' densities may be biased too. Add the random term that is named; see [ipsecr.random].
#' With few sites this warning misses much, so a treatment of whole sites needs `(1 | site)` whether
#' or not it comes.
#'
#' @section The same animals are in several sessions:
#' \dQuote{were detected in more than one session},
#' \dQuote{nothing in the data shows that equal names},
#' \dQuote{they are caught no nearer to their earlier places}
#'
#' A closed model takes each session's animals to be new. After the first warning **the estimates
#' can be used, but their standard errors are too small**. Give `details = list(recurring = TRUE)`,
#' or fit [ipsecr.open()].
#'
#' The other two mean that equal names do not seem to be the same animal, as when each session has
#' its own numbering. If that is so, leave `recurring` out, and **do not use the open fit**.
#'
#' @section The mask is too narrow for the moves:
#' \dQuote{the mask is too narrow for the moves of activity centres}
#'
#' Animals that leave the mask count as dead, so **survival is too low**, unless you report it as
#' apparent survival. Fit again with the buffer that is named, or let [ipsecr.open()] choose one.
#' If the habitat really ends at the mask, the fit is right.
#'
#' @section Some animals are easier to catch:
#' \dQuote{some animals were recaptured more often than the model allows}
#'
#' **Density may be too low**, often by 10 to 15%. A learned response looks much the same, so run
#' [ipsecr.test()] first, and try its remedy. If the warning stays, add a covariate that explains
#' the differences, such as sex, or else `(1 | animal)`. This warning misses many cases, so fit the
#' term if you suspect it.
#'
#' `(1 | animal)` is the slowest term: seconds for one survey, but many minutes for hundreds of
#' animals, above all on sigma. Two latent classes, as in `g0 ~ h2`, are quicker. An exponential
#' detection function also takes many times as long as the half-normal, since it needs a wider and
#' finer lattice. So try one remedy at a time, with `details = list(precision = 0.2)`.
#'
#' @section An individual covariate does not follow its model:
#' \dQuote{the individual covariate}
#'
#' The fit must know how a covariate is distributed among the animals that were not caught. It takes
#' that to be the same everywhere, unless a formula says otherwise, and a number to be normal. The
#' warning names what the data contradict, and the remedy. **Density may be biased** until that is
#' mended, most of all its differences between sessions; see [ipsecr.groups].
#'
#' @section Losses or clusters do not follow their model:
#' \dQuote{losses on capture}, \dQuote{in their number of neighbours}
#'
#' [ipsecr.fit()] simulates losses at one rate on each occasion, and clusters of Poisson size.
#' **Detection, or the standard error of density, may be wrong.** For losses use [ipsecr.ml()]. For
#' clusters, write a `popmethod`; see [ipsecr.details].
#'
#' @section Inverse prediction is in doubt:
#' \dQuote{the default proxies give estimates that},
#' \dQuote{data simulated at the solution do not match the real data},
#' \dQuote{had no finite proxies and were left out}, \dQuote{the proxies hardly respond to}
#'
#' [ipsecr.fit()] matches a few summaries of the data, the proxies. Here they lose much of the
#' information, or the model cannot match them all. **Prefer the estimates of [ipsecr.ml()]**, and
#' check the model with [ipsecr.test()]. If your model needs inverse prediction, simplify it, or
#' choose other proxies.
#'
#' @section Monte Carlo error is large:
#' \dQuote{Monte Carlo error is up to}, \dQuote{too few simulations were usable}
#'
#' Another seed would give other figures. **An error of up to a tenth of a standard error does no
#' harm** to an interval. Above that, or with no standard errors, simplify the model or raise the
#' setting that is named.
#'
#' @section The data have records that the model cannot explain:
#' \dQuote{the model does not produce this}, \dQuote{so it is in no group},
#' \dQuote{turned up in a later session}, \dQuote{the data hold losses on capture}
#'
#' The warning names the records, such as two animals in a single-catch trap, and says how they were
#' treated. **If they are few, the estimates can be used.** Animals with no group are missing from
#' every density, so fill in their values if there are many. The last comes only with a simulator of
#' your own: if many animals died, **detection is too low**.
#'
#' @section Distances or times may be in the wrong units:
#' \dQuote{neighbouring detectors are under}, \dQuote{the sessions have no dates or intervals}
#'
#' Coordinates must be in metres, or **density is not per hectare**. An open model needs the times
#' between sessions, or **survival is for one step of the series**, and wrong if the steps are
#' unequal. Convert the coordinates, or give the dates, and fit again.
#'
#' @section A term may not mean what you intended:
#' \dQuote{is taken to be your covariate of that name}, \dQuote{so that each name has one meaning},
#' \dQuote{are taken to be of unknown class}
#'
#' **The estimates are right for the meaning that the warning gives.** If you meant the other,
#' rename the covariate or change the formula, and fit again.
#'
#' @section The fit was made by the package ipsecr:
#' \dQuote{this fit was made by ipsecr}
#'
#' **Its g0 is biased**, and so is whatever is computed from that. Fit the model again here.
#'
#' @section Warnings that leave the estimates sound:
#' \dQuote{no detector was disturbed}, \dQuote{has too few digits to give standard errors},
#' \dQuote{has no boxes, so it did not use}
#'
#' After the first, do not report `NT` for the sessions that are named. After the second, centre the
#' covariate before you use secr's `collate` or `predictDsurface`. The third only names settings
#' that had no effect.
#'
#' @name ipsecr.troubleshooting
NULL
