# warmboot-run, and the targets that show the core at work.
RUN_OBJECTS := $(call release_objects,$(call sources_in,tools/frontend tools/warmboot-run))

all: warmboot-run

warmboot-run: $(RUN_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(ZLIB_LIBS) -ldl -o $@
