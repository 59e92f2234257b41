/* Stands between programs and the machine's console, so that one written for another terminal draws properly.
 *
 * Until a program shows plainly that it is such a one, every byte reaches the machine as it is, at once.
 * Plain text is copied to a grid meanwhile, and from the first control code on all is kept in a log. When the
 * terminal is known, the log is played on the grid and the screen is drawn anew, so even the first screen
 * comes right. */
#ifndef CORE_CPM_TRANSLATOR_H
#define CORE_CPM_TRANSLATOR_H

#include "core/cpm/address.h"
#include "core/cpm/machine.h"
#include "core/terminal/detector.h"
#include "core/terminal/guest_terminal.h"
#include "core/terminal/painter.h"
#include "core/terminal/sign_on.h"

enum { TRANSLATOR_LOG_SIZE = 4096 };

typedef struct CpmTranslator {
    uint8_t terminal; /* the running command's row of `terminals`: auto while it is not known */
    bool in_command, ending;
    bool lost_track; /* the machine's own codes have drawn what the grid lacks */
    CpmAddress kaypro_table;
    uint8_t kaypro_arrows[TERMINAL_ARROWS]; /* as they were when the command began */
    uint8_t log[TRANSLATOR_LOG_SIZE];
    uint16_t logged;
    Detector detector;
    SignOn sign_on;
    GuestTerminal guest;
    Painter painter;
} CpmTranslator;

/* For bindings: serves a character entry of the BIOS, as a program that calls it directly finds it. The
 * result is that of CpmMachine.character_io. */
int32_t cpm_character_entry(Cpm *cpm, BiosEntry entry, uint8_t value);

/* For a machine's press_key, under the built-in system: true if the key has been taken as another terminal's.
 */
bool cpm_translate_key(Cpm *cpm, Key key);

void cpm_translator_begin_command(Cpm *cpm);
void cpm_translator_end_command(Cpm *cpm);

/* For a command that gives its program a BIOS table of its own, once that is laid down. */
void cpm_translator_find_bios(Cpm *cpm, CpmAddress bios);

/* For a command that prints the machine's own codes. */
void cpm_translator_stay_native(Cpm *cpm);

void cpm_translator_state(CpmTranslator *translator, State *state);

#endif
