/* Playlists, in any encoding, and the search for their files. */
#include "tests/fuzz/support/media.h"

void fuzz_make_seeds(void)
{
    static const char wide[] = "\xFF\xFE"
                               "a\0.\0i\0m\0d\0|\0\x3D\xD8\xBE\xDC\r\0\n";
    fuzz_seed(wide, sizeof wide);
    fuzz_seed_text(
        "\xEF\xBB\xBF#EXTM3U\r\n#EXTINF:0,One\r\n.\\A.IMD\r\n\r\n\"Disks\\b\xC3\xBCro.imd\"|Two\r\n");
    fuzz_seed_text("#LABEL:x\ndisks/B\xFCRO.imd\nC:\\a.imd\nfile:///x/a%2Eimd\nset.zip#../a.imd\nset.m3u\n");
}

void fuzz_try(Reader input)
{
    memory_image("games/a.imd");
    memory_image("games/disks/B\xC3\xBCro.imd");
    memory_file("games/set.m3u", input);
    try_content("games/set.m3u");
}
