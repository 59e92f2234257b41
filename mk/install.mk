# A core for each machine, installation, and the source archive. The defaults are where Debian's RetroArch looks.
PREFIX ?= /usr
CORE_FOLDER ?= $(PREFIX)/$(CORE_SUBFOLDER)
INFO_FOLDER ?= $(PREFIX)/share/libretro/info
PROGRAM_FOLDER ?= $(PREFIX)/bin

VERSION = $(shell sed -n 's/^display_version = "\(.*\)"/\1/p' warmboot_libretro.info)
ARCHIVE ?= warmboot-$(VERSION).tar.gz
VARIANTS := $(MACHINES:%=warmboot_%_libretro)
CORES := warmboot_libretro $(VARIANTS)
SHARED_OBJECTS := $(filter-out %/core/libretro/variant.o,$(CORE_OBJECTS))

.PHONY: cores install uninstall dist clean-variants
cores: all $(VARIANTS:=.so) $(VARIANTS:=.info)

$(MACHINES:%=$(BUILD)/variants/%.o): $(BUILD)/variants/%.o: core/libretro/variant.c
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -DWARMBOOT_MACHINE='"$*"' -fPIC -fvisibility=hidden -MMD -MP -c $< -o $@

$(VARIANTS:=.so): warmboot_%_libretro.so: $(BUILD)/variants/%.o $(SHARED_OBJECTS) link.T
	@echo "$(CC) -o $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,--version-script=link.T -Wl,--no-undefined $(filter %.o,$^) $(LIBS) -o $@

$(VARIANTS:=.info): warmboot_%_libretro.info: tools/variant-info.awk warmboot_libretro.info
	awk -v id=$* -f $< machines/$*/*.c warmboot_libretro.info > $@

install: cores
	install -d "$(DESTDIR)$(CORE_FOLDER)" "$(DESTDIR)$(INFO_FOLDER)" "$(DESTDIR)$(PROGRAM_FOLDER)"
	install -m 644 $(CORES:=.so) "$(DESTDIR)$(CORE_FOLDER)"
	install -m 644 $(CORES:=.info) "$(DESTDIR)$(INFO_FOLDER)"
	install -m 755 warmboot-run "$(DESTDIR)$(PROGRAM_FOLDER)"

uninstall:
	rm -f $(CORES:%="$(DESTDIR)$(CORE_FOLDER)/%.so") $(CORES:%="$(DESTDIR)$(INFO_FOLDER)/%.info")
	rm -f "$(DESTDIR)$(PROGRAM_FOLDER)/warmboot-run"

# Listed by name, so that an unpacked archive, which has no git, can make another.
DIST_FILES = $(wildcard Makefile* LICENSE *.md link.T warmboot_libretro.info .ci .clang-* .gitignore \
                        mk jni z80 i8088 core machines tools tests docs)

dist:
	tar --sort=name --owner=0 --group=0 --numeric-owner --transform 's,^,warmboot-$(VERSION)/,' \
	    -czf "$(ARCHIVE)" $(DIST_FILES)

clean: clean-variants
clean-variants:
	rm -f $(VARIANTS:=.info)
