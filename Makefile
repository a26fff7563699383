PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
SOURCES := CMakeLists.txt $(shell find cpp src -name __pycache__ -prune -o -type f -print)
CPP := $(filter %.cpp %.hpp,$(SOURCES))

# $(call requirements,TABLE,KEY...) prints a list in pyproject.toml, one entry a line.
requirements = $(BIN)/python -c 'import functools, sys, tomllib; \
  print(*functools.reduce(dict.get, sys.argv[1:], tomllib.load(open("pyproject.toml", "rb"))), sep="\n")' $(1)

.PHONY: demo serve test lint bench sanitize fuzz cross-compile package clean

demo: .venv/installed
	@for name in shopping fashion orchestra chef; do \
	  echo "$$ allotter judge $$name examples/$$name.in"; \
	  $(BIN)/allotter judge $$name examples/$$name.in || exit; echo; \
	done
	@mkdir -p build
	$(BIN)/allotter assign examples/class.csv --limits examples/workshops.csv --report build/class.html

serve: .venv/installed .venv/extra-web
	$(BIN)/allotter serve

test: .venv/installed .venv/extra-test .venv/extra-web
	$(BIN)/python -m pytest -q -n auto

lint: .venv/installed .venv/extra-web .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	@$(BIN)/clang-format --dry-run -Werror $(CPP)

# ONLY="dense sparse" runs some of them.
bench: .venv/installed .venv/extra-bench
	$(BIN)/python -m benchmarks $(ONLY)

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
sanitize: .venv/installed .venv/extra-test
	$(PIP) --no-build-isolation --no-deps --upgrade --target build/sanitize/site . \
	  -Cbuild-dir=build/sanitize/cmake -Cinstall.strip=false -Ccmake.build-type=None \
	  -Ccmake.define.CMAKE_CXX_FLAGS="-O1 -g1 -D_GLIBCXX_ASSERTIONS $(SANITIZERS)"
	PYTHONPATH=$(CURDIR)/build/sanitize/site ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	  LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	  $(BIN)/python -m pytest -q -n auto --capture=sys -m kernel

FUZZ_SECONDS ?= 180
fuzz: .venv/installed .venv/extra-test .venv/extra-fuzz
	for target in judge orlib dimacs pace tables; do $(BIN)/python -m fuzz $$target $(FUZZ_SECONDS) || exit; done

# The vector kernels are compiled for ARM, and the other kernels checked. Each file stands alone
# here, which shows a missing include that the build's larger units hide.
ARM_CXX ?= aarch64-linux-gnu-g++
ARM_FLAGS := -std=c++20 -Wall -Wextra -Werror -Wno-psabi -Icpp -DALLOTTER_TARGET=baseline -DALLOTTER_VECTOR_BYTES=16
cross-compile:
	for file in $(filter %.simd.cpp,$(CPP)); do $(ARM_CXX) $(ARM_FLAGS) -O2 -c -o /dev/null $$file || exit; done
	@$(ARM_CXX) $(ARM_FLAGS) -fsyntax-only $(filter-out cpp/bindings/% %.simd.cpp %.hpp,$(CPP))

package: .venv/ready
	bash .ci/check-package

clean:
	rm -rf .venv build dist

.venv/ready: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	@$(call requirements,build-system requires) > $@.txt
	$(PIP) --upgrade "pip>=23.1" cmake ninja -r $@.txt
	@touch $@

.venv/installed: .venv/ready $(SOURCES)
	@echo "Building allotter. The first time, that takes 1.5 to 4 minutes of processor time."
	$(PIP) --no-build-isolation -Cbuild-dir=build/release .
	@touch $@

.venv/extra-%: .venv/ready
	@$(call requirements,project optional-dependencies $*) > $@.txt
	$(PIP) -r $@.txt
	@touch $@
