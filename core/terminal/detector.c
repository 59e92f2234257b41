#include "core/terminal/detector.h"

#include "core/base/ascii.h"

#include <string.h>

enum { LETTER = 2, FIRST, SECOND, LONGEST = 24 };

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte != 0 && set && strchr(set, byte);
}

static uint32_t end_with(Detector *detector, uint32_t signs)
{
    detector->length = 0;
    return signs;
}

static uint32_t watch_letter(Detector *detector, uint8_t byte)
{
    bool after_home = detector->after_home;
    detector->letter = byte;
    detector->after_home = byte == 'H';
    if (is_one_of(byte, "=Y["))
        return 0;
    return end_with(detector, (is_one_of(byte, "HJ") ? SIGN_VT52_ERASE : 0u) |
                                  (byte == 'J' && after_home ? SIGN_VT52_CLEAR : 0u));
}

static uint32_t watch_ansi(Detector *detector, uint8_t byte)
{
    if (is_one_of(byte, "0123456789;?") && detector->length < LONGEST)
        return 0;
    if (detector->length == FIRST)
        return end_with(detector, is_one_of(byte, "HJKm") ? SIGN_BARE_ANSI : 0);
    bool is_vt100 = detector->first == '?'
                        ? is_one_of(byte, "hl")
                        : byte == 'm' && detector->length == SECOND && is_one_of(detector->first, "145");
    return end_with(detector,
                    (is_one_of(byte, "ABCDHJKLMfhlmnr") ? SIGN_ANSI : 0u) | (is_vt100 ? SIGN_VT100 : 0u));
}

static uint32_t watch_address(Detector *detector, uint8_t byte)
{
    if (detector->length == FIRST)
        return 0;
    bool on_screen = (uint8_t)(detector->first - ' ') < GRID_ROWS && (uint8_t)(byte - ' ') < GRID_COLUMNS;
    return end_with(detector, !on_screen                ? 0
                              : detector->letter == '=' ? SIGN_ADM3A_ADDRESS
                                                        : SIGN_VT52_ADDRESS);
}

uint8_t detector_watch(Detector *detector, const NativeCodes *native, uint8_t byte)
{
    if (byte == ASCII_ESCAPE) {
        detector->length = 1;
        return TERMINAL_AUTO;
    }
    if (detector->length == 0) {
        detector->after_home = false;
        detector->sent_form_feed |= byte == '\f';
        return TERMINAL_AUTO;
    }
    if (++detector->length == LETTER && is_one_of(byte, native->own_escapes))
        return TERMINAL_NATIVE;
    if (detector->length > LETTER && detector->letter == '[' && is_one_of(byte, native->own_finals))
        return TERMINAL_NATIVE;
    if (detector->length == FIRST)
        detector->first = byte;
    uint32_t signs = detector->length == LETTER ? watch_letter(detector, byte)
                     : detector->letter == '['  ? watch_ansi(detector, byte)
                                                : watch_address(detector, byte);
    detector->speaks_ansi |= (signs & native->native_signs & SIGN_ANSI) != 0;
    signs &= detector->speaks_ansi ? SIGN_VT100 : ~(uint32_t)native->native_signs;
    if (detector->sent_form_feed)
        signs &= ~(uint32_t)native->signs_after_form_feed;
    return terminal_with_signs(signs);
}

void detector_state(Detector *detector, State *state)
{
    state_u8_upto(state, &detector->length, LONGEST);
    state_u8(state, &detector->letter);
    state_u8(state, &detector->first);
    state_bool(state, &detector->after_home);
    state_bool(state, &detector->sent_form_feed);
    state_bool(state, &detector->speaks_ansi);
}
