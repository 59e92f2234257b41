/* The built-in system's screen driver: the control codes and escape sequences of section 4 of the manual,
 * carried out in screen memory. As in Intertec's, a row is erased by blanking it, and is really cleared only
 * when it is next written to. */
#ifndef MACHINES_SUPERBRAIN2_TERMINAL_H
#define MACHINES_SUPERBRAIN2_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>

struct SuperBrain;

/* These spend the time of the real routines. */
void sb_terminal_clear(struct SuperBrain *sb);
void sb_terminal_write(struct SuperBrain *sb, uint8_t byte);

enum { SB_CLICK_LENGTH = 1, SB_BELL_LENGTH = 15 };

void sb_terminal_ring(struct SuperBrain *sb, uint8_t frames);
void sb_terminal_hide_time(struct SuperBrain *sb);

/* Obeys Ctrl-B and Ctrl-T. False for any other code. */
bool sb_terminal_toggle(struct SuperBrain *sb, uint8_t code);

/* The work of a field's interrupts: the time display, the CRTC's registers and the blanking of each row. */
void sb_terminal_refresh(struct SuperBrain *sb);

#endif
