#include "core/media/containers/unread.h"

#include <string.h>

#include "core/base/bytes.h"

static bool is_lha(const uint8_t *start, uint64_t size)
{
    return size > 20 && start[2] == '-' && start[3] == 'l' && (start[4] == 'h' || start[4] == 'z') &&
           start[6] == '-';
}

/* It has no signature, but gives its own length, and its first track follows a table of 160 or 164. */
static bool is_d88(const uint8_t *start, uint64_t size)
{
    enum { MEDIA = 0x1B, LENGTH = 0x1C, TRACKS = 0x20, SHORT_HEADER = 0x2A0, LONG_HEADER = 0x2B0 };
    if (size < SHORT_HEADER)
        return false;
    uint32_t length = get_le32(start + LENGTH), first = get_le32(start + TRACKS);
    return (start[MEDIA] & 0x8F) == 0 && length >= SHORT_HEADER && length <= size &&
           (first == SHORT_HEADER || first == LONG_HEADER || (first == 0 && length == size));
}

static bool is_scp(const uint8_t *start, uint64_t size)
{
    enum { REVOLUTIONS = 5, MAX_REVOLUTIONS = 31 };
    return size > REVOLUTIONS && memcmp(start, "SCP", 3) == 0 && start[REVOLUTIONS] <= MAX_REVOLUTIONS;
}

static const char unpack[] = "Unpack it, and open what it holds or a zip of that";

static const struct Unread {
    const char *what, *signature;
    bool (*recognise)(const uint8_t *start, uint64_t size);
    const char *advice;
} kinds[] = {
    {"an SCP (SuperCard Pro) flux image", NULL, is_scp,
     "Convert it to IMD or HFE with the HxC software or Greaseweazle"},
    {"an MFI (MAME) flux image", "MAMEFLOPPYIMAGE", NULL, "Convert it to IMD or HFE with MAME's floptool"},
    {"an MFI (MAME) flux image", "MESSFLOPPYIMAGE", NULL, "Convert it to IMD or HFE with MAME's floptool"},
    {"a CHD (MAME) image", "MComprHD", NULL, "Make a raw image of it with chdman extracthd"},
    {"a D88 image", NULL, is_d88, "Convert it to IMD or HFE with the HxC software"},
    {"a 7-Zip archive", "7z\xBC\xAF\x27\x1C", NULL, unpack},
    {"a RAR archive", "Rar!\x1A\x07", NULL, unpack},
    {"an LHA archive", NULL, is_lha, unpack},
};

bool unread_recognise(const uint8_t *start, uint64_t size, Fault *fault)
{
    for (const struct Unread *kind = kinds; kind < kinds + COUNT(kinds); kind++) {
        size_t length = kind->signature ? strlen(kind->signature) : 0;
        if (length ? size >= length && memcmp(start, kind->signature, length) == 0
                   : kind->recognise(start, size)) {
            fault_set(fault, "it is %s, which Warmboot does not read. %s", kind->what, kind->advice);
            return true;
        }
    }
    return false;
}
