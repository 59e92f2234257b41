#include "core/cpm/translator.h"

#include "core/base/ascii.h"
#include "core/cpm/cpm.h"
#include "core/terminal/adm3a.h"
#include "core/terminal/ansi.h"

#include <string.h>

/* Programs for the Kaypro set its arrow keys in a table here: up, down, left, right. */
enum { KAYPRO_ARROWS_IN_BIOS = 0x35, BYTE_CYCLES = 60 };

static bool is_imitated(uint8_t terminal)
{
    return terminal != TERMINAL_AUTO && terminal != TERMINAL_NATIVE;
}

static int32_t call_machine(Cpm *cpm, BiosEntry entry, uint8_t value)
{
    return cpm->machine->character_io(cpm->owner, entry, value);
}

static void imitate(CpmTranslator *translator, uint8_t byte)
{
    terminals[translator->terminal].receive(&translator->guest, byte & ASCII_BITS);
}

static void play_log(CpmTranslator *translator, void (*receive)(GuestTerminal *terminal, uint8_t byte))
{
    for (uint32_t i = 0; i < translator->logged; i++)
        receive(&translator->guest, translator->log[i] & ASCII_BITS);
    translator->logged = 0;
}

static void finish_command(CpmTranslator *translator)
{
    GuestTerminal *guest = &translator->guest;
    if (translator->lost_track || translator->logged)
        grid_clear(&guest->grid);
    guest->grid.attributes = 0;
    guest->grid.cursor_hidden = false;
    guest->modes = (GuestTerminalModes){0};
    translator->detector = (Detector){0};
    translator->sign_on = (SignOn){0};
    translator->terminal = TERMINAL_AUTO;
    translator->logged = 0;
    translator->ending = translator->lost_track = false;
}

/* False if the machine makes us wait before its screen is up to date. */
static bool paint(Cpm *cpm)
{
    CpmTranslator *translator = &cpm->translator;
    Painter *painter = &translator->painter;
    for (;;) {
        for (; painter->codes.count; queue_pop(&painter->codes))
            if (*cpm->clock >= cpm->deadline ||
                call_machine(cpm, BIOS_CONOUT, (uint8_t)queue_peek(&painter->codes)) == CPM_WAIT)
                return false;
        if (!is_imitated(translator->terminal))
            return true;
        if (painter_paint(painter, &translator->guest.grid, cpm->machine->native_codes))
            continue;
        if (!translator->ending)
            return true;
        painter_end(painter, cpm->machine->native_codes);
        finish_command(translator);
    }
}

static bool is_plain_text(uint8_t byte)
{
    return byte >= ' ' || byte == '\r' || byte == '\n' || byte == '\b' || byte == '\t' || byte == '\a' ||
           byte == 0;
}

static void keep(CpmTranslator *translator, uint8_t byte)
{
    if (translator->logged == TRANSLATOR_LOG_SIZE)
        play_log(translator, translator->detector.speaks_ansi ? ansi_receive : adm3a_receive);
    if (translator->logged == 0 && is_plain_text(byte))
        adm3a_receive(&translator->guest, byte & ASCII_BITS);
    else
        translator->log[translator->logged++] = byte;
}

static uint8_t judge(Cpm *cpm, Detector *detector, uint8_t byte)
{
    if (!cpm->translator.in_command)
        return is_plain_text(byte) ? TERMINAL_AUTO : TERMINAL_NATIVE;
    if (cpm->world->terminal == TERMINAL_AUTO)
        return detector_watch(detector, cpm->machine->native_codes, byte);
    return is_plain_text(byte) ? TERMINAL_AUTO : cpm->world->terminal;
}

static void take_over(Cpm *cpm, uint8_t terminal, uint8_t byte)
{
    CpmTranslator *translator = &cpm->translator;
    translator->terminal = terminal;
    play_log(translator, terminals[terminal].receive);
    imitate(translator, byte);
    painter_begin(&translator->painter, &translator->guest.grid, cpm->machine->native_codes);
    paint(cpm);
}

/* Nothing is noted of a byte until the machine has taken it, since one that must wait comes again. */
static int32_t watch(Cpm *cpm, uint8_t byte)
{
    CpmTranslator *translator = &cpm->translator;
    Detector detector = translator->detector;
    uint8_t verdict = judge(cpm, &detector, byte);
    if (is_imitated(verdict)) {
        take_over(cpm, verdict, byte);
        return 0;
    }
    int32_t answer = call_machine(cpm, BIOS_CONOUT, byte);
    if (answer == CPM_WAIT)
        return answer;
    translator->detector = detector;
    sign_on_watch(&translator->sign_on, byte & ASCII_BITS);
    if (verdict == TERMINAL_NATIVE || answer >= CPM_GUEST_DRIVER)
        cpm_translator_stay_native(cpm);
    else
        keep(translator, byte);
    return answer;
}

static int32_t output(Cpm *cpm, uint8_t byte)
{
    CpmTranslator *translator = &cpm->translator;
    if (translator->terminal == TERMINAL_AUTO)
        return watch(cpm, byte);
    if (translator->terminal == TERMINAL_NATIVE)
        return call_machine(cpm, BIOS_CONOUT, byte);
    cpm_spend(cpm, BYTE_CYCLES);
    sign_on_watch(&translator->sign_on, byte & ASCII_BITS);
    imitate(translator, byte);
    paint(cpm);
    return 0;
}

/* Keys in the machine's own buffer are the older ones. */
static int32_t input(Cpm *cpm, BiosEntry entry)
{
    int32_t waiting = call_machine(cpm, BIOS_CONST, 0);
    if (waiting == CPM_WAIT)
        return waiting;
    if (entry == BIOS_CONST)
        return CPM_READY;
    return waiting > 0 && waiting < CPM_GUEST_DRIVER ? call_machine(cpm, BIOS_CONIN, 0)
                                                     : queue_pop(&cpm->translator.guest.input);
}

int32_t cpm_character_entry(Cpm *cpm, BiosEntry entry, uint8_t value)
{
    if (!cpm->machine->native_codes || entry < BIOS_CONST || entry > BIOS_CONOUT)
        return call_machine(cpm, entry, value);
    if (!paint(cpm))
        return CPM_WAIT;
    if (entry == BIOS_CONOUT)
        return output(cpm, value);
    return cpm->translator.guest.input.count ? input(cpm, entry) : call_machine(cpm, entry, value);
}

void cpm_translator_find_bios(Cpm *cpm, CpmAddress bios)
{
    CpmTranslator *translator = &cpm->translator;
    translator->kaypro_table = (CpmAddress){bios.segment, (uint16_t)(bios.offset + KAYPRO_ARROWS_IN_BIOS)};
    cpm_copy_from_guest(cpm, translator->kaypro_arrows, translator->kaypro_table, TERMINAL_ARROWS);
}

static void type_arrow(Cpm *cpm, const Terminal *terminal, uint32_t arrow)
{
    GuestTerminal *guest = &cpm->translator.guest;
    uint8_t table[TERMINAL_ARROWS];
    cpm_copy_from_guest(cpm, table, cpm->translator.kaypro_table, sizeof table);
    if (cpm->translator.sign_on.wants_wordstar_keys)
        queue_push(&guest->input, (uint8_t) "\5\30\23\4"[arrow]); /* Ctrl-E, X, S and D */
    else if (terminal->has_kaypro_arrows && memcmp(table, cpm->translator.kaypro_arrows, sizeof table) != 0)
        queue_push(&guest->input, table[arrow]);
    else if (guest->modes.application_keys && terminal->application_arrows[arrow])
        guest_terminal_answer(guest, terminal->application_arrows[arrow]);
    else
        guest_terminal_answer(guest, terminal->arrows[arrow]);
}

bool cpm_translate_key(Cpm *cpm, Key key)
{
    CpmTranslator *translator = &cpm->translator;
    uint8_t terminal = translator->terminal == TERMINAL_AUTO ? cpm->world->terminal : translator->terminal;
    bool is_known_editor = terminal == TERMINAL_AUTO && translator->sign_on.wants_wordstar_keys;
    bool has_other_arrows = is_imitated(terminal) || (is_known_editor && !key.modifiers);
    if (translator->in_command && has_other_arrows && key.code >= KEY_UP && key.code <= KEY_RIGHT) {
        type_arrow(cpm, &terminals[terminal], key.code - KEY_UP);
        return true;
    }
    /* What is typed after an arrow must not overtake it. */
    return translator->guest.input.count && key.code <= ASCII_LAST &&
           queue_push(&translator->guest.input, (uint8_t)key.code);
}

void cpm_translator_end_command(Cpm *cpm)
{
    CpmTranslator *translator = &cpm->translator;
    translator->in_command = false;
    translator->ending = true;
    if (!is_imitated(translator->terminal))
        finish_command(translator);
}

void cpm_translator_begin_command(Cpm *cpm)
{
    cpm_translator_end_command(cpm);
    cpm->translator.in_command = true;
    cpm_translator_find_bios(cpm, cpm_system_address(cpm, cpm->bios_address));
}

void cpm_translator_stay_native(Cpm *cpm)
{
    cpm->translator.terminal = TERMINAL_NATIVE;
    cpm->translator.lost_track = true;
}

void cpm_translator_state(CpmTranslator *translator, State *state)
{
    state_u8_upto(state, &translator->terminal, (uint8_t)(terminal_count - 1));
    state_bool(state, &translator->in_command);
    state_bool(state, &translator->ending);
    state_bool(state, &translator->lost_track);
    cpm_address_state(&translator->kaypro_table, state);
    state_bytes(state, translator->kaypro_arrows, sizeof translator->kaypro_arrows);
    state_bytes(state, translator->log, sizeof translator->log);
    state_u16_upto(state, &translator->logged, TRANSLATOR_LOG_SIZE);
    detector_state(&translator->detector, state);
    sign_on_state(&translator->sign_on, state);
    guest_terminal_state(&translator->guest, state);
    painter_state(&translator->painter, state);
}
