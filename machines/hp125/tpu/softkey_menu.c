#include "machines/hp125/tpu/softkey_menu.h"

#include "machines/hp125/tpu/tpu.h"

#include <string.h>

enum { FIELD_KIND, FIELD_LABEL, FIELD_DEFINITION, FIELDS_A_KEY, FIELDS = HP_SOFTKEYS * FIELDS_A_KEY };
enum { ROWS_A_KEY = 3, KIND_COLUMN = 4, KIND_WIDTH = 8, LABEL_COLUMN = 21 };

uint8_t hp_softkey_menu_fields(void)
{
    return FIELDS;
}

static uint8_t field_size(uint8_t field)
{
    static const uint8_t sizes[FIELDS_A_KEY] = {1, HP_LABEL_SIZE, HP_DEFINITION_SIZE};
    return sizes[field % FIELDS_A_KEY];
}

static void edit_kind(Tpu *tpu, HpSoftkey *key, uint8_t stroke)
{
    switch (ascii_upper(stroke)) {
    case 'N': key->kind = KIND_NORMAL; break;
    case 'L': key->kind = KIND_LOCAL; break;
    case 'T': key->kind = KIND_TRANSMIT; break;
    case ' ': key->kind = hp_cycle(key->kind, KIND_TRANSMIT + 1, true); break;
    default: hp_tpu_beep(tpu); break;
    }
}

static void remove_character(HpKeyString *string, uint8_t at)
{
    if (at >= string->length)
        return;
    string->length--;
    memmove(&string->bytes[at], &string->bytes[at + 1], (size_t)(string->length - at));
}

static void type_character(Tpu *tpu, HpKeyString *string, uint8_t character)
{
    HpMenu *menu = &tpu->menu;
    uint8_t size = field_size(menu->field);
    if (menu->position >= size) {
        hp_tpu_beep(tpu);
        return;
    }
    if (tpu->display.inserting && menu->position < string->length) {
        if (string->length < size)
            string->length++;
        memmove(&string->bytes[menu->position + 1], &string->bytes[menu->position],
                (size_t)(string->length - 1 - menu->position));
    }
    while (string->length <= menu->position)
        string->bytes[string->length++] = ' ';
    string->bytes[menu->position++] = character;
}

static void edit_string(Tpu *tpu, HpKeyString *string, uint8_t stroke)
{
    HpMenu *menu = &tpu->menu;
    if (stroke == '\b' && !menu->literal) {
        if (menu->position)
            remove_character(string, --menu->position);
    } else if (stroke <= ASCII_LAST) {
        type_character(tpu, string, stroke);
    } else if (stroke == DO_DELETE_CHARACTER) {
        remove_character(string, menu->position);
    } else if (stroke == DO_HOME_DOWN) {
        menu->position = string->length;
    } else if (stroke == DO_CLEAR_LINE && menu->position < string->length) {
        string->length = menu->position;
    }
}

static void move_sideways(HpMenu *menu, bool forwards)
{
    if (forwards ? menu->position + 1 < field_size(menu->field) : menu->position > 0) {
        menu->position = (uint8_t)(menu->position + (forwards ? 1 : -1));
        return;
    }
    menu->field = hp_cycle(menu->field, FIELDS, forwards);
    menu->position = 0;
}

void hp_tpu_softkey_menu_key(Tpu *tpu, uint8_t stroke)
{
    HpMenu *menu = &tpu->menu;
    HpSoftkey *key = &tpu->softkeys.keys[menu->field / FIELDS_A_KEY];
    uint8_t part = menu->field % FIELDS_A_KEY;
    switch (stroke) {
    case DO_CURSOR_LEFT:
    case DO_CURSOR_RIGHT: move_sideways(menu, stroke == DO_CURSOR_RIGHT); break;
    case DO_CURSOR_UP:
    case DO_CURSOR_DOWN:
        menu->field = hp_cycle(menu->field, FIELDS, stroke == DO_CURSOR_DOWN);
        menu->position = 0;
        break;
    case DO_NEXT_CHOICE:
    case DO_PREVIOUS_CHOICE:
        key->kind = hp_cycle(key->kind, KIND_TRANSMIT + 1, stroke == DO_NEXT_CHOICE);
        break;
    case DO_INSERT_ON:
    case DO_INSERT_OFF: tpu->display.inserting = stroke == DO_INSERT_ON; break;
    case DO_DEFAULT_VALUES: hp_default_softkeys(&tpu->softkeys); break;
    default:
        if (part == FIELD_KIND)
            edit_kind(tpu, key, stroke);
        else
            edit_string(tpu, part == FIELD_LABEL ? &key->label : &key->definition, stroke);
    }
}

/* A label's two rows stand side by side, a column apart. */
static uint8_t label_column(size_t position)
{
    return (uint8_t)(LABEL_COLUMN + position + position / HP_LABEL_WIDTH);
}

static void draw_key(const HpSoftkey *key, size_t number, Screen *screen)
{
    static const char *const kinds[] = {"Normal", "Local", "Transmit"};
    Cell *heading = screen->cells[number * ROWS_A_KEY];
    Cell *definition = screen->cells[number * ROWS_A_KEY + 1];
    const char name[] = {'f', (char)('1' + number), '\0'};
    hp_draw_text(heading, name, 0);
    hp_draw_field(heading + KIND_COLUMN, kinds[key->kind], KIND_WIDTH, HP_FIELD_STYLE);
    hp_draw_text(heading + LABEL_COLUMN - sizeof "LABEL", "LABEL", 0);
    for (size_t i = 0; i < HP_LABEL_SIZE; i++)
        heading[label_column(i)] = hp_cell(hp_key_character(&key->label, i), HP_FIELD_STYLE);
    for (size_t i = 0; i < HP_DEFINITION_SIZE; i++)
        definition[i] =
            hp_cell(hp_key_character(&key->definition, i), i < key->definition.length ? STYLE_UNDERLINE : 0);
}

Cursor hp_tpu_draw_softkey_menu(const Tpu *tpu, Screen *screen)
{
    for (size_t i = 0; i < HP_SOFTKEYS; i++)
        draw_key(&tpu->softkeys.keys[i], i, screen);
    uint8_t field = tpu->menu.field;
    uint8_t at =
        tpu->menu.position < field_size(field) ? tpu->menu.position : (uint8_t)(field_size(field) - 1);
    const uint8_t columns[FIELDS_A_KEY] = {KIND_COLUMN, label_column(at), at};
    return (Cursor){
        .row = (uint8_t)(field / FIELDS_A_KEY * ROWS_A_KEY + (field % FIELDS_A_KEY == FIELD_DEFINITION)),
        .column = columns[field % FIELDS_A_KEY]};
}
