# `make demo` and `make test` do all the set-up. CONTRIBUTING.md describes the rest.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
SOURCES := $(filter-out src/RcppExports.cpp,$(wildcard src/*.cpp src/*.h src/core/*/*.h tools/*.cpp tools/*/*.h))

.PHONY: demo test install generate format lint check sanitize portable calibrate bench

demo: install
	Rscript tools/demo.R

test: needs-test install
	Rscript tools/test.R

# tools/development.mk lists each object's own headers, in place of all the HEADERS.
install: needs-run
	USER_MAKEVARS="$${R_MAKEVARS_USER:-$$HOME/.R/Makevars}" R_MAKEVARS_USER="$(CURDIR)/tools/development.mk" \
	  MAKEFLAGS="-j$(JOBS) HEADERS=" R CMD INSTALL .

needs-%:
	MAKEFLAGS=-j$(JOBS) Rscript tools/dependencies.R $*

generate: needs-develop
	Rscript tools/generate.R

format: needs-develop
	clang-format -i $(SOURCES)

lint: needs-develop
	@JOBS=$(JOBS) tools/lint.sh $(SOURCES)

check: needs-develop
	JOBS=$(JOBS) tools/check.sh

sanitize: needs-develop
	tools/sanitize.sh

portable: needs-portable
	JOBS=$(JOBS) tools/portable.sh

calibrate: needs-test install
	Rscript tools/calibrate.R

# --preclean, in case a debug build left its objects behind.
bench: needs-bench
	MAKEFLAGS=-j$(JOBS) R CMD INSTALL --preclean .
	Rscript bench/run.R
