#include "machines/hp125/tpu/tpu.h"

/* The functions that are a two-character sequence, by its letter. */
static const uint8_t letters[DO_SHOW_LABELS + HP_LABEL_SETS] = {
    [DO_HOME_UP] = 'h',        [DO_HOME_DOWN] = 'F',        [DO_ROLL_DOWN] = 'T',    [DO_ROLL_UP] = 'S',
    [DO_CURSOR_UP] = 'A',      [DO_CURSOR_LEFT] = 'D',      [DO_CURSOR_RIGHT] = 'C', [DO_CURSOR_DOWN] = 'B',
    [DO_INSERT_OFF] = 'R',     [DO_DELETE_CHARACTER] = 'P', [DO_BACK_TAB] = 'i',     [DO_CLEAR_LINE] = 'K',
    [DO_CLEAR_DISPLAY] = 'J',  [DO_INSERT_ON] = 'Q',        [DO_INSERT_LINE] = 'L',  [DO_DELETE_LINE] = 'M',
    [DO_NEXT_PAGE] = 'U',      [DO_PREVIOUS_PAGE] = 'V',    [DO_SET_TAB] = '1',      [DO_CLEAR_TAB] = '2',
    [DO_CLEAR_ALL_TABS] = '3', [DO_LEFT_MARGIN] = '4',      [DO_RIGHT_MARGIN] = '5', [DO_CLEAR_MARGINS] = '9',
    [DO_TERMINAL_TEST] = 'z',  [DO_DATACOMM_TEST] = 'x',
};

/* Strap A has the cursor and editing keys sent to the remote computer, which may echo them. */
static void do_sequence(Tpu *tpu, HpFunction function)
{
    if (tpu->settings.of[SET_TRANSMIT_FUNCTIONS] && function <= DO_CLEAR_MARGINS) {
        hp_tpu_type(tpu, ASCII_ESCAPE);
        hp_tpu_type(tpu, letters[function]);
    } else if (tpu->display_functions) {
        hp_tpu_show(tpu, ASCII_ESCAPE);
        hp_tpu_show(tpu, letters[function]);
    } else {
        hp_tpu_do_short_sequence(tpu, FROM_TERMINAL, letters[function]);
    }
}

/* --- ENTER and RETURN --- */

/* The cursor is left where the text begins, so that the remote computer's echo falls on top of it. */
static void enter(Tpu *tpu)
{
    tpu->modify_line = false;
    if (tpu->settings.of[SET_MODE] == MODE_LOCAL) {
        hp_tpu_start_copy(tpu, HP_SOURCES, COPY_MEMORY);
        return;
    }
    uint8_t start = hp_display_line(&tpu->display)->text_start;
    hp_display_to_column(&tpu->display, start ? start - 1 : tpu->settings.of[SET_START_COLUMN]);
    hp_tpu_reply(tpu, FROM_KEYBOARD, REPLY_ENTER);
}

static void type_return_character(Tpu *tpu, uint8_t character)
{
    hp_tpu_type(tpu, character);
    if (character == '\r' && tpu->settings.of[SET_AUTO_LINE_FEED])
        hp_tpu_type(tpu, '\n');
}

static void press_return(Tpu *tpu)
{
    if (hp_tpu_is_modifying(tpu)) {
        enter(tpu);
        return;
    }
    tpu->overwrite_latch = tpu->settings.of[SET_SPACE_OVERWRITE];
    type_return_character(tpu, tpu->settings.of[SET_RETURN_FIRST]);
    if (tpu->settings.of[SET_RETURN_SECOND] != ' ')
        type_return_character(tpu, tpu->settings.of[SET_RETURN_SECOND]);
}

/* --- Modes --- */

static bool refuse_if(Tpu *tpu, bool locked)
{
    if (locked)
        hp_tpu_complain(tpu, "*This function LOCKED");
    return locked;
}

static void set_and_keep(Tpu *tpu, HpSetting setting, uint8_t value)
{
    if (refuse_if(tpu, tpu->configuration_locked))
        return;
    hp_tpu_set(tpu, setting, value);
    tpu->cmos.of[setting] = value;
    hp_remember_settings(tpu->world, &tpu->cmos);
}

static void toggle_mode(Tpu *tpu, HpMode mode)
{
    if (!refuse_if(tpu, !hp_tpu_routes_are_usual(tpu)))
        set_and_keep(tpu, SET_MODE, (uint8_t)(tpu->settings.of[SET_MODE] == mode ? MODE_LOCAL : mode));
}

static void load_system(Tpu *tpu)
{
    if (tpu->settings.of[SET_MODE] != MODE_OP_SYS)
        set_and_keep(tpu, SET_MODE, MODE_OP_SYS);
    if (tpu->settings.of[SET_MODE] == MODE_OP_SYS)
        hp_tpu_load_system(tpu);
}

static void open_config_menu(Tpu *tpu)
{
    if (!hp_tpu_routes_are_usual(tpu))
        hp_tpu_complain(tpu, "*Device routing pending");
    else if (!refuse_if(tpu, tpu->configuration_locked))
        hp_tpu_open_menu(tpu, MENU_CONFIG);
}

static void toggle_user_keys(HpLabels *labels)
{
    bool goes_back = labels->shown && labels->set == LABELS_USER;
    hp_show_labels(labels, goes_back ? (HpLabelSet)labels->last_system_set : LABELS_USER);
}

/* --- Enhancing from the keyboard --- */

static uint8_t chosen_enhancement(const Tpu *tpu)
{
    return (uint8_t)(tpu->settings.of[SET_ENHANCEMENT] + 1);
}

static void mark_character(Tpu *tpu, uint8_t enhancement)
{
    hp_display_mark(&tpu->display, tpu->display.column, tpu->display.column, enhancement);
    hp_display_advance(&tpu->display);
}

/* --- Printers --- */

static bool require_fitted(Tpu *tpu, uint32_t printer)
{
    bool fitted = tpu->settings.of[SET_HAS_PORT2_PRINTER + printer];
    if (!fitted)
        hp_tpu_complain(tpu, "*Nonexistent printer");
    return fitted;
}

static void toggle_printer(Tpu *tpu, uint32_t printer)
{
    if (tpu->printing.chosen >> printer & 1 || require_fitted(tpu, printer))
        tpu->printing.chosen ^= (uint8_t)(1U << printer);
}

static void toggle_logging(Tpu *tpu, HpLogging logging)
{
    if (tpu->printing.logging == logging)
        tpu->printing.logging = LOG_NOTHING;
    else if (hp_tpu_require_printer(tpu))
        tpu->printing.logging = (uint8_t)logging;
}

static void toggle_paging(Tpu *tpu, HpPaging paging)
{
    if (require_fitted(tpu, PRINTER_INTERNAL))
        hp_tpu_set_paging(tpu, tpu->printing.paging == paging ? PAGING_CONTINUOUS : paging);
}

static void advance_paper(Tpu *tpu, uint8_t character)
{
    if (hp_tpu_require_printer(tpu))
        hp_tpu_print(tpu, tpu->printing.chosen, character);
}

static void test_printer(Tpu *tpu)
{
    if (!hp_tpu_may_test(tpu) || !require_fitted(tpu, PRINTER_INTERNAL))
        return;
    for (uint32_t character = ' '; character < ASCII_DELETE; character++)
        hp_tpu_print(tpu, TO_INTERNAL, (uint8_t)character);
    hp_tpu_print(tpu, TO_INTERNAL, '\r');
    hp_tpu_print(tpu, TO_INTERNAL, '\n');
}

/* --- All the functions --- */

bool hp_tpu_function_is_on(const Tpu *tpu, HpFunction function)
{
    if (function >= DO_CHOOSE_PRINTER && function < DO_CHOOSE_PRINTER + HP_PRINTERS)
        return tpu->printing.chosen >> (function - DO_CHOOSE_PRINTER) & 1;
    switch (function) {
    case DO_MODIFY_LINE: return tpu->modify_line;
    case DO_MODIFY_ALL: return tpu->modify_all;
    case DO_DISPLAY_FUNCTIONS: return tpu->display_functions;
    case DO_AUTO_LINE_FEED: return tpu->settings.of[SET_AUTO_LINE_FEED];
    case DO_REMOTE_MODE: return tpu->settings.of[SET_MODE] == MODE_REMOTE;
    case DO_OP_SYS_MODE: return tpu->settings.of[SET_MODE] == MODE_OP_SYS;
    case DO_LOG_BOTTOM: return tpu->printing.logging == LOG_BOTTOM;
    case DO_LOG_TOP: return tpu->printing.logging == LOG_TOP;
    case DO_REPORT_PRINT: return tpu->printing.paging == PAGING_REPORT;
    case DO_METRIC_PRINT: return tpu->printing.paging == PAGING_METRIC;
    case DO_LITERAL_KEYS: return tpu->menu.literal;
    default: return false;
    }
}

static void do_single_function(Tpu *tpu, HpFunction function)
{
    switch (function) {
    case DO_ENTER: enter(tpu); break;
    case DO_RETURN: press_return(tpu); break;
    case DO_BREAK: hp_tpu_send_break(tpu); break;
    case DO_SOFT_RESET: hp_tpu_soft_reset(tpu); break;
    case DO_HARD_RESET: hp_tpu_hard_reset(tpu); break;
    case DO_LOAD_SYSTEM: load_system(tpu); break;

    case DO_AIDS: hp_show_labels(&tpu->labels, LABELS_AIDS); break;
    case DO_MODES: hp_show_labels(&tpu->labels, LABELS_MODES); break;
    case DO_USER_KEYS: toggle_user_keys(&tpu->labels); break;
    case DO_HIDE_LABELS: hp_hide_labels(&tpu->labels); break;
    case DO_SOFTKEY_MENU: hp_tpu_open_menu(tpu, MENU_SOFTKEYS); break;
    case DO_CONFIG_MENU: open_config_menu(tpu); break;

    case DO_MODIFY_LINE: tpu->modify_line = !tpu->modify_line; break;
    case DO_MODIFY_ALL: tpu->modify_all = !tpu->modify_all; break;
    case DO_DISPLAY_FUNCTIONS: tpu->display_functions = !tpu->display_functions; break;
    case DO_AUTO_LINE_FEED:
        set_and_keep(tpu, SET_AUTO_LINE_FEED, !hp_tpu_function_is_on(tpu, function));
        break;
    case DO_START_COLUMN: set_and_keep(tpu, SET_START_COLUMN, tpu->display.column); break;
    case DO_REMOTE_MODE: toggle_mode(tpu, MODE_REMOTE); break;
    case DO_OP_SYS_MODE: toggle_mode(tpu, MODE_OP_SYS); break;

    case DO_ENHANCE_CHARACTER: mark_character(tpu, chosen_enhancement(tpu)); break;
    case DO_ENHANCE_LINE: hp_display_mark(&tpu->display, 0, HP_LAST_COLUMN, chosen_enhancement(tpu)); break;
    case DO_REMOVE_ENHANCEMENT: mark_character(tpu, 0); break;

    case DO_LOG_BOTTOM: toggle_logging(tpu, LOG_BOTTOM); break;
    case DO_LOG_TOP: toggle_logging(tpu, LOG_TOP); break;
    case DO_REPORT_PRINT: toggle_paging(tpu, PAGING_REPORT); break;
    case DO_METRIC_PRINT: toggle_paging(tpu, PAGING_METRIC); break;
    case DO_ADVANCE_PAGE: advance_paper(tpu, '\f'); break;
    case DO_ADVANCE_LINE: advance_paper(tpu, '\n'); break;
    case DO_COPY_ALL: hp_tpu_start_copy(tpu, HP_SOURCES, COPY_ALL); break;
    case DO_COPY_PAGE: hp_tpu_start_copy(tpu, HP_SOURCES, COPY_PAGE); break;
    case DO_COPY_LINE: hp_tpu_start_copy(tpu, HP_SOURCES, COPY_LINE); break;

    case DO_PRINTER_TEST: test_printer(tpu); break;
    case DO_POWER_ON_TEST:
        if (hp_tpu_may_test(tpu))
            hp_tpu_hard_reset(tpu);
        break;
    default: hp_tpu_beep(tpu); break; /* a key for a modem, or for keycode mode alone */
    }
}

void hp_tpu_do_function(Tpu *tpu, HpFunction function)
{
    if (letters[function])
        do_sequence(tpu, function);
    else if (function >= DO_SHOW_LABELS)
        hp_show_labels(&tpu->labels, (HpLabelSet)(function - DO_SHOW_LABELS));
    else if (function >= DO_CHOOSE_PRINTER && function < DO_CHOOSE_PRINTER + HP_PRINTERS)
        toggle_printer(tpu, function - DO_CHOOSE_PRINTER);
    else if (function >= DO_USER_KEY && function <= DO_LAST_KEYCODE)
        hp_tpu_press_softkey(tpu, (uint8_t)(function - DO_USER_KEY));
    else
        do_single_function(tpu, function);
}
