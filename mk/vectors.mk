# Published test vectors for the processors, read from VECTORS. It fails if both sets are absent.
VECTORS ?= ../shared/vectors

$(BUILD)/test-vectors: $(call release_objects,$(call sources_in,z80 i8088 tests/vectors))
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(ZLIB_LIBS) -o $@

.PHONY: test-vectors
test-vectors: $(BUILD)/test-vectors
	@$(RUNNER) $< "$(VECTORS)"
