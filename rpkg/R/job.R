# Hands a survey and a model to the engine.

# Calls `use` with a Java object, and frees what the object holds however that ends.
using <- function(object, use) {
  force(object)
  on.exit(java_call(object, "close"))
  use(object)
}

with_job <- function(use, survey = list(), masks = list()) {
  using(java_new("Job"), function(job) {
    for (session in survey) {
      send_session(job, session)
    }
    send_masks(job, masks)
    use(job)
  })
}

send_session <- function(job, session) {
  java_call(
    job, "addDetectors", toupper(session$type), doubles(session$x), doubles(session$y),
    as.integer(session$occasions), doubles(session$usage), as.integer(session$binom_n)
  )
  if (!is.null(session$records)) {
    java_call(job, "addCaptures", integers(abs(session$records)))
  }
}

send_masks <- function(job, masks) {
  for (s in seq_along(masks)) {
    mask <- masks[[s]]
    if (s > 1 && identical(mask, masks[[s - 1]])) {
      java_call(job, "repeatHabitat", s - 2L)
    } else {
      java_call(job, "addHabitat", doubles(mask$x), doubles(mask$y), as.double(cell_side(mask)))
    }
  }
}

engine_parameters <- c(D = "DENSITY", g0 = "PEAK", lambda0 = "PEAK", sigma = "SIGMA")

send_model <- function(job, spec) {
  java_call(job, "setFunction", as.integer(spec$detectfn))
  for (name in names(spec$fixed)) {
    java_call(job, "setFixed", engine_parameters[[name]], as.double(spec$fixed[[name]]))
  }
  for (name in spec$realnames) {
    design <- spec$designs[[name]]
    java_call(
      job, "setPredictor", engine_parameters[[name]], toupper(spec$link[[name]]),
      doubles(design$matrix), integers(design$units), doubles(spec$held[spec$parindx[[name]]])
    )
  }
}
