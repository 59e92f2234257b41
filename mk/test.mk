# The tests are one program, built with the sanitizers. T=PREFIX picks tests by name.
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
# The sanitizers make gcc see conversions that are not in the source; `make typecheck` looks for real ones.
TEST_CFLAGS ?= -O1 -g1 -Wno-conversion $(SANITIZE)
RUNNER ?=

# Other emulators, to compare the processors with. Where the compiler's target lacks one, its test is a skip.
PEERS := z80ex x86emu
FOUND_PEERS := $(foreach peer,$(PEERS),$(if $(findstring /,$(shell $(CC) -print-file-name=lib$(peer).so)),$(peer)))
PEER_SOURCES := $(foreach peer,$(PEERS),tests/cpu/peers/$(peer)_$(if $(filter $(peer),$(FOUND_PEERS)),test,absent).c)

# vectors/, fuzz/, bench/ and platforms/ hold programs of their own.
TEST_SOURCES := $(filter-out tests/vectors/% tests/fuzz/% tests/bench/% tests/platforms/% tests/cpu/peers/%,$(call sources_in,tests)) \
                $(PEER_SOURCES) $(call sources_in,tools/frontend)
TEST_OBJECTS := $(patsubst %.c,$(BUILD)/test/%.o,$(CORE_SOURCES) $(TEST_SOURCES))

$(BUILD)/test/%.o: %.c
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(CC) $(COMPILE_FLAGS) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/run-tests: $(TEST_OBJECTS)
	@$(CC) $(TEST_CFLAGS) $(LDFLAGS) $^ $(LIBS) $(FOUND_PEERS:%=-l%) -ldl -o $@

.PHONY: test test-media
test: $(BUILD)/run-tests
	@$(RUNNER) $< $(T)

test-media: $(BUILD)/run-tests
	@MEDIA="$(MEDIA)" $(RUNNER) $< --media $(T)
