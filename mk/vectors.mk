# Published test vectors for the processors, read from VECTORS. A set that is absent is skipped.
VECTORS ?= ../shared/vectors

$(BUILD)/test-vectors: $(call release_objects,$(call sources_in,z80 i8088 tests/vectors))
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(ZLIB_LIBS) -o $@

.PHONY: test-vectors
test-vectors: $(BUILD)/test-vectors
	@$(RUNNER) $< "$(VECTORS)"
