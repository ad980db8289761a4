# The second part of ?ipsecr.troubleshooting: the warnings of the readers.

#' @section Reading: some captures cannot be placed:
#' \dQuote{cannot be used:}, \dQuote{density is too low in}, \dQuote{are in no session},
#' \dQuote{captures are at traps that were not set}, \dQuote{has records at traps whose usage was 0}
#'
#' The tables disagree about the names of traps or sites, or about when traps were set. A capture
#' with no known time or place is left out, so **density is too low in the sessions that are
#' named**. A capture at a trap that was not set is kept, but **effort is then in doubt**.
#' [trapping.report()] lists the rows. Correct them, or leave those sessions out with
#' [secr::subset.capthist()].
#'
#' @section Reading: two animals in a trap, or an animal in two traps:
#' \dQuote{their traps already held an animal}, \dQuote{that was already caught that night},
#' \dQuote{traps lists stations more than once}, \dQuote{which is many for one station}
#'
#' A few such rows are usual, and are only counted in the summary. Many mean that a station has
#' several traps, that traps were checked twice a day, or that two sites were taken as one.
#' **Do not fit the data yet.** Give `per.station`, or name the column of the check or the site.
#'
#' @section Reading: a column could be taken in two ways:
#' \dQuote{to confirm that, give}, \dQuote{and the data do not show which, so the first was taken},
#' \dQuote{so that may not be the column of the trap}, \dQuote{may be in the wrong columns},
#' \dQuote{which were not read}
#'
#' **The data can be fitted if the reading is the one that you meant.** Look at [trapping.plot()],
#' and give the argument that is named, which also ends the warning. The last two are faults of the
#' file: a stray separator shifts the cells of a row, and rows after a long blank are not read.
#'
#' @section Reading: the nights or sessions are in doubt:
#' \dQuote{there is a pause of over}, \dQuote{an earlier session had not ended},
#' \dQuote{trapping goes on for over}, \dQuote{every session has only one night},
#' \dQuote{the numbers of the nights run on}, \dQuote{the first may count the nights},
#' \dQuote{were taken as one site}, \dQuote{cross midnight},
#' \dQuote{has several values in one night}, \dQuote{may have exchanged their days and months}
#'
#' A session should be one visit to one site, short enough for the population to be closed. One that
#' is too long counts animals that were never there together, so **its density is too high**. One
#' that is cut short loses recaptures. Compare the sessions in the summary with your visits, and
#' give `gap`, or name the columns of the session, night or check. Correct exchanged dates in the
#' file.
#'
#' @section Reading: a session or night has very few records:
#' \dQuote{a typing error may have made}, \dQuote{a typing error may have added nights},
#' \dQuote{has far fewer records than the other nights}
#'
#' A mistyped date or site makes a session or a night that was never trapped, and a night on which
#' only some traps were set counts as a full one. **A false session has a density near 0, and a
#' false night makes detection too low.** Correct the rows, or give `effort`. If the catch really
#' was that poor, the data can be used; for one poor night, add `t` to the formula of detection.
#'
#' @section Reading: effort is not fully known:
#' \dQuote{but not which, so all are taken as set}, \dQuote{lists some empty traps but not all},
#' \dQuote{and were taken as empty traps}, \dQuote{nothing is written under},
#' \dQuote{whose site is therefore not known}, \dQuote{which may be the state of a trap}
#'
#' The warning says what was assumed of some traps or nights. If traps that were unset or sprung
#' count as set, **detection is too low**, and so is density where they were concentrated. If nights
#' or sessions that caught nothing are missing, **mean density is too high**. Give `effort` or
#' `codes`, as it says.
#'
#' @section Reading: the layout is in doubt:
#' \dQuote{far from where the neighbouring traps lie}, \dQuote{looks like a sheet of captures},
#' \dQuote{every site was given all the traps}, \dQuote{coordinates look like degrees}
#'
#' Every distance and area comes from the layout, so **do not fit the data until it is right**. Look
#' at the map in [trapping.plot()]. `traps` needs every trap of each site and no others, whether or
#' not it caught anything. A trap that really stands apart needs no correction.
#'
#' @section Reading: tags are missing or in doubt:
#' \dQuote{many captures have no tag}, \dQuote{not all animals were processed},
#' \dQuote{nearly all tags have a number}, \dQuote{may be several tags in one cell},
#' \dQuote{different tags are linked to}, \dQuote{differ only in punctuation or zeros},
#' \dQuote{animals that died are caught again}, \dQuote{recaptured animals change}
#'
#' Animals that were never tagged are not counted, so **density is too low**. One animal under two
#' names makes **density too high**, and two under one name make **sigma too large**. Correct the
#' tags that are named, or give `codes` or `tags.within`. A few doubtful tags among hundreds change
#' little.
#'
#' @section Reading: a species, fate or site is not known:
#' \dQuote{tagged animals are identified only as}, \dQuote{which is never caught with it},
#' \dQuote{which has no known meaning}, \dQuote{sites has no row for}
#'
#' Animals under another name are not counted, so **the density of your species may be too low**;
#' add that name to `species`, or correct it. A fate matters little to density, but **a death that
#' is taken as a release, or the reverse, biases survival**; say which it is in `codes`. A session
#' with no row in `sites` can be fitted, but not with the covariates of that table.
#'
#' @name ipsecr.troubleshooting
NULL
