# The wording of a warning that the data contradict an assumption; see fit-assumptions.R.

# What a contradiction means. <1> and <2> stand for the covariates.
assumption_wording <- c(
  "same in every session" = paste(
    "the individual covariate <1> differs between sessions<cases>, more than the model allows, so",
    "densities and their differences are biased; add <parameter> ~ session to the model"
  ),
  "same in every group" = paste(
    "the individual covariate <1> differs between groups, more than the model allows, so their",
    "densities are biased; add <parameter> ~ g to the model"
  ),
  "independent of place" = paste(
    "the individual covariate <1> differs from place to place among the detectors, but the model",
    "takes it to be independent of place, so density and its pattern may be biased; name it in",
    "groups, and give each group a density surface of its own"
  ),
  "independent of each other" = paste(
    "the individual covariates <2> and <1> are related, but the model takes them to be",
    "independent, so the estimates may be biased; use one of them, or combine them in one factor"
  ),
  "normal" = paste(
    "the individual covariate <1> is not normally distributed, as the model takes it to be, so",
    "density may be biased; transform it in covariates(capthist), or cut it into a factor"
  ),
  "missing whatever the detections" = paste(
    "whether the individual covariate <1> is missing depends on how often an animal was detected,",
    "but the model takes it to be missing at random, so detection and density are biased; fill in",
    "the values, or leave the covariate out"
  ),
  "missing alike by session" = paste(
    "the individual covariate <1> is missing more often in some sessions than in others, but the",
    "model has one rate for all, so the estimates may be biased; fit the sessions separately, or",
    "leave the covariate out"
  ),
  "sessions alike" = paste(
    "the sessions' numbers of animals vary more than the model allows, so its intervals for",
    "density are too narrow, and an effect may seem significant when it is not; add <sessions> to",
    "the formula for D (see ?ipsecr.random)"
  ),
  "peak alike by session" = "<varies>",
  "sigma alike by session" = "<varies>",
  "animals alike" = paste(
    "some animals were recaptured more often than the model allows, so density may be too low;",
    "try sigma ~ (1 | animal) or <peak> ~ (1 | animal) (see ?ipsecr.random), and ipsecr.test()",
    "for other causes, such as a learned response"
  ),
  "losses alike on recapture" = "losses on capture differ between new and recaptured animals<loss>",
  "losses independent of place" = "losses on capture differ from place to place<loss>",
  "losses alike by class" = "losses on capture depend on the individual covariate <1><loss>",
  "clusters not more variable" = "animals vary more in their number of neighbours<cluster>",
  "clusters not more alike" = "animals vary less in their number of neighbours<cluster>"
)

shared_wording <- c(
  "<varies>" = paste(
    "<detection> varies between sessions or sites more than the model allows, so its intervals are",
    "too narrow, an effect on it may seem significant when it is not, and the sessions' densities",
    "may be biased; add <sessions> to its formula (see ?ipsecr.random)"
  ),
  "<loss>" = paste(
    ", but the model removes all the animals caught on an occasion at one rate, so detection may",
    "be biased; simulate the removals with a CHmethod of your own"
  ),
  "<cluster>" = paste(
    " than clusters of Poisson size would give, so mu and the standard error of density may be",
    "wrong; simulate the clusters with a popmethod of your own"
  )
)

assumption_warnings <- function(table, problem) {
  table <- table[table$contradicted, ]
  vapply(seq_len(NROW(table)), function(row) {
    own <- table[row, ]
    labels <- recorded_traits(problem$spec)
    trait <- if (!is.na(own$covariate)) problem$spec$traits[[names(which(labels == own$covariate))]]
    detection <- detection_parameters(problem$spec$detectfn)
    varying <- c(detection[1:2], "D")[
      match(own$assumption, c(detection_assumptions, "sessions alike"))
    ]
    wording <- c(
      shared_wording, "<1>" = quoted(own$covariate), "<2>" = quoted(own$other),
      "<parameter>" = trait$parameters[1],
      "<peak>" = detection[1], "<detection>" = varying,
      "<sessions>" = if (!is.na(varying)) session_terms_to_add(problem, varying),
      "<cases>" = if (own$assumption == "same in every session") {
        extreme_sessions(own$covariate, trait, problem)
      }
    )
    Reduce(
      function(text, key) sub(key, wording[[key]], text, fixed = TRUE), names(wording),
      assumption_wording[[own$assumption]]
    )
  }, "")
}

# Describes the two sessions whose animals depart most from the rest, one in each direction.
extreme_sessions <- function(name, trait, problem) {
  values <- lapply(sessions_of(problem$capthist), function(session) {
    own <- individual_covariates(session)[[name]]
    own[if (is.numeric(trait$values)) !is.na(own) else own %in% trait$values]
  })
  session <- rep(seq_along(values), lengths(values))
  values <- unlist(lapply(values, as.vector))
  scores <- if (is.numeric(trait$values)) cbind(values) else 100 * outer(values, trait$values, `==`)
  sizes <- rowsum(rep(1, length(session)), session)[, 1]
  means <- rowsum(scores, session) / sizes
  departures <- sweep(means, 2, colMeans(scores)) * sqrt(sizes)
  column <- which.max(round(colSums(departures^2), 6))
  ends <- c(which.min(departures[, column]), which.max(departures[, column]))
  paste0(
    " (", if (is.numeric(trait$values)) "its mean" else "the percentage ",
    if (!is.numeric(trait$values)) quoted(trait$values[column]), " among the animals caught is ",
    paste(
      signif(means[ends, column], 3), "in",
      in_quotes(problem$session_names[as.integer(rownames(means)[ends])]), collapse = " and "
    ),
    ")"
  )
}
