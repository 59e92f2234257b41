# Warmboot. `make` builds the core and warmboot-run; README.md lists the other targets.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

BUILD ?= build
CFLAGS ?= -O2
LIBRETRO_CFLAGS ?= -isystem /usr/include/libretro-common
ZLIB_CFLAGS ?=
ZLIB_LIBS ?= -lz
MINIZIP_CFLAGS ?= -isystem /usr/include/minizip
MINIZIP_LIBS ?= -lminizip

sources_in = $(sort $(wildcard $(foreach folder,$(1),$(folder)/*.c $(folder)/*/*.c $(folder)/*/*/*.c)))
CORE_SOURCES := $(call sources_in,z80 i8088 core machines)
WARNINGS := -Wall -Wextra -Wconversion
COMPILE_FLAGS = -std=c11 -I. $(WARNINGS) $(LIBRETRO_CFLAGS) $(ZLIB_CFLAGS) $(MINIZIP_CFLAGS) $(CPPFLAGS)
LIBS = $(MINIZIP_LIBS) $(ZLIB_LIBS) -lm

release_objects = $(patsubst %.c,$(BUILD)/release/%.o,$(1))
CORE_OBJECTS := $(call release_objects,$(CORE_SOURCES))

.PHONY: all clean
all: warmboot_libretro.so

$(BUILD)/release/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -MMD -MP -c $< -o $@

warmboot_libretro.so: $(CORE_OBJECTS) link.T
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,--version-script=link.T -Wl,--no-undefined $(CORE_OBJECTS) $(LIBS) -o $@

clean:
	rm -rf $(BUILD) *.so warmboot-run

include $(sort $(wildcard mk/*.mk))
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
