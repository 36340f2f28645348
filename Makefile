PYTHON ?= python3
BIN := .venv/bin
FOLDERS := runtime grammar compiler workbench cli
FILES := $(sort $(shell find $(FOLDERS) -type f -not -path '*/__pycache__/*' -not -name '*.so'))
KERNELS := $(filter %.pxd,$(FILES)) $(patsubst %.pxd,%.py,$(filter %.pxd,$(FILES)))
# The sources under their installed names, with no compiled module beside them.
PLAIN := $(CURDIR)/build/plain
# The tests of the folders that hold kernels; of tables and rules, only the quick ones.
KERNEL_TESTS := tests/runtime $(addprefix tests/compiler/,automata formats lexicons symbols \
	triples weights tables/test_entry_classes.py tables/test_graph.py \
	rules/twolevel/test_notation.py) \
	$(addprefix tests/workbench/views/,test_precedents.py test_glossing_texts.py)
BROWSER_TESTS := $(wildcard tests/workbench/*/test_*browser.py)

# Installs a list of requirements from pyproject.toml, whose project table is `p`.
define install-listed
$(BIN)/python -c 'import tomllib; p = tomllib.load(open("pyproject.toml", "rb"))["project"]; \
print(*$(1), sep="\n")' > .venv/requirements.txt
$(BIN)/pip install -q --disable-pip-version-check -r .venv/requirements.txt
endef

.PHONY: demo test test-browser test-uncompiled lint benchmark install clean always

demo: install
	$(BIN)/morphc samples/french/french.morph -o build/french.fst
	$(BIN)/morphc analyze build/french.fst finissions
	$(BIN)/morphc generate build/french.fst 'finir[tense: Pres, mood: Ind]'

test: install
	$(BIN)/pytest -q -n auto --dist worksteal $(or $(ARGS),$(addprefix --ignore=,$(BROWSER_TESTS)))

test-browser: install
	$(BIN)/pytest -q -n auto --dist loadfile $(BROWSER_TESTS)

test-uncompiled: install $(PLAIN)
	PYTHONPATH=$(PLAIN) $(BIN)/pytest -q -n auto --dist worksteal $(or $(ARGS),$(KERNEL_TESTS))

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=$$(echo build/__editable__*) $(BIN)/mypy -p morphc -p benchmarks
	if command -v tsc; then tsc -p compiler/formats/javascript && tsc -p workbench/publishing/site; \
	else echo 'skipped, as tsc is missing: the types of the JavaScript'; fi

benchmark: install
	$(call install-listed,p["optional-dependencies"]["bench"])
	$(BIN)/python -m benchmarks $(ARGS)

install: build/installed
	@$(BIN)/python -m compileall -q build/__editable__*

.venv/tools: pyproject.toml
	test -d .venv || $(PYTHON) -m venv .venv
	$(call install-listed,p["dependencies"] + p["optional-dependencies"]["test"] + \
		[each for each in p["optional-dependencies"]["dev"] if not each.startswith("morphc")])
	touch $@

# The editable install is a tree of links, so it is redone when a file comes or goes.
build/files: always
	@mkdir -p build; echo $(FILES) | cmp -s - $@ || echo $(FILES) > $@

build/installed: .venv/tools setup.py build/files $(KERNELS)
	$(BIN)/pip install -q --disable-pip-version-check --no-deps --no-build-isolation \
		--config-settings editable_mode=strict -e .
	touch $@

$(PLAIN): $(FILES) build/files
	rm -rf $@ && mkdir -p $@/morphc
	@tar cf - $(FILES) | tar xf - -C $@/morphc
	@$(BIN)/python -m compileall -q $@

clean:
	rm -rf .venv build *.egg-info
	find $(FOLDERS) -name '*.so' -delete
