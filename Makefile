# make run      install what is missing, build, install the package, and print a fit
# make test     the same set-up, then linters, JUnit and the R tests
# make install  build, and install into your R library
# make dist     a source tarball in dist/ that needs only a Java runtime
# make bench    time ipsecrj, the package ipsecr and secr.fit; CASES="a b" and LIMIT=seconds narrow it
# make study    the statistical studies in bench/; STUDIES="a b" picks some
# make docs     rewrite the help pages and NAMESPACE from the roxygen comments

MAVEN := mvn --batch-mode --no-transfer-progress
JAR := rpkg/inst/java/ipsecrj-engine.jar
# Tests and benchmarks run against a copy of the package here, and leave your library alone.
LIBRARY := target/library
WITH_LIBRARY := R_LIBS="$(CURDIR)/$(LIBRARY)$${R_LIBS:+:$$R_LIBS}"
LIMIT := 300
STUDIES := precision coverage clusters extensions efficiency real-data

.PHONY: run test install dist bench study docs clean package staged lint test-java test-r
.PHONY: setup-run setup-test setup-bench
.NOTPARALLEL:

run: install
	Rscript tools/demo.R

test: setup-test test-java lint test-r

install: setup-run package
	Rscript tools/cran.R local rpkg

dist: setup-run package
	tools/dist.sh

bench: setup-bench staged
	$(WITH_LIBRARY) Rscript bench/speed.R $(LIMIT) $(CASES)

study: setup-test staged
	for study in $(STUDIES); do $(WITH_LIBRARY) Rscript bench/$$study.R || exit 1; done

docs: setup-test package
	Rscript -e 'roxygen2::roxygenise("rpkg")'

clean:
	rm -rf target dist rpkg/inst/java rpkg/DESCRIPTION rpkg/data

setup-run setup-test setup-bench:
	@tools/setup.sh $(@:setup-%=%)

package: $(JAR) rpkg/DESCRIPTION rpkg/data/ipsecrdemo.rda

$(JAR): pom.xml $(shell find java/src/main)
	$(MAVEN) --quiet -Dmaven.test.skip=true package
	@touch $@

rpkg/DESCRIPTION rpkg/data/ipsecrdemo.rda: rpkg/%: %
	@mkdir -p $(@D)
	cp $< $@

staged: package
	@mkdir -p $(LIBRARY)
	R CMD INSTALL --no-test-load --library=$(LIBRARY) rpkg

test-java:
	$(MAVEN) package
	@touch $(JAR)

lint: staged
	checkstyle -c tools/checkstyle.xml java
	$(WITH_LIBRARY) Rscript tools/lint.R

test-r: staged
	cd tests && $(WITH_LIBRARY) Rscript testthat.R
