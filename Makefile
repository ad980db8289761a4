# make run      install what is missing, build, install the package, and print a fit
# make test     the same set-up, then linters, JUnit and the R tests
# make install  build, and install into your R library
# make dist     a source tarball in dist/ that needs only a Java runtime

MAVEN := mvn --batch-mode --no-transfer-progress
JAR := rpkg/inst/java/ipsecrj-engine.jar
TEST_LIBRARY := $(CURDIR)/target/library

.PHONY: run test install dist package docs lint test-java test-r setup-run setup-test clean
.NOTPARALLEL:

run: install
	Rscript tools/demo.R

test: setup-test lint test-java test-r

install: setup-run package
	Rscript tools/cran.R local rpkg

package: $(JAR) rpkg/DESCRIPTION

$(JAR): pom.xml $(shell find java/src/main -type f)
	$(MAVEN) --quiet -Dmaven.test.skip=true package
	@touch $@

rpkg/DESCRIPTION: DESCRIPTION
	cp $< $@

docs: package
	Rscript -e 'roxygen2::roxygenise("rpkg")'
