/* What the keys that type no character do, and the system's own sets of softkey labels. The manual names most
 * of those softkeys but shows no set, so their places are ours. */
#ifndef MACHINES_HP125_TPU_FUNCTIONS_H
#define MACHINES_HP125_TPU_FUNCTIONS_H

#include "core/base/state.h"

typedef struct Tpu Tpu;

/* Up to DO_LAST_KEYCODE these are the keycodes of appendix A. */
typedef enum HpFunction {
    DO_NOTHING,
    DO_HOME_UP = 0x80,
    DO_HOME_DOWN,
    DO_ROLL_DOWN,
    DO_ROLL_UP,
    DO_CURSOR_UP,
    DO_CURSOR_LEFT,
    DO_CURSOR_RIGHT,
    DO_CURSOR_DOWN,
    DO_INSERT_OFF,
    DO_DELETE_CHARACTER,
    DO_SOFTKEY_MENU,
    DO_ENTER,
    DO_BACK_TAB,
    DO_RETURN = 0x8E,
    DO_HIDE_LABELS,
    DO_CLEAR_LINE,
    DO_BREAK,
    DO_CLEAR_DISPLAY,
    DO_INSERT_ON = 0x94,
    DO_INSERT_LINE = 0x96, /* missing from the table; this is the unused code next to its partner */
    DO_DELETE_LINE,
    DO_AIDS,
    DO_MODES,
    DO_USER_KEYS,
    DO_NEXT_PAGE,
    DO_PREVIOUS_PAGE,
    DO_START_COLUMN = 0xA0,
    DO_SET_TAB,
    DO_CLEAR_TAB,
    DO_CLEAR_ALL_TABS,
    DO_LEFT_MARGIN,
    DO_RIGHT_MARGIN,
    DO_CLEAR_MARGINS,
    DO_CONFIG_MENU,
    DO_ENHANCE_CHARACTER,
    DO_ENHANCE_LINE,
    DO_REMOVE_ENHANCEMENT,
    DO_START_REPEAT,
    DO_STOP_REPEAT,
    DO_MODIFY_LINE,
    DO_MODIFY_ALL,
    DO_TERMINAL_TEST,
    DO_MODEM_DIAL,
    DO_DISPLAY_FUNCTIONS,
    DO_AUTO_LINE_FEED,
    DO_REMOTE_MODE,
    DO_OP_SYS_MODE,
    DO_LOG_BOTTOM,
    DO_LOG_TOP,
    DO_REPORT_PRINT,
    DO_METRIC_PRINT,
    DO_ADVANCE_PAGE,
    DO_ADVANCE_LINE,
    DO_COPY_ALL,
    DO_COPY_PAGE,
    DO_COPY_LINE,
    DO_USER_KEY = 0xD8, /* f2 to f8 follow */
    DO_LAST_KEYCODE = DO_USER_KEY + 7,

    DO_SOFT_RESET,
    DO_HARD_RESET,
    DO_LOAD_SYSTEM,
    DO_POWER_ON_TEST,
    DO_DATACOMM_TEST,
    DO_PRINTER_TEST,
    DO_CHOOSE_PRINTER, /* one for each HpPrinter */

    /* These are for the menus. */
    DO_SAVE_CONFIG = DO_CHOOSE_PRINTER + 3,
    DO_NEXT_CHOICE,
    DO_PREVIOUS_CHOICE,
    DO_DEFAULT_VALUES,
    DO_LITERAL_KEYS,
    DO_LEAVE_MENU,

    DO_SHOW_LABELS /* one for each HpLabelSet */
} HpFunction;

typedef enum HpLabelSet {
    LABELS_USER,
    LABELS_MODES,
    LABELS_AIDS,
    LABELS_PRINTER_CONTROL,
    LABELS_PRINTER_MODES,
    LABELS_TO_DEVICES,
    LABELS_MARGINS,
    LABELS_SERVICE,
    LABELS_ENHANCE,
    LABELS_SOFTKEY_MENU, /* these two cover the chosen set while their menu is open */
    LABELS_CONFIG_MENU,
    HP_LABEL_SETS
} HpLabelSet;

/* For the star on a label. */
bool hp_tpu_function_is_on(const Tpu *tpu, HpFunction function);
void hp_tpu_do_function(Tpu *tpu, HpFunction function);

#endif
