/* What the Welcome menu, FORMAT and COPY share: a screen with a title, worked by the eight softkeys. Each
 * softkey is defined to type its number, so the digit keys serve as well. */
#ifndef MACHINES_HP125_SOFTKEY_SCREEN_H
#define MACHINES_HP125_SOFTKEY_SCREEN_H

#include "core/cpm/commands/dialogue.h"

/* Keys count from 0. A label is two rows of eight characters. */
enum { HP_SCREEN_KEYS = 8, HP_EXIT_KEY = 7, HP_SCREEN_LABEL_SIZE = 16 };

/* Clears the screen. Of the labels, a NULL one is blank. */
void hp_begin_screen(Cpm *cpm, const char *title, const char *const labels[HP_SCREEN_KEYS]);
void hp_label_key(Cpm *cpm, uint32_t key, const char *label);

/* The softkey that has been pressed, or -1. ESC and Ctrl-C count as `exit_key`. */
int32_t hp_pressed_softkey(const Cpm *cpm, int32_t exit_key);

/* Clears the screen, and gives the softkeys the definitions and labels that they have at power-on. */
void hp_end_screen(Cpm *cpm);

#endif
