#include "core/terminal/terminals.h"

#include "core/base/bytes.h"
#include "core/terminal/adm3a.h"
#include "core/terminal/ansi.h"
#include "core/terminal/native_codes.h"
#include "core/terminal/vt52.h"

const Terminal terminals[] = {
    [TERMINAL_AUTO] = {.id = "auto", .label = "Automatic"},
    [TERMINAL_NATIVE] = {.id = "native", .label = "The machine's own"},
    {.id = "adm3a",
     .label = "ADM-3A and Kaypro",
     .signs = SIGN_ADM3A_ADDRESS,
     .receive = adm3a_receive,
     .arrows = {"\v", "\n", "\b", "\f"},
     .has_kaypro_arrows = true},
    {.id = "vt52",
     .label = "VT52",
     .signs = SIGN_VT52_ADDRESS | SIGN_VT52_CLEAR | SIGN_VT52_ERASE,
     .receive = vt52_receive,
     .arrows = {"\33A", "\33B", "\33D", "\33C"}},
    {.id = "ansi",
     .label = "ANSI",
     .signs = SIGN_ANSI | SIGN_BARE_ANSI | SIGN_VT100,
     .receive = ansi_receive,
     .arrows = {"\33[A", "\33[B", "\33[D", "\33[C"},
     .application_arrows = {"\33OA", "\33OB", "\33OD", "\33OC"}},
};

const uint8_t terminal_count = COUNT(terminals);

uint8_t terminal_with_signs(uint32_t signs)
{
    for (uint8_t index = 0; signs && index < terminal_count; index++)
        if (terminals[index].signs & signs)
            return index;
    return TERMINAL_AUTO;
}
