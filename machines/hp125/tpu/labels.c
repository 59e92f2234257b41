#include "machines/hp125/tpu/labels.h"

#include "machines/hp125/tpu/tpu.h"

static const HpLabel sets[HP_LABEL_SETS][HP_SOFTKEYS] = {
    [LABELS_MODES] = {{"MODIFY", "LINE", DO_MODIFY_LINE},
                      {"MODIFY", "ALL", DO_MODIFY_ALL},
                      {"TERMINAL", "TEST", DO_TERMINAL_TEST},
                      {"REMOTE", "MODE", DO_REMOTE_MODE},
                      {"LOCAL", "OP SYS", DO_OP_SYS_MODE},
                      {"LOAD", "OP SYS", DO_LOAD_SYSTEM},
                      {"DISPLAY", "FUNCTNS", DO_DISPLAY_FUNCTIONS},
                      {"AUTO", "LF", DO_AUTO_LINE_FEED}},
    [LABELS_AIDS] = {{"printer", "control", DO_SHOW_LABELS + LABELS_PRINTER_CONTROL},
                     {"margins/", "tabs/col", DO_SHOW_LABELS + LABELS_MARGINS},
                     {"service", "keys", DO_SHOW_LABELS + LABELS_SERVICE},
                     {"printer", "modes", DO_SHOW_LABELS + LABELS_PRINTER_MODES},
                     {"enhance", "select", DO_SHOW_LABELS + LABELS_ENHANCE},
                     [7] = {"config", "", DO_CONFIG_MENU}},
    [LABELS_PRINTER_CONTROL] = {{"printer", "modes", DO_SHOW_LABELS + LABELS_PRINTER_MODES},
                                {"\"to\"", "devices", DO_SHOW_LABELS + LABELS_TO_DEVICES},
                                [3] = {"ADVANCE", "PAGE", DO_ADVANCE_PAGE},
                                {"ADVANCE", "LINE", DO_ADVANCE_LINE},
                                {"COPY", "ALL", DO_COPY_ALL},
                                {"COPY", "PAGE", DO_COPY_PAGE},
                                {"COPY", "LINE", DO_COPY_LINE}},
    [LABELS_PRINTER_MODES] = {{"printer", "control", DO_SHOW_LABELS + LABELS_PRINTER_CONTROL},
                              {"\"to\"", "devices", DO_SHOW_LABELS + LABELS_TO_DEVICES},
                              {"LOG", "BOTTOM", DO_LOG_BOTTOM},
                              {"LOG", "TOP", DO_LOG_TOP},
                              [6] = {"REPORT", "PRINT", DO_REPORT_PRINT},
                              {"METRIC", "PRINT", DO_METRIC_PRINT}},
    [LABELS_TO_DEVICES] = {{"printer", "control", DO_SHOW_LABELS + LABELS_PRINTER_CONTROL},
                           {"TO", "PORT 2", DO_CHOOSE_PRINTER + PRINTER_PORT2},
                           {"TO", "HP-IB", DO_CHOOSE_PRINTER + PRINTER_HPIB},
                           {"TO", "INT PRT", DO_CHOOSE_PRINTER + PRINTER_INTERNAL}},
    [LABELS_MARGINS] = {{"START", "COLUMN", DO_START_COLUMN},
                        {"SET", "TAB", DO_SET_TAB},
                        {"CLEAR", "TAB", DO_CLEAR_TAB},
                        {"CLR ALL", "TABS", DO_CLEAR_ALL_TABS},
                        {"LEFT", "MARGIN", DO_LEFT_MARGIN},
                        {"RIGHT", "MARGIN", DO_RIGHT_MARGIN},
                        {"CLR ALL", "MARGINS", DO_CLEAR_MARGINS}},
    [LABELS_SERVICE] = {{"POWER ON", "TEST", DO_POWER_ON_TEST},
                        [2] = {"MODEM", "DIAL", DO_MODEM_DIAL},
                        [4] = {"TERMINAL", "TEST", DO_TERMINAL_TEST},
                        [6] = {"DATACOMM", "TEST", DO_DATACOMM_TEST},
                        {"INT PRT", "TEST", DO_PRINTER_TEST}},
    [LABELS_ENHANCE] = {{"ENHANCE", "CHAR", DO_ENHANCE_CHARACTER},
                        {"ENHANCE", "LINE", DO_ENHANCE_LINE},
                        {"REMOVE", "ENHANCE", DO_REMOVE_ENHANCEMENT}},
    [LABELS_SOFTKEY_MENU] = {[1] = {"NEXT", "CHOICE", DO_NEXT_CHOICE},
                             {"PREVIOUS", "CHOICE", DO_PREVIOUS_CHOICE},
                             {"DEFAULT", "VALUES", DO_DEFAULT_VALUES},
                             [6] = {"DISPLAY", "FUNCTNS", DO_LITERAL_KEYS},
                             {"EXIT", "", DO_LEAVE_MENU}},
    [LABELS_CONFIG_MENU] = {{"SAVE", "CONFIG", DO_SAVE_CONFIG},
                            {"NEXT", "CHOICE", DO_NEXT_CHOICE},
                            {"PREVIOUS", "CHOICE", DO_PREVIOUS_CHOICE},
                            {"DEFAULT", "VALUES", DO_DEFAULT_VALUES},
                            [6] = {"DISPLAY", "FUNCTNS", DO_LITERAL_KEYS},
                            {"EXIT", "", DO_LEAVE_MENU}},
};

void hp_show_labels(HpLabels *labels, HpLabelSet set)
{
    if (labels->locked)
        return;
    labels->set = (uint8_t)set;
    labels->shown = true;
    if (set != LABELS_USER)
        labels->last_system_set = (uint8_t)set;
}

void hp_hide_labels(HpLabels *labels)
{
    if (labels->locked)
        return;
    labels->set = LABELS_USER;
    labels->shown = false;
}

const HpLabel *hp_tpu_system_label(const Tpu *tpu, size_t key)
{
    if (tpu->menu.kind != MENU_NONE)
        return &sets[tpu->menu.kind == MENU_CONFIG ? LABELS_CONFIG_MENU : LABELS_SOFTKEY_MENU][key];
    return tpu->labels.set == LABELS_USER ? NULL : &sets[tpu->labels.set][key];
}

void hp_labels_state(HpLabels *labels, State *state)
{
    state_u8_upto(state, &labels->set, LABELS_ENHANCE);
    state_u8_upto(state, &labels->last_system_set, LABELS_ENHANCE);
    state_bool(state, &labels->shown);
    state_bool(state, &labels->locked);
}
