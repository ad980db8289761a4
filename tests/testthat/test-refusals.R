test_that("bad arguments are refused by name", {
  refused <- function(pattern, ...) expect_refusal(quiet_fit(captdata, ...), pattern)
  refused("did you mean 'boxsize1'", details = list(boxsise1 = 0.1))
  refused("var.nsim must be one whole number", details = list(var.nsim = -1))
  refused("min.nsim must not be more than max.nsim", details = list(min.nsim = 9, max.nsim = 8))
  refused("one for each of 3", details = list(boxsize1 = c(0.1, 0.2)))
  refused("YonX can only be TRUE", details = list(YonX = FALSE))
  refused("param' belongs to secr.fit", details = list(param = 3))
  refused("detectfn must be one of", detectfn = "SS")
  refused("binomN is for count detectors", binomN = 5)
  refused("'rho' is not a parameter", model = list(rho ~ 1))
  refused("must not be above 1", fixed = list(g0 = 2))
  refused("nothing to estimate", fixed = list(D = 5, g0 = 0.2, sigma = 20))
  refused("link\\$D must be one of", link = list(D = "cube"))
  refused("start must be", start = 1:2)
  refused("on the link scale", start = c(D = 5, g0 = 0.3, sigma = 30))
  refused("names of start must be", start = c(sigma = 3.3, D = 1.7, lambda0 = -0.5))
  refused("buffer must be", buffer = -1)
  refused("'bufer'", bufer = 50)
  refused("mask must be a secr mask", mask = data.frame(x = 1, y = 1))
  refused("seed must be", seed = "a")
  refused("ncores must be", ncores = 0)
  refused("lies [0-9]+ m from the detectors", mask = make.mask(shift(traps(captdata), c(5e5, 0))))
  expect_refusal(quiet_fit(structure(captdata, n.mash = c(40, 36))), "mashed")
  expect_refusal(quiet_fit(structure(captdata, Tu = 1)), "mark-resight")
  expect_refusal(quiet_fit(subset(captdata, occasions = 1)), "no animal was detected twice")
  expect_refusal(quiet_fit(subset(captdata, rpsvi(captdata) %in% c(0, NA))), "two detectors")
  expect_refusal(quiet_fit(unclass(captdata)), "capthist must be")
  expect_warning(rough_fit(captdata, mask = coarse_mask, buffer = 50), "buffer is not used")
})

test_that("data that the detectors could not have given are refused unless verify is off", {
  changed <- function(animal, occasion, detector, value) {
    captdata[animal, occasion, detector] <- value
    captdata
  }
  held <- which(captdata[2, , ] == 1, arr.ind = TRUE)
  held <- held[order(held[, 1]), ]
  empty <- which(colSums(captdata[, held[1, 1], ]) == 0)[1]
  unused <- captdata
  usage(traps(unused)) <- matrix(seq_len(100) != held[1, 2], 100, 5) + 0
  faulty <- list(
    "two traps at once" = changed(2, held[1, 1], empty, 1),
    "higher count" = changed(2, held[1, 1], held[1, 2], 2),
    "after its removal" = changed(2, held[1, 1], held[1, 2], -1),
    "no detections" = changed(2, TRUE, TRUE, 0),
    "usage is 0" = unused
  )
  for (fault in names(faulty)) {
    expect_refusal(quiet_fit(faulty[[fault]]), fault)
  }
  expect_identical(rough_fit(faulty[[1]], verify = FALSE)$code, 1L)
  expect_identical(
    rough_fit(unused, details = list(ignoreusage = TRUE))$beta, rough_fit(captdata)$beta
  )
})
