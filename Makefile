# make run      install what is missing, build, install the package, and print a fit
# make test     the same set-up, then the linters, all tests, the manual's code, and both installs
# make install  build, and install into your R library
# make dist     a source tarball in dist/ that needs only a Java runtime
# make check    R CMD check --as-cran on that tarball
# make check-current   the same, and all the R tests, with a current R and packages; needs micromamba
# make bench    time ipsecrj, the package ipsecr and secr.fit; CASES="a b" and LIMIT=seconds narrow it
# make study    the statistical studies in bench/; STUDIES="a b" picks some
# make field    the studies of real data, which FOLDER=path holds
# make docs     rewrite the help pages and NAMESPACE from the roxygen comments
# make site     the help, vignettes and manual as a web site in target/site, with no network

# With Debian's jars, Maven needs only the repository on disk; see pom.xml.
OFFLINE := $(if $(wildcard /usr/share/java/ejml-ddense-0.41.jar),--offline -Daether.offline.protocols=file)
MAVEN := mvn --batch-mode --no-transfer-progress $(OFFLINE)
JAR := rpkg/inst/java/ipsecrj-engine.jar
COPIES := rpkg/DESCRIPTION rpkg/NEWS.md rpkg/data/ipsecrdemo.rda
# Tests and benchmarks run against a copy of the package here, and leave your library alone.
LIBRARY := target/library
STAGED := $(LIBRARY)/ipsecrj/DESCRIPTION
WITH_LIBRARY := R_LIBS="$(CURDIR)/$(LIBRARY):$(CURDIR)/target/peers$${R_LIBS:+:$$R_LIBS}"
# Tests, lints and the site see only that copy and the declared packages, and have no network.
ISOLATED := "$(CURDIR)/tools/isolated.sh"
# Runs the R tests that start other R processes or, given TRUE, the rest.
TEST_R = cd tests && $(ISOLATED) Rscript -e \
  'testthat::test_check("ipsecrj", filter = "workers|process|examples", invert = $(1))'
LIMIT := 300
BENCHES := ml-speed planning open-reference open-series reading-speed scaling interrupts memory
STUDIES := ml-coverage ml-possums coverage real-data secr-terms site-response extensions clusters \
  sparse competing-species seasons random-sites random-sessions replication unequal-animals \
  experiments rare-species open-scenarios goodness assumptions default-proxies precision \
  reading-slips
# These need field data that are published elsewhere; each script's head says where.
FIELD_BENCHES := field-oregon field-reading field-series field-speed open-reference open-series

.PHONY: run test install dist check check-current bench study field docs site clean package
.PHONY: test-java test-r test-r-processes test-rest lint try-install try-manual
.PHONY: setup-run setup-dist setup-test setup-bench

run: install
	Rscript tools/demo.R

# Two jobs at a time. The longest, test-r, must start first, so the rest wait in a make of their own.
test: setup-test package
	$(MAKE) --jobs=2 --output-sync=target test-r test-rest

test-rest: test-java $(STAGED)
	$(MAKE) try-install try-manual test-r-processes lint

install: setup-run package
	Rscript tools/cran.R local rpkg

dist: setup-dist package
	tools/dist.sh

check: setup-test dist
	tools/check.sh

check-current: dist
	tools/current.sh

bench: setup-bench $(STAGED)
	$(WITH_LIBRARY) Rscript bench/speed.R $(LIMIT) $(CASES)
	for part in $(if $(CASES),,$(BENCHES)); do \
	  $(WITH_LIBRARY) Rscript bench/$$part.R || exit 1; done

study: setup-test $(STAGED)
	for study in $(STUDIES); do $(WITH_LIBRARY) Rscript bench/$$study.R || exit 1; done

field: setup-bench $(STAGED)
	@test -d "$(FOLDER)" || { echo "Give the data's folder, as in: make field FOLDER=~/data"; exit 1; }
	for part in $(FIELD_BENCHES); do $(WITH_LIBRARY) Rscript bench/$$part.R "$(FOLDER)" || exit 1; done

docs: setup-test package
	Rscript -e 'roxygen2::roxygenise("rpkg")'

site: setup-test $(STAGED)
	$(ISOLATED) Rscript tools/site.R

clean:
	rm -rf target dist rpkg/inst/java rpkg/DESCRIPTION rpkg/NEWS.md rpkg/data
	./cleanup

setup-run setup-dist setup-test setup-bench:
	@tools/setup.sh $(@:setup-%=%)

package: $(JAR) $(COPIES)

$(JAR): pom.xml rpkg/inst/parameters.csv $(shell find java/src/main)
	$(MAVEN) --quiet -Dmaven.test.skip=true package
	@touch $@

$(COPIES): rpkg/%: %
	@mkdir -p $(@D)
	cp $< $@

$(STAGED): $(JAR) $(COPIES) $(shell find rpkg/R rpkg/man rpkg/NAMESPACE rpkg/inst/C*)
	@mkdir -p $(LIBRARY)
	R CMD INSTALL --no-test-load --library=$(LIBRARY) rpkg

test-java:
	$(MAVEN) test

lint: $(STAGED)
	checkstyle -c tools/checkstyle.xml java
	$(ISOLATED) Rscript tools/lint.R
	$(ISOLATED) Rscript tools/site.R quick

try-install: package
	$(ISOLATED) tools/dist.sh
	$(ISOLATED) tools/try-install.sh

try-manual: $(STAGED)
	$(ISOLATED) Rscript tools/try-manual.R

test-r: $(STAGED)
	$(call TEST_R,TRUE)

test-r-processes: $(STAGED)
	$(call TEST_R,FALSE)
