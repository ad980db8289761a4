# The directed tests of ipsecr.test(), each against one departure from the model.

# `only_excess` says that a low value is no evidence of the departure.
directed_tests <- list(
  "density trend" = list(statistics = c("place.x", "place.y"), only_excess = FALSE),
  "learned response" = list(statistics = "new.occasion", only_excess = FALSE),
  "detection function" = list(statistics = "move.mean", only_excess = FALSE),
  "unequal animals" = list(statistics = "animals alike", only_excess = TRUE),
  "unequal sessions" = list(statistics = "sessions alike", only_excess = TRUE)
)

# `found` has the `z` and `p.value` of each test. Those that do not apply are left out.
directed_table <- function(found, problem) {
  rownames(found) <- names(directed_tests)
  found$remedy <- directed_remedies(
    problem, longer_tail = !isTRUE(found["detection function", "z"] > 0)
  )
  found <- found[!is.na(found$p.value), ]
  data.frame(found[c("z", "p.value")], p.adjusted = stats::p.adjust(found$p.value), found["remedy"])
}

directed_remedies <- function(problem, longer_tail) {
  spec <- problem$spec
  peak <- detection_parameters(spec$detectfn)[1]
  is_exponential <- grepl("exponential", detectfn_name(spec$detectfn))
  shapes <- if (!longer_tail && is_exponential) c("HN", "HHN") else if (longer_tail &&
    grepl("halfnormal", detectfn_name(spec$detectfn))) c("EX", "HEX") else c("HVP", "HVP")
  c(
    "D ~ x + y, or a covariate of the mask", paste0(peak, " ~ b, or ", peak, " ~ T"),
    paste0("detectfn = \"", shapes[1 + is_hazard(spec$detectfn)], "\", or ", peak, " ~ bk"),
    paste0("sigma ~ (1 | animal), or ", peak, " ~ (1 | animal)"),
    paste("D ~", session_terms_to_add(problem))
  )
}
