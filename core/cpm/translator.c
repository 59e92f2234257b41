#include "core/cpm/translator.h"

#include "core/base/ascii.h"
#include "core/cpm/cpm.h"

#include <string.h>

/* Programs for the Kaypro set its arrow keys in a table here: up, down, left, right. */
enum { KAYPRO_ARROWS_IN_BIOS = 0x35, BYTE_CYCLES = 60 };

static bool is_foreign(TerminalChoice terminal)
{
    return terminal != TERMINAL_AUTO && terminal != TERMINAL_NATIVE;
}

static int32_t call_machine(Cpm *cpm, BiosEntry entry, uint8_t value)
{
    return cpm->machine->character_io(cpm->owner, entry, value);
}

static void imitate(CpmTranslator *translator, TerminalChoice terminal, uint8_t byte)
{
    (terminal == TERMINAL_VT52   ? vt52_receive
     : terminal == TERMINAL_ANSI ? ansi_receive
                                 : adm3a_receive)(&translator->foreign, byte & ASCII_BITS);
}

static void play_log(CpmTranslator *translator, TerminalChoice terminal)
{
    for (uint32_t i = 0; i < translator->logged; i++)
        imitate(translator, terminal, translator->log[i]);
    translator->logged = 0;
}

static void finish_command(CpmTranslator *translator)
{
    Foreign *foreign = &translator->foreign;
    if (translator->lost_track || translator->logged)
        grid_clear(&foreign->grid);
    foreign->grid.look = 0;
    foreign->grid.cursor_hidden = false;
    foreign->modes = (ForeignModes){0};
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
        if (!is_foreign(translator->terminal))
            return true;
        if (painter_paint(painter, &translator->foreign.grid, cpm->machine->dialect))
            continue;
        if (!translator->ending)
            return true;
        painter_end(painter, cpm->machine->dialect);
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
        play_log(translator, translator->detector.speaks_ansi ? TERMINAL_ANSI : TERMINAL_ADM3A);
    if (translator->logged == 0 && is_plain_text(byte))
        imitate(translator, TERMINAL_ADM3A, byte);
    else
        translator->log[translator->logged++] = byte;
}

static TerminalChoice judge(Cpm *cpm, Detector *detector, uint8_t byte)
{
    if (!cpm->translator.in_command)
        return is_plain_text(byte) ? TERMINAL_AUTO : TERMINAL_NATIVE;
    if (cpm->world->terminal == TERMINAL_AUTO)
        return detector_watch(detector, cpm->machine->dialect, byte);
    return is_plain_text(byte) ? TERMINAL_AUTO : cpm->world->terminal;
}

static void take_over(Cpm *cpm, TerminalChoice terminal, uint8_t byte)
{
    CpmTranslator *translator = &cpm->translator;
    translator->terminal = terminal;
    play_log(translator, terminal);
    imitate(translator, terminal, byte);
    painter_begin(&translator->painter, &translator->foreign.grid, cpm->machine->dialect);
    paint(cpm);
}

/* Nothing is noted of a byte until the machine has taken it, since one that must wait comes again. */
static int32_t watch(Cpm *cpm, uint8_t byte)
{
    CpmTranslator *translator = &cpm->translator;
    Detector detector = translator->detector;
    TerminalChoice verdict = judge(cpm, &detector, byte);
    if (is_foreign(verdict)) {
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
    imitate(translator, translator->terminal, byte);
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
                                                     : queue_pop(&cpm->translator.foreign.input);
}

int32_t cpm_character_entry(Cpm *cpm, BiosEntry entry, uint8_t value)
{
    if (!cpm->machine->dialect || entry < BIOS_CONST || entry > BIOS_CONOUT)
        return call_machine(cpm, entry, value);
    if (!paint(cpm))
        return CPM_WAIT;
    if (entry == BIOS_CONOUT)
        return output(cpm, value);
    return cpm->translator.foreign.input.count ? input(cpm, entry) : call_machine(cpm, entry, value);
}

void cpm_translator_find_bios(Cpm *cpm, CpmAddress bios)
{
    CpmTranslator *translator = &cpm->translator;
    translator->kaypro_table = (CpmAddress){bios.segment, (uint16_t)(bios.offset + KAYPRO_ARROWS_IN_BIOS)};
    cpm_copy_from_guest(cpm, translator->kaypro_arrows, translator->kaypro_table, TRANSLATOR_ARROWS);
}

static void type_arrow(Cpm *cpm, TerminalChoice terminal, uint32_t arrow)
{
    Foreign *foreign = &cpm->translator.foreign;
    uint8_t table[TRANSLATOR_ARROWS];
    cpm_copy_from_guest(cpm, table, cpm->translator.kaypro_table, sizeof table);
    if (cpm->translator.sign_on.wants_wordstar_keys) {
        queue_push(&foreign->input, (uint8_t) "\5\30\23\4"[arrow]); /* Ctrl-E, X, S and D */
        return;
    }
    if (terminal == TERMINAL_ADM3A) {
        bool is_set = memcmp(table, cpm->translator.kaypro_arrows, sizeof table) != 0;
        queue_push(&foreign->input, is_set ? table[arrow] : (uint8_t) "\v\n\b\f"[arrow]);
        return;
    }
    foreign_answer(foreign, terminal == TERMINAL_VT52         ? "\33"
                            : foreign->modes.application_keys ? "\33O"
                                                              : "\33[");
    queue_push(&foreign->input, (uint8_t) "ABDC"[arrow]);
}

bool cpm_translate_key(Cpm *cpm, Key key)
{
    CpmTranslator *translator = &cpm->translator;
    TerminalChoice terminal =
        translator->terminal == TERMINAL_AUTO ? cpm->world->terminal : translator->terminal;
    bool is_known_editor = terminal == TERMINAL_AUTO && translator->sign_on.wants_wordstar_keys;
    bool has_other_arrows = is_foreign(terminal) || (is_known_editor && !key.modifiers);
    if (translator->in_command && has_other_arrows && key.code >= KEY_UP && key.code <= KEY_RIGHT) {
        type_arrow(cpm, terminal, key.code - KEY_UP);
        return true;
    }
    /* What is typed after an arrow must not overtake it. */
    return translator->foreign.input.count && key.code <= ASCII_LAST &&
           queue_push(&translator->foreign.input, (uint8_t)key.code);
}

void cpm_translator_end_command(Cpm *cpm)
{
    CpmTranslator *translator = &cpm->translator;
    translator->in_command = false;
    translator->ending = true;
    if (!is_foreign(translator->terminal))
        finish_command(translator);
}

void cpm_translator_begin_command(Cpm *cpm)
{
    cpm_translator_end_command(cpm);
    cpm->translator.in_command = true;
    cpm_translator_find_bios(cpm, cpm_system_address(cpm, cpm->machine->bios_address));
}

void cpm_translator_stay_native(Cpm *cpm)
{
    cpm->translator.terminal = TERMINAL_NATIVE;
    cpm->translator.lost_track = true;
}

void cpm_translator_state(CpmTranslator *translator, State *state)
{
    translator->terminal = (TerminalChoice)state_field(state, translator->terminal, TERMINAL_ANSI);
    state_bool(state, &translator->in_command);
    state_bool(state, &translator->ending);
    state_bool(state, &translator->lost_track);
    cpm_address_state(&translator->kaypro_table, state);
    state_bytes(state, translator->kaypro_arrows, sizeof translator->kaypro_arrows);
    state_bytes(state, translator->log, sizeof translator->log);
    state_u16_upto(state, &translator->logged, TRANSLATOR_LOG_SIZE);
    detector_state(&translator->detector, state);
    sign_on_state(&translator->sign_on, state);
    foreign_state(&translator->foreign, state);
    painter_state(&translator->painter, state);
}
