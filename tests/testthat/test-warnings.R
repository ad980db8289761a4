test_that("a narrow buffer brings a warning, with the share missed that secr's pdot gives", {
  narrow <- make.mask(small_traps, 40, spacing = 10, type = "trapbuffer")
  expect_warning(fit <- small_fit(small_data, mask = narrow), "buffer is too narrow")
  real <- as.list(real_values(fit)[-1])
  wide <- make.mask(small_traps, 150, spacing = 5)
  chances <- pdot(wide, small_traps, "HHN", real, 5)
  distances <- distancetotrap(wide, small_traps)
  said <- as.numeric(regmatches(fit$doubts, gregexpr("[0-9]+", fit$doubts))[[1]])
  # The mask's edge is known only to within a cell.
  missed <- vapply(c(50, 40), function(edge) sum(chances[distances > edge]) / sum(chances), 1)
  expect_within(said[1] / 100, mean(missed), diff(missed) / 2 + 0.01)
  expect_no_warning(update(fit, buffer = said[2]))
  expect_output(print(fit), "Warning: the buffer is too narrow")
})

test_that("a fence or shore is no narrow buffer, but a side that is cut short is", {
  clipped <- function(poly, ...) {
    suppressWarnings(make.mask(small_traps, 150, 10, type = "trapbuffer", poly = poly, ...))
  }
  rectangle <- function(west, east, south, north) {
    data.frame(x = c(west, east, east, west, west), y = c(south, south, north, north, south))
  }
  fence <- rectangle(-20, 170, -20, 170)
  wide <- make.mask(small_traps, 120, spacing = 10)
  real <- list(
    clipped(fence), clipped(fence, cell.overlap = "all"), clipped(rectangle(-10, 900, -900, 900)),
    clipped(rectangle(-900, -10, -900, 900), poly.habitat = FALSE),
    make.mask(type = "polygon", poly = fence, buffer = 0, spacing = 10, keep.poly = FALSE),
    subset(wide, wide$x > 25 * sin(wide$y / 25) - 25), subset(wide, wide$x + wide$y > -10)
  )
  for (mask in real) expect_no_warning(small_fit(small_data, mask = mask))

  east_of <- function(mask) subset(mask, mask$x > -10)
  expect_warning(fit <- small_fit(small_data, mask = east_of(wide)), "narrow .*, on the west:")
  chances <- pdot(wide, small_traps, "HHN", as.list(real_values(fit)[-1]), 5)
  said <- as.numeric(sub(".* about ([0-9]+)%.*", "\\1", fit$doubts))
  expect_within(said, 100 * sum(chances[wide$x < -10]) / sum(chances), 2)
  expect_warning(small_fit(small_data, mask = shift(wide, c(-100, -100))), "east and north:")
  buffered <- make.mask(type = "polybuffer", poly = fence, buffer = 10, spacing = 10)
  expect_warning(small_fit(small_data, mask = buffered), "buffer is too narrow")
  shore <- rectangle(-900, 900, -10, 900)
  expect_warning(small_fit(small_data, mask = east_of(clipped(shore))), "on the west:")
  narrow <- make.mask(small_traps, 30, 10, type = "trapbuffer", poly = shore)
  expect_warning(small_fit(small_data, mask = narrow), "on the west and east and north:")
})

test_that("detections far from the mask give a warning", {
  stray <- array(0, dim(small_data) + c(1, 0, 1))
  stray[-1, , -37] <- small_data
  stray[1, 1, 37] <- 1
  places <- data.frame(x = c(small_traps$x, 900), y = c(small_traps$y, 0))
  traps <- read.traps(data = places, detector = "single")
  stray <- structure(stray, traps = traps, class = "capthist")
  expect_match(
    capture_warnings(small_fit(stray))[1], "1 of the [0-9]+ detections are over .*detector '37'"
  )
  expect_refusal(small_fit(small_data, mask = shift(small_mask, c(300, 0))), "farther than these")
  eastern <- subset(small_mask, small_mask$x > 85)
  expect_match(suppressWarnings(small_fit(small_data, mask = eastern))$doubts[1], "from the mask")
})

test_that("a fit saved in a later format is refused, not misread", {
  expect_refusal(predict(replace(small_constant, "format", 2L)), "newer format")
})

test_that("an old Java is refused, with what to install", {
  for (version in c("1.8.0_392", "11.0.21", "17", "17.0.3", "17-ea")) {
    expect_refusal(check_java_version(version), "too old; install Java 17.0.4")
  }
  for (version in c("17.0.4", "17.0.10", "17.0.4.1", "21", "25-ea")) {
    expect_null(check_java_version(version))
  }
  expect_output(report <- ipsecr.sitrep(), "Java +[0-9]+.*The engine works")
  expect_true(report$ok)
})

test_that("a narrow buffer is seen past another session's mask, and for one class of animals", {
  far <- shift(small_traps, c(1000, 0))
  two <- MS.capthist(a = small_data, b = structure(small_data, traps = far))
  both <- make.mask(rbind(small_traps, far), 20, spacing = 10, type = "trapbuffer")
  expect_warning(small_fit(two, mask = both), "buffer is too narrow")

  set.seed(10)
  sexes <- lapply(c(12, 45), function(sigma) {
    sim.capthist(
      make.grid(6, 6, spacing = 30, detector = "proximity"), list(D = 15, buffer = 200), "HHN",
      list(lambda0 = 0.3, sigma = sigma), 5
    )
  })
  mixed <- rbind(sexes[[1]], sexes[[2]], renumber = TRUE)
  covariates(mixed) <- data.frame(sex = rep(c("F", "M"), sapply(sexes, nrow)))
  narrow <- make.mask(small_traps, 70, spacing = 15)
  fit <- suppressWarnings(small_fit(mixed, model = sigma ~ sex, mask = narrow))
  expect_match(fit$doubts[1], "buffer is too narrow")
})

test_that("cells that overlap, or that lie apart, give a warning", {
  respaced <- function(factor) {
    read.mask(data = as.data.frame(small_mask), spacing = factor * spacing(small_mask))
  }
  expect_warning(small_fit(small_data, mask = respaced(2)), "overlap")
  expect_warning(small_fit(small_data, mask = respaced(0.5)), "are apart")
})
