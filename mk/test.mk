# The tests are one program, built with the sanitizers. T=PREFIX picks tests by name.
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
# The sanitizers make gcc see conversions that are not in the source; `make typecheck` looks for real ones.
TEST_CFLAGS ?= -O1 -g1 -Wno-conversion $(SANITIZE)
RUNNER ?=

# These folders hold programs of their own.
TEST_SOURCES := $(filter-out tests/vectors/% tests/fuzz/% tests/bench/%,$(call sources_in,tests)) \
                $(call sources_in,tools/frontend)
TEST_OBJECTS := $(patsubst %.c,$(BUILD)/test/%.o,$(CORE_SOURCES) $(TEST_SOURCES))

$(BUILD)/test/%.o: %.c
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(CC) $(COMPILE_FLAGS) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/run-tests: $(TEST_OBJECTS)
	@$(CC) $(TEST_CFLAGS) $(LDFLAGS) $^ $(LIBS) -ldl -o $@

.PHONY: test test-media
test: $(BUILD)/run-tests
	@$(RUNNER) $< $(T)

test-media: $(BUILD)/run-tests
	@MEDIA="$(MEDIA)" $(RUNNER) $< --media $(T)
