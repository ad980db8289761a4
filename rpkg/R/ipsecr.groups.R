#' Groups, classes and individual covariates
#'
#' There are three ways in which the animals of a fit may differ.
#'
#' | way | suits | density | if not known for an animal |
#' |---|---|---|---|
#' | `groups` and `g` | species; classes that live apart | by group | it is in no group |
#' | `hcov` and `h2` | two classes, known or latent | total | it may be of either class |
#' | a covariate in a formula | any factor or number | total | it may have any value |
#'
#' @section Groups:
#' `groups` names one or more individual covariates, and each combination of them that occurs is a
#' level of the term `g`. Formulas may use `g`, or those covariates themselves. All the groups are
#' simulated together, so that they compete for the same traps. A species that is fitted alone is
#' biased wherever another fills the traps: it seems scarcer where the other is common.
#'
#' As in secr, a parameter whose formula lacks `g` is the same for every group. That includes
#' density, which is always that of one group. So for several species you will usually want
#' `list(D ~ g, g0 ~ g, sigma ~ g)`, and `D ~ g * session` for a series. A group may be absent from
#' a session, and its density there is then 0 (see [ipsecr.intervals]). A group with no movements
#' must share its sigma with another. The mask must be wide enough for the group that ranges
#' furthest.
#'
#' Give untagged captures, and species that you do not want to model, in the attribute `nontarget`
#' (see [ipsecr.details]). In single-catch traps an animal whose group is `NA` is treated in the
#' same way, with a warning: it fills its trap, and adds to no density.
#'
#' [predict.ipsecr()], [region.N.ipsecr()], [as.data.frame.ipsecr()], [plot.ipsecr()],
#' [ipsecr.study()] and secr's `predictDsurface` give results by group. Losses on capture are
#' simulated at each group's own rate. Groups need the built-in `popmethod` and `CHmethod`, and
#' cannot be used with clusters.
#'
#' @section Classes:
#' `h2` in a formula of detection is a mixture of two classes, and `h3` of three. `pmix` is the
#' proportion of the population in each. With `hcov`, the classes are the first levels of that
#' covariate, and any other value means that the class is not known, which is assumed to happen at
#' random. Without it they are latent: the fit tries several starts, and the classes may come in
#' either order. Data that show no mixture are refused. `fixed = list(pmix = 0.4)` fixes the
#' proportion of the second of two classes.
#'
#' @section Individual covariates:
#' Caught animals are a biased sample, so an individual covariate in a formula adds parameters for
#' its distribution in the whole population: for a factor, its proportions `pmix` (`pmix.sex` and
#' `pmix.age`, if there are several or there is a mixture); for a number, which is assumed to be
#' normal (truncated above 0 if you take its log), `mean.mass` and `sd.mass`, say. Values may be
#' missing at random. Covariates are assumed to be independent of place and of each other.
#'
#' @section Distributions that vary:
#' These parameters are constant unless they have a formula, which may use the sessions, their
#' covariates and the groups: `pmix ~ session`, or `mean.mass ~ g + Session`. Young animals are
#' commoner in autumn, for instance, and if they are also harder to catch then one `pmix` would
#' bias the densities of both seasons. A fit warns if its data need such a formula.
#'
#' The coefficients of `pmix` are for the log odds of each later level against the first. Where
#' they vary, each level counts as having a tenth of an animal more, so that a session which lacks
#' one still has finite estimates.
#'
#' @name ipsecr.groups
#' @examples
#' rough <- list(precision = 0.1)
#' sexes <- ipsecr.fit(
#'   deermouse.ESG, model = list(D ~ g, sigma ~ g), groups = "sex", buffer = 100, details = rough,
#'   verbose = FALSE
#' )
#' as.data.frame(sexes)
#' plot(sexes, xval = 0:80)
#'
#' birds <- ipsecr.fit(
#'   ovenCH, model = pmix ~ Session, hcov = "Sex", buffer = 300,
#'   details = c(rough, recurring = TRUE), verbose = FALSE
#' )
#' coef(birds)
NULL
