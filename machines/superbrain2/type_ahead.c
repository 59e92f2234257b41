#include "machines/superbrain2/type_ahead.h"

#include "machines/superbrain2/terminal.h"
#include "machines/superbrain2/variables.h"

#include <string.h>

enum { TYPE_AHEAD = 128, BREAK_FRAMES = 15, KEY_CYCLES = 250 };

static const uint8_t keypad_codes[SB_KEYPAD_KEYS] = {0x81, 0x82, 0x83, 0x85, 0x8D, 0xAC, 0xAD, 0xAE, 0xB0,
                                                     0xB1, 0xB2, 0xB3, 0xB4, 0xB5, 0xB6, 0xB7, 0xB8, 0xB9};
static const uint8_t arrow_meanings[] = {'\b', '\6', '\v', '\n'};

/* Pasted text fills the buffer faster than any typist, so it is kept waiting while the program may only be
 * pausing. By the time a person has filled it, further keys are lost, as the manual says. */
static void scan_keyboard(SuperBrain *sb)
{
    SbKeyboard *keyboard = &sb->keyboard;
    uint8_t *ram = sb->ram;
    bool full = ram[SB_KEY_COUNT] >= TYPE_AHEAD && keyboard->code != SB_KEY_CTRL_1;
    if (!keyboard->strobe || !keyboard->held || (full && sb->builtin.frames_unread < SB_LONGEST_PAUSE))
        return;
    keyboard->strobe = false;
    uint8_t code = sb_keyboard_read(keyboard);
    if (full || ram[SB_KEY_CLICK])
        sb_terminal_ring(sb, full ? SB_BELL_LENGTH : SB_CLICK_LENGTH);
    if (code == SB_KEY_CTRL_1) {
        ram[SB_KEY_COUNT] = ram[SB_NEXT_KEY] = 0;
        cpm_take_held_key(&sb->builtin.system.cpm);
    } else if (!full) {
        ram[SB_KEY_BUFFER + (ram[SB_FIRST_KEY] + ram[SB_KEY_COUNT]++) % TYPE_AHEAD] = code;
    }
}

static void send_break(SuperBrain *sb, bool on)
{
    i8251_write(&sb->serial.ports[SB_MAIN].usart, I8251_CONTROL,
                (uint8_t)((sb->ram[SB_MAIN_COMMAND] & ~I8251_BREAK) | (on ? I8251_BREAK : 0)));
}

/* The keypad's table may give an arrow's own code, which then has its usual meaning. */
static uint8_t meaning_of(const uint8_t *ram, uint8_t code)
{
    const uint8_t *on_keypad = memchr(keypad_codes, code, SB_KEYPAD_KEYS);
    if (on_keypad)
        code = ram[SB_KEYPAD + (on_keypad - keypad_codes)];
    const uint8_t *arrow = memchr(keypad_codes, code, sizeof arrow_meanings);
    return arrow ? arrow_meanings[arrow - keypad_codes] : code;
}

int32_t sb_type_ahead_take(SuperBrain *sb)
{
    uint8_t *ram = sb->ram, code = ram[SB_NEXT_KEY];
    ram[SB_NEXT_KEY] = 0;
    if (code)
        return code;
    if (!ram[SB_KEY_COUNT])
        return CPM_WAIT;
    ram[SB_KEY_COUNT]--;
    sb->builtin.frames_unread = 0;
    sb->cpu.cycles += KEY_CYCLES;
    code = meaning_of(ram, ram[SB_KEY_BUFFER + ram[SB_FIRST_KEY]++ % TYPE_AHEAD]);
    if (!code)
        ram[SB_PAGE_LOCK] = !ram[SB_PAGE_LOCK];
    if (code == SB_KEY_BREAK) {
        ram[SB_BREAK_FRAMES] = BREAK_FRAMES;
        send_break(sb, true);
    }
    return code;
}

void sb_type_ahead_begin_frame(SuperBrain *sb)
{
    uint8_t *ram = sb->ram;
    if (ram[SB_BREAK_FRAMES] && !--ram[SB_BREAK_FRAMES])
        send_break(sb, false);
    if (!ram[SB_KEY_COUNT])
        sb->builtin.frames_unread = 0;
    else if (sb->builtin.frames_unread < SB_LONGEST_PAUSE)
        sb->builtin.frames_unread++;
    if (sb->builtin.in_service)
        scan_keyboard(sb);
}
