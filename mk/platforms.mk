# Builds for other platforms: the proof that each runs as this host's does, and the zips of a release.
# `tools/install-packages windows web armhf release` gets what they need.
WINDOWS_CC ?= x86_64-w64-mingw32-gcc
ARMHF_CC ?= arm-linux-gnueabihf-gcc
ARMHF_RUNNER ?= qemu-arm -L /usr/arm-linux-gnueabihf
AARCH64_CC ?= aarch64-linux-gnu-gcc
AARCH64_RUNNER ?= qemu-aarch64
X86_64_CC ?= x86_64-linux-gnu-gcc
NODE ?= node $(shell node --no-experimental-fetch --version >/dev/null 2>&1 && echo --no-experimental-fetch)

windows-x64_BUILD := platform=win CC=$(WINDOWS_CC)
linux-x86_64_BUILD := platform=unix CC=$(X86_64_CC)
linux-aarch64_BUILD := platform=unix CC=$(AARCH64_CC)
linux-armhf_BUILD := platform=unix CC=$(ARMHF_CC)
web_BUILD := platform=emscripten

output_for = $(abspath $(BUILD)/platforms/$(1))
build_for = $(MAKE) -f Makefile.libretro $($(1)_BUILD) ZLIB_SOURCE=$(ZLIB_TREE) OUT=$(call output_for,$(1)) \
            OBJECT_FOLDER=$(BUILD)/platforms/$(1)/objects

build/zlib:
	tools/get-zlib-source $@

.PHONY: check-windows test-windows test-web test-armhf test-aarch64
# It compiles and links, with no warning. Unoptimised, it is quick enough for CI.
check-windows: | $(ZLIB_TREE)
	+$(call build_for,windows-x64) OUT=$(BUILD)/check-windows OBJECT_FOLDER=$(BUILD)/check-windows \
	    CFLAGS="-O0 -Werror" runner

test-windows: all | $(ZLIB_TREE)
	+$(call build_for,windows-x64) runner
	+$(call build_for,windows-x64) runner RUNNER_PROGRAM=$(call output_for,windows-x64)/with-vfs.exe \
	    RUNNER_MAIN="tests/platforms/with_vfs.c core/libretro/native_files.c"
	@tests/scripts/windows.sh $(call output_for,windows-x64) $(MACHINES)

# Debian's Emscripten needs Debian's modules, which a node from elsewhere does not look for.
test-web: export NODE_PATH := $(NODE_PATH)$(if $(NODE_PATH),:)/usr/share/nodejs
test-web: all | $(ZLIB_TREE)
	+$(call build_for,web) runner
	@tests/scripts/global-names.sh emnm $(call output_for,web)/warmboot_libretro_emscripten.bc
	@tests/scripts/other-build.sh "$(NODE) $(call output_for,web)/warmboot-run.js" $(MACHINES)

test-armhf: all | $(ZLIB_TREE)
	+$(call build_for,linux-armhf) runner
	@tests/scripts/other-build.sh "$(ARMHF_RUNNER) $(call output_for,linux-armhf)/warmboot-run" $(MACHINES)

# This one runs all the ordinary tests too. The sanitizers do not run under qemu-user.
AARCH64 := $(BUILD)/aarch64
test-aarch64: all
	$(MAKE) -f Makefile.libretro platform=unix CC=$(AARCH64_CC) OBJECT_FOLDER=$(AARCH64)/core OUT=$(AARCH64)
	$(MAKE) BUILD=$(AARCH64) CC=$(AARCH64_CC) TEST_CFLAGS=-O1 RUNNER="$(AARCH64_RUNNER)" $(AARCH64)/warmboot-run test
	@tests/scripts/other-build.sh "$(AARCH64_RUNNER) $(abspath $(AARCH64))/warmboot-run" $(MACHINES)

RELEASES ?= windows-x64 linux-x86_64 linux-aarch64 linux-armhf
RELEASE_FOLDER ?= $(BUILD)/zips

.PHONY: release $(RELEASES:%=release-%)
release: $(RELEASES:%=release-%)

$(RELEASES:%=release-%): release-%: $(VARIANTS:=.info) | $(ZLIB_TREE)
	+$(call build_for,$*) cores
	@tools/pack-release "$(RELEASE_FOLDER)/warmboot-$(VERSION)-$*.zip" $(call output_for,$*) $(ZLIB_TREE) \
	    "$(firstword $(patsubst CC=%,%,$(filter CC=%,$($*_BUILD))))" $(CORES)
