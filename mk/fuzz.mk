# libFuzzer targets: each tests/fuzz/NAME.c is one. `make fuzz` runs them all, under ASan and UBSan, for
# FUZZ_SECONDS each; FUZZ="imd zip" picks some, and -j runs several at once.
FUZZ ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_SECONDS ?= 600
FUZZ_TIMEOUT ?= 60
FUZZ_CC ?= clang
FUZZ_CFLAGS ?= -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

FUZZ_SOURCES := $(CORE_SOURCES) $(wildcard tests/fuzz/support/*.c) $(addprefix tests/media/,writers.c track_writers.c packers.c packers_lzw.c archivers.c)
FUZZ_RUNS := $(addprefix fuzz/,$(FUZZ))

$(BUILD)/fuzz/%.o: %.c
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(COMPILE_FLAGS) $(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

$(BUILD)/fuzz/core.a: $(patsubst %.c,$(BUILD)/fuzz/%.o,$(FUZZ_SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(addprefix $(BUILD)/fuzz/bin/,$(FUZZ)): $(BUILD)/fuzz/bin/%: $(BUILD)/fuzz/tests/fuzz/%.o $(BUILD)/fuzz/core.a
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(FUZZ_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

.PHONY: fuzz fuzz-build $(FUZZ_RUNS)
fuzz: $(FUZZ_RUNS)
fuzz-build: $(addprefix $(BUILD)/fuzz/bin/,$(FUZZ))

# A target puts its seeds in FUZZ_CORPUS as it starts. What makes it fail is left beside its log.
$(FUZZ_RUNS): fuzz/%: $(BUILD)/fuzz/bin/%
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	@FUZZ_CORPUS=$(BUILD)/fuzz/corpus/$* $< -max_total_time=$(FUZZ_SECONDS) -timeout=$(FUZZ_TIMEOUT) \
		-artifact_prefix=$(abspath $(BUILD))/fuzz/$*- $(BUILD)/fuzz/corpus/$* >$(BUILD)/fuzz/$*.log 2>&1 \
		|| { tail -n 40 $(BUILD)/fuzz/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/fuzz/$*.log)"
