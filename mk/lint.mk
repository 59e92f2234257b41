# Format, clang-tidy and the type check. F="FILES" narrows them.
F ?= $(call sources_in,z80 i8088 core machines tools tests)
HEADERS = $(shell find z80 i8088 core machines tools tests -name '*.h' 2>/dev/null)
TIDY_TARGETS = $(addprefix tidy/,$(filter %.c,$(F)))
TYPECHECK_TARGETS = $(addprefix typecheck/,$(filter %.c,$(F)))

.PHONY: lint check-layers format check-format tidy typecheck $(TIDY_TARGETS) $(TYPECHECK_TARGETS)
lint: check-format check-layers typecheck tidy

format:
	@clang-format -i $(F) $(HEADERS)

check-format:
	@clang-format --dry-run -Werror $(F) $(HEADERS)

tidy: $(TIDY_TARGETS)
$(TIDY_TARGETS): tidy/%:
	@report=$$(clang-tidy --quiet $* -- $(COMPILE_FLAGS) 2>&1) || { echo "$$report"; exit 1; }

typecheck: $(TYPECHECK_TARGETS)
$(TYPECHECK_TARGETS): typecheck/%:
	@gcc $(COMPILE_FLAGS) -Werror -fsyntax-only $*
	@clang $(COMPILE_FLAGS) -Werror -fsyntax-only $*

check-layers:
	@tools/check-layers
