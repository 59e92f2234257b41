#include "machines/hp125/tpu/config_menu.h"

#include "machines/hp125/tpu/tpu.h"

#include <stdio.h>

enum { SLOT_WIDTH = 27, NAME_WIDTH = 15, VALUE_WIDTH = 9, HELP_ROW = 22 };

typedef struct Field {
    uint8_t row, slot;
    HpSetting setting;
    const char *name;
    const char *const *choices; /* NULL for a column or a character */
} Field;

static const char *const off_on[] = {"OFF", "ON"};
static const char *const no_yes[] = {"NO", "YES"};
static const char *const rates[] = {"60 Hz", "50 Hz"};
static const char *const cursors[] = {"Line", "Block"};
static const char *const bauds[] = {"300", "600", "1200", "2400", "4800", "9600"};
static const char *const parities[] = {"0's", "1's", "Odd", "Even"};
static const char *const paces[] = {"None", "Xon/Xoff"};
static const char *const enhancements[] = {"Blink", "Inverse", "B+I",   "Underline", "B+U",
                                           "I+U",   "B+I+U",   "Half",  "B+H",       "I+H",
                                           "B+I+H", "U+H",     "B+U+H", "I+U+H",     "B+I+U+H"};

static const struct {
    uint8_t row;
    const char *text;
} headings[] = {{0, "TERMINAL CONFIGURATION"},
                {5, "STRAPS"},
                {9, "DATACOMM"},
                {13, "PRINTERS FITTED"},
                {16, "OPSYS GENERAL LIST DEVICE"}};

static const Field fields[] = {
    {1, 0, SET_LOCAL_ECHO, "LocalEcho", off_on},
    {1, 1, SET_CAPS_LOCK, "CapsLock", off_on},
    {1, 2, SET_CLICK, "KeyClick", off_on},
    {2, 0, SET_50_HERTZ, "FrameRate", rates},
    {2, 1, SET_BLOCK_CURSOR, "Cursor", cursors},
    {2, 2, SET_ENHANCEMENT, "Enhancement", enhancements},
    {3, 0, SET_START_COLUMN, "StartCol", NULL},
    {3, 1, SET_RETURN_FIRST, "ReturnDef", NULL},
    {3, 2, SET_RETURN_SECOND, "followed by", NULL},
    {6, 0, SET_TRANSMIT_FUNCTIONS, "XmitFnctn (A)", no_yes},
    {6, 1, SET_SPACE_OVERWRITE, "SPOW (B)", no_yes},
    {6, 2, SET_INHIBIT_WRAP, "InhEolWrp (C)", no_yes},
    {7, 0, SET_INHIBIT_HANDSHAKE, "InhHndShk (G)", no_yes},
    {7, 1, SET_INHIBIT_DC2, "InhDC2 (H)", no_yes},
    {7, 2, SET_INHIBIT_TEST, "InhSlfTst (L)", no_yes},
    {10, 0, SET_BAUD, "BaudRate", bauds},
    {10, 1, SET_PARITY, "Parity", parities},
    {10, 2, SET_ENQ_ACK, "EnqAck", no_yes},
    {11, 0, SET_OBEY_XOFF, "XmitPace", paces},
    {11, 1, SET_SEND_XOFF, "RecvPace", paces},
    {14, 0, SET_HAS_INTERNAL_PRINTER, "Internal", no_yes},
    {14, 1, SET_HAS_PORT2_PRINTER, "Port 2", no_yes},
    {14, 2, SET_HAS_HPIB_PRINTER, "HP-IB", no_yes},
    {17, 0, SET_LIST_TO_INTERNAL, "Internal", off_on},
    {17, 1, SET_LIST_TO_PORT2, "Port 2", off_on},
    {17, 2, SET_LIST_TO_HPIB, "HP-IB", off_on},
    {18, 0, SET_LIST_TO_DISPLAY, "Display", off_on},
};

uint8_t hp_config_menu_fields(void)
{
    return COUNT(fields);
}

static bool holds_character(const Field *field)
{
    return field->setting == SET_RETURN_FIRST || field->setting == SET_RETURN_SECOND;
}

static void save(Tpu *tpu)
{
    tpu->menu.kind = MENU_NONE;
    if (tpu->configuration_locked) {
        hp_tpu_complain(tpu, "*This function LOCKED");
        return;
    }
    for (const Field *field = fields; field < fields + COUNT(fields); field++)
        tpu->cmos.of[field->setting] = tpu->settings.of[field->setting] = tpu->menu.draft.of[field->setting];
    hp_remember_settings(tpu->world, &tpu->cmos);
}

static void move_vertically(HpMenu *menu, bool down)
{
    uint8_t slot = fields[menu->field].slot;
    do
        menu->field = hp_cycle(menu->field, COUNT(fields), down);
    while (fields[menu->field].slot != slot);
}

void hp_tpu_config_menu_key(Tpu *tpu, uint8_t stroke)
{
    HpMenu *menu = &tpu->menu;
    const Field *field = &fields[menu->field];
    uint8_t *value = &menu->draft.of[field->setting];
    if (stroke <= ASCII_LAST && holds_character(field)) {
        *value = stroke;
        return;
    }
    switch (stroke) {
    case DO_CURSOR_LEFT:
    case DO_CURSOR_RIGHT:
        menu->field = hp_cycle(menu->field, COUNT(fields), stroke == DO_CURSOR_RIGHT);
        break;
    case DO_CURSOR_UP:
    case DO_CURSOR_DOWN: move_vertically(menu, stroke == DO_CURSOR_DOWN); break;
    case ' ':
    case DO_NEXT_CHOICE:
    case DO_PREVIOUS_CHOICE:
        *value = hp_cycle(*value, hp_setting_max(field->setting) + 1U, stroke != DO_PREVIOUS_CHOICE);
        break;
    case DO_DEFAULT_VALUES: menu->draft = hp_default_settings(); break;
    case DO_SAVE_CONFIG: save(tpu); break;
    default: hp_tpu_beep(tpu); break;
    }
}

static uint8_t value_column(const Field *field)
{
    return (uint8_t)(field->slot * SLOT_WIDTH + NAME_WIDTH + 1);
}

static void draw_field(const Field *field, uint8_t value, uint8_t style, Screen *screen)
{
    Cell *cells = &screen->cells[field->row][value_column(field)];
    char text[NAME_WIDTH + 1];
    snprintf(text, sizeof text, "%*s", NAME_WIDTH, field->name);
    hp_draw_text(cells - NAME_WIDTH - 1, text, 0);
    snprintf(text, sizeof text, "%d", value + 1);
    hp_draw_field(cells,
                  field->choices           ? field->choices[value]
                  : holds_character(field) ? ""
                                           : text,
                  VALUE_WIDTH, style);
    if (holds_character(field))
        *cells = hp_cell(value, style);
}

Cursor hp_tpu_draw_config_menu(const Tpu *tpu, Screen *screen)
{
    const Field *current = &fields[tpu->menu.field];
    for (size_t i = 0; i < COUNT(headings); i++)
        hp_draw_text(screen->cells[headings[i].row], headings[i].text, STYLE_UNDERLINE);
    for (const Field *field = fields; field < fields + COUNT(fields); field++)
        draw_field(field, tpu->menu.draft.of[field->setting],
                   field == current ? STYLE_REVERSE : HP_FIELD_STYLE, screen);
    hp_draw_text(screen->cells[HELP_ROW], "Arrows and TAB choose a field, f2 and f3 change it, f1 saves.",
                 STYLE_HALF);
    return (Cursor){.row = current->row, .column = value_column(current)};
}
