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
    job, "addDetectors", constant_name(session$type), doubles(session$x), doubles(session$y),
    as.integer(session$occasions), doubles(session$usage), as.integer(session$binom_n)
  )
  if (!is.null(session$records)) {
    java_call(job, "addCaptures", integers(rbind(session$records, session$nontarget)))
  }
  if (!is.null(session$levels)) {
    java_call(job, "setLevels", integers(session$levels), ncol(session$levels))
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

engine_name <- function(parameter) {
  shared <- c(g0 = "peak", lambda0 = "peak", z = "shape", w = "shape")
  unname(ifelse(parameter %in% names(shared), shared[parameter], parameter))
}

# The engine keeps its parameters in the order in which they are sent.
send_model <- function(job, spec) {
  java_call(job, "setFunction", as.integer(spec$detectfn))
  send_traits(job, spec$traits)
  if (spec$clustered) {
    java_call(job, "setClustered")
  }
  for (name in names(spec$link)) {
    if (name == "NT") {
      java_call(job, "setInterference", constant_name(spec$interference))
    }
    design <- spec$designs[[name]]
    if (is.null(design)) {
      java_call(job, "setFixed", engine_name(name), as.double(spec$fixed[[name]]))
    } else {
      link <- design$engine_link %||% spec$link[[name]]
      java_call(
        job, "setPredictor", engine_name(name), constant_name(link),
        doubles(engine_matrix(spec, name)), integers(design$extents),
        doubles(spec$held[spec$parindx[[name]]]), design[["unit"]] %||% NaN
      )
    }
  }
}
