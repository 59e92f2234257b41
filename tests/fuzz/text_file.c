/* A text file, on its way to a guest and in the pager. */
#include <string.h>

#include "core/media/file_drive/host_text.h"
#include "core/ui/pager.h"
#include "tests/fuzz/support/fuzz.h"

void fuzz_make_seeds(void)
{
    fuzz_seed_text("\xEF\xBB\xBFone\n\ttwo\r\nthree words that go on and on and on and on and on and on and "
                   "on and on and on\r\x1A");
    fuzz_seed_text(".op\r\nTh\xE5 wor\xE4\x8D\n");
    fuzz_seed("\xFF\xFEx\0\n\0", 6);
}

void fuzz_try(Reader input)
{
    static Overlay overlay;
    static Screen screen = {.rows = 24, .columns = SCREEN_COLUMNS};
    Pager pager = {0};
    uint16_t top = 0;
    pager_fill(&pager, "A.TXT", input);
    pager_press(&pager, &top, &screen, (Key){KEY_END, 0});
    pager_draw(&pager, top, &screen, &overlay);
    pager_free(&pager);

    Buffer bytes = {0};
    buffer_add(&bytes, input.at, input.left);
    fuzz_require(host_text_convert(&bytes, input.left % 2) ||
                     (bytes.size == input.left && memcmp(bytes.bytes, input.at, input.left) == 0),
                 "what is not converted stays as it is");
    buffer_free(&bytes);
}
