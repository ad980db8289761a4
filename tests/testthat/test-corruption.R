# Valid calls are broken at random. Each must end in one plain sentence of this package's.

nonsense <- list(
  NA, NaN, Inf, -Inf, -3, "much", c(2.5, 1), sum, matrix(-1, 2, 2), NA_character_, 1i, list(NA, 2),
  globalenv()
)

pick <- function(choices) choices[[sample.int(length(choices), 1)]]

# Sets one entry of a vector or matrix to something that no count or coordinate can be.
spoil <- function(values, options = c(NA, Inf, NaN)) {
  values[sample.int(length(values), 1)] <- pick(options)
  values
}

valid_call <- function() {
  traps <- structure(small_traps, usage = matrix(1, 36, 5), covariates = list2DF(list(bait = 1:36)))
  session <- structure(with_disturbance(small_data, 20), traps = traps)
  list(
    capthist = MS.capthist(a = session, b = session),
    mask = structure(small_mask, covariates = data.frame(wet = small_mask$x / 100)),
    model = list(D ~ wet + cold, lambda0 ~ bait + rain), detectfn = "HHN",
    timecov = data.frame(rain = c(0, 1, 0, 1, 1)), sessioncov = data.frame(cold = 0:1),
    details = list(precision = 0.5), verbose = FALSE
  )
}

in_session <- function(change) {
  function(call) {
    s <- pick(1:2)
    call$capthist[[s]] <- change(call$capthist[[s]])
    call
  }
}

in_attribute <- function(name, change) {
  function(x) `attr<-`(x, name, change(attr(x, name, exact = TRUE)))
}

in_traps <- function(change) in_session(in_attribute("traps", change))

in_entry <- function(name, change) function(x) `[[<-`(x, name, value = change(x[[name]]))

corruptions <- list(
  function(call) {
    name <- pick(setdiff(names(formals(ipsecr.fit)), c("...", "buffer", "seed", "sessioncov")))
    call[name] <- list(pick(nonsense[-8]))
    call
  },
  function(call) {
    name <- pick(setdiff(names(detail_checks()), c("debug", "Nmax", "dev.max")))
    call$details[name] <- list(pick(nonsense[-8]))
    call
  },
  function(call) {
    call[[pick(c("start", "fixed", "link"))]] <- list(sigma = pick(nonsense))
    call
  },
  in_entry("details", function(details) {
    name <- pick(names(detail_checks()))
    stats::setNames(details, paste0(name, pick(letters), "_"))
  }),
  in_entry("model", function(model) c(model, pick(c(sigma ~ height, D ~ 1, g1 ~ 1, NT ~ wet, ~b)))),
  in_entry("timecov", function(table) {
    pick(list(table[-1, , drop = FALSE], in_entry("rain", spoil)(table)))
  }),
  in_entry("sessioncov", in_entry("cold", spoil)),
  in_entry("mask", in_attribute("covariates", in_entry("wet", spoil))),
  in_entry("mask", in_entry("x", function(x) pick(list(spoil(x), x + 1e4, x + 400)))),
  in_entry("mask", function(mask) `attr<-`(mask, pick(c("area", "covariates")), pick(nonsense))),
  in_entry("mask", function(mask) `class<-`(mask, c("linearmask", class(mask)))),
  in_session(function(session) spoil(session, c(NA, Inf, 0.5, 7))),
  in_session(function(session) `attr<-`(session, pick(c("n.mash", "Tu", "Tm", "telemetryxy")), 1)),
  in_session(function(session) `attr<-`(session, pick(c("traps", "nontarget")), pick(nonsense))),
  in_session(in_attribute("nontarget", function(counts) {
    pick(list(t(counts), counts[-1, ], spoil(counts, c(NA, -1, 0.5, 2)), NULL))
  })),
  in_traps(in_entry("y", spoil)),
  in_traps(in_attribute("usage", function(usage) {
    pick(list(t(usage), spoil(usage, c(NA, Inf, -1)), 0 * usage, pick(nonsense)))
  })),
  in_traps(in_attribute("covariates", in_entry("bait", spoil))),
  in_traps(in_attribute("detector", function(type) {
    pick(c(nonsense, "polygon", "transectX", "signal", "telemetry", list(c("single", "multi"))))
  })),
  in_traps(function(traps) structure(traps, markocc = c(1, 1, 0, 0, 0)))
)

test_that("a corrupted call gets one plain sentence, and no other error or warning", {
  set.seed(8)
  valid <- valid_call()
  expect_identical(suppressWarnings(do.call(ipsecr.fit, valid))$code, 1L)
  for (trial in 1:400) {
    kind <- (trial - 1) %% length(corruptions) + 1
    outcome <- tryCatch(do.call(ipsecr.fit, corruptions[[kind]](valid)), condition = identity)
    said <- if (inherits(outcome, "condition")) conditionMessage(outcome) else "it was fitted"
    plain <- identical(class(outcome)[1], "ipsecrj_error") && length(said) == 1 &&
      !grepl("\n|[a-z][.] [A-Z]|java|Exception", said) && nchar(said) < 1000
    expect(plain, paste0("corruption ", kind, " in trial ", trial, ": ", toString(said)))
  }
})

test_that("sizes past the limits are refused before anything so large is made", {
  huge <- structure(array(0L, c(0, 6e5, 36)), traps = small_traps, class = "capthist")
  expect_refusal(quiet_fit(huge), "21 600 000 detector-occasions, and the limit is 20 000 000")
  expect_refusal(small_study(noccasions = 1e7), "detector-occasions")
  line <- structure(small_data, traps = make.grid(1, 36, spacing = 3000, detector = "single"))
  expect_refusal(quiet_fit(line, buffer = 1), "cells in its mask")
  expect_refusal(small_fit(small_data, details = list(var.nsim = 1e8)), "20 million simulations")
  expect_refusal(small_fit(small_data, fixed = list(D = 1e9)), "Nmax")
  expect_refusal(small_fit(replace(small_data, 1, 1e9)), "detections, and the limit")
})

test_that("interference everywhere is refused", {
  everywhere <- structure(small_data, nontarget = matrix(1, 36, 5))
  expect_refusal(small_fit(everywhere), "every detector was disturbed")
})
