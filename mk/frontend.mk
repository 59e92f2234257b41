# warmboot-run, and the targets that show the core at work.
MACHINES := $(shell grep -o '&[a-z0-9_]*_machine' machines/machines.c | sed 's/&\(.*\)_machine/\1/')
CORE_SUBFOLDER := lib/$(addsuffix /,$(shell $(CC) -print-multiarch 2>/dev/null))libretro
RUN_OBJECTS := $(call release_objects,$(call sources_in,tools/frontend tools/warmboot-run))

.PHONY: info run screenshots test-install test-retroarch test-aarch64
all: warmboot-run

$(call release_objects,tools/warmboot-run/main.c): COMPILE_FLAGS += -DCORE_SUBFOLDER='"$(CORE_SUBFOLDER)"'

warmboot-run $(BUILD)/warmboot-run: $(RUN_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(ZLIB_LIBS) -ldl -o $@

# The .info is kept in the tree, as a cross build cannot ask its core. A test fails when it is out of date.
info: all
	extensions=$$(./warmboot-run --list-extensions) && \
	    sed -i "s/^supported_extensions = .*/supported_extensions = \"$$extensions\"/" warmboot_libretro.info

run: all
	@tools/run.sh $(BUILD) "$(CONTENT)"

screenshots: all
	tools/screenshots.sh docs/images $(MACHINES)

test-install:
	@MAKE="$(MAKE)" tests/scripts/install.sh $(MACHINES)

test-retroarch: cores
	@tests/scripts/retroarch.sh $(BUILD)/retroarch $(MACHINES)

AARCH64_CC ?= aarch64-linux-gnu-gcc
AARCH64_RUNNER ?= qemu-aarch64
AARCH64 := $(BUILD)/aarch64

# The sanitizers do not run under qemu-user.
test-aarch64: all
	$(MAKE) -f Makefile.libretro platform=unix CC=$(AARCH64_CC) OBJECT_FOLDER=$(AARCH64)/core \
	    TARGET=$(AARCH64)/warmboot_libretro.so
	$(MAKE) BUILD=$(AARCH64) CC=$(AARCH64_CC) TEST_CFLAGS=-O1 RUNNER="$(AARCH64_RUNNER)" $(AARCH64)/warmboot-run test
	@tests/scripts/foreign-state.sh "$(AARCH64_RUNNER) $(AARCH64)/warmboot-run --core $(AARCH64)/warmboot_libretro.so" $(MACHINES)
