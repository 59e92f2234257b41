#include "machines/hp125/softkey_screen.h"

#include <stdio.h>

#define CLEAR "\033H\033J"

void hp_label_key(Cpm *cpm, uint32_t key, const char *label)
{
    uint8_t digit = (uint8_t)('1' + key % HP_SCREEN_KEYS);
    cpm_send_text(cpm, "\033&f0a16d1l");
    cpm_send(cpm, CPM_TO_RAW_CONSOLE, digit);
    cpm_send_text(cpm, "K");
    for (size_t i = 0; i < HP_SCREEN_LABEL_SIZE; i++)
        cpm_send(cpm, CPM_TO_RAW_CONSOLE, label ? (uint8_t)label[i] : ' ');
    cpm_send(cpm, CPM_TO_RAW_CONSOLE, digit);
}

void hp_begin_screen(Cpm *cpm, const char *title, const char *const labels[HP_SCREEN_KEYS])
{
    cpm_translator_stay_native(cpm);
    for (uint32_t key = 0; key < HP_SCREEN_KEYS; key++)
        hp_label_key(cpm, key, labels[key]);
    cpm_send_text(cpm, "\033&jB" CLEAR "\033&dB");
    cpm_print(cpm, "  %s  ", title);
    cpm_send_text(cpm, "\033&d@");
    cpm_print(cpm, "\n\n");
}

int32_t hp_pressed_softkey(const Cpm *cpm, int32_t exit_key)
{
    return cpm_key_escapes(cpm) ? exit_key : cpm_key_choice(cpm, '1', HP_SCREEN_KEYS);
}

void hp_end_screen(Cpm *cpm)
{
    for (int key = 0; key < HP_SCREEN_KEYS; key++) {
        char definition[sizeof "\033&f0a5d2l1K   f1\033p"];
        snprintf(definition, sizeof definition, "\033&f0a5d2l%cK   f%c\033%c", '1' + key, '1' + key,
                 'p' + key);
        cpm_send_text(cpm, definition);
    }
    cpm_send_text(cpm, "\033&jA" CLEAR);
}
