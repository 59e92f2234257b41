#include "machines/hp125/tpu/config_menu.h"
#include "machines/hp125/tpu/softkey_menu.h"
#include "machines/hp125/tpu/tpu.h"

#include <stdio.h>
#include <string.h>

enum { CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2592 };
enum { LABEL_ROW = HP_SCREEN_ROWS, LABEL_PITCH = HP_LABEL_WIDTH + 1, GAP_COLUMN = 4 * LABEL_PITCH };
enum { CURSOR_BLINK_FRAMES = 16, TEXT_BLINK_FRAMES = 32, CURSOR_FIRST_LINE = 12, CURSOR_LAST_LINE = 13 };

Cell hp_cell(uint8_t character, uint8_t style)
{
    character &= ASCII_BITS;
    if (character < ' ' || character == ASCII_DELETE)
        return (Cell){character == ASCII_DELETE ? DELETE_PICTURE : (uint16_t)(CONTROL_PICTURES + character),
                      style, 0};
    return (Cell){character, style, character};
}

void hp_draw_text(Cell *cells, const char *text, uint8_t style)
{
    while (*text)
        *cells++ = hp_cell((uint8_t)*text++, style);
}

void hp_draw_field(Cell *cells, const char *text, size_t width, uint8_t style)
{
    for (size_t i = 0; i < width; i++)
        cells[i] = hp_cell(' ', style);
    hp_draw_text(cells, text, style);
}

static void draw_line(Cell *cells, const HpLine *line)
{
    uint8_t kind = line->enhancement;
    uint8_t style =
        (uint8_t)((kind & HP_BLINK ? STYLE_BLINK : 0) | (kind & HP_INVERSE ? STYLE_REVERSE : 0) |
                  (kind & HP_UNDERLINE ? STYLE_UNDERLINE : 0) | (kind & HP_HALF_BRIGHT ? STYLE_HALF : 0));
    for (uint8_t i = 0; i < line->length; i++)
        cells[i] = hp_cell(line->cells[i], line->cells[i] & HP_ENHANCED ? style : 0);
}

static Cursor draw_display(const HpDisplay *display, Screen *screen)
{
    for (size_t row = 0; row < HP_SCREEN_ROWS; row++)
        draw_line(screen->cells[row], &display->lines[display->top + row]);
    return (Cursor){.row = (uint8_t)(display->row - display->top), .column = display->column};
}

static void draw_centred(Cell *cells, const char *text)
{
    hp_draw_field(cells, "", HP_LABEL_WIDTH, HP_FIELD_STYLE);
    if (text)
        hp_draw_text(cells + (HP_LABEL_WIDTH - strlen(text)) / 2, text, HP_FIELD_STYLE);
}

static void draw_label(const Tpu *tpu, size_t key, Screen *screen)
{
    size_t column = (key < HP_SOFTKEYS / 2 ? key : key + 1) * LABEL_PITCH;
    Cell *upper = &screen->cells[LABEL_ROW][column];
    Cell *lower = &screen->cells[LABEL_ROW + 1][column];
    const HpLabel *system = hp_tpu_system_label(tpu, key);
    if (system) {
        draw_centred(upper, system->upper);
        draw_centred(lower, system->lower);
        if (hp_tpu_function_is_on(tpu, system->function))
            lower[HP_LABEL_WIDTH - 1] = hp_cell('*', HP_FIELD_STYLE);
        return;
    }
    const HpKeyString *label = &tpu->softkeys.keys[key].label;
    for (size_t i = 0; i < HP_LABEL_WIDTH; i++) {
        upper[i] = hp_cell(hp_key_character(label, i), HP_FIELD_STYLE);
        lower[i] = hp_cell(hp_key_character(label, HP_LABEL_WIDTH + i), HP_FIELD_STYLE);
    }
}

/* Between the two groups of labels stand the cursor's line and column, from 1. */
static void draw_labels(const Tpu *tpu, Screen *screen)
{
    for (size_t key = 0; key < HP_SOFTKEYS; key++)
        draw_label(tpu, key, screen);
    if (tpu->menu.kind == MENU_NONE) {
        char position[LABEL_PITCH];
        snprintf(position, sizeof position, "%3d %3d", tpu->display.row + 1, tpu->display.column + 1);
        hp_draw_text(&screen->cells[LABEL_ROW][GAP_COLUMN], position, 0);
    }
    if (tpu->display.inserting)
        hp_draw_text(&screen->cells[LABEL_ROW + 1][GAP_COLUMN], "INS CHAR", 0);
}

static void draw_bottom_rows(const Tpu *tpu, Screen *screen)
{
    if (tpu->message.kind != MESSAGE_NONE)
        draw_line(screen->cells[LABEL_ROW], &tpu->message.line);
    else if (tpu->labels.shown || tpu->menu.kind != MENU_NONE)
        draw_labels(tpu, screen);
    if (tpu->message.kind == MESSAGE_ERROR)
        hp_draw_text(screen->cells[LABEL_ROW + 1], "Press RETURN to clear", 0);
}

static void draw_cells(const Tpu *tpu, Screen *screen)
{
    hp_draw_field(screen->cells[0], "", HP_COLUMNS, 0);
    for (size_t row = 1; row < TPU_TEXT_ROWS; row++)
        memcpy(screen->cells[row], screen->cells[0], sizeof screen->cells[0]);
    screen->changed_rows = (1U << TPU_TEXT_ROWS) - 1;
    switch (tpu->menu.kind) {
    case MENU_SOFTKEYS: screen->cursor = hp_tpu_draw_softkey_menu(tpu, screen); break;
    case MENU_CONFIG: screen->cursor = hp_tpu_draw_config_menu(tpu, screen); break;
    default: screen->cursor = draw_display(&tpu->display, screen); break;
    }
    draw_bottom_rows(tpu, screen);
    screen->cursor.first_line = tpu->settings.of[SET_BLOCK_CURSOR] ? 0 : CURSOR_FIRST_LINE;
    screen->cursor.last_line = CURSOR_LAST_LINE;
}

void hp_tpu_draw(Tpu *tpu, Screen *screen, bool afresh)
{
    if (afresh)
        screen_reset(screen, FACE_9X15, HP_COLUMNS, TPU_TEXT_ROWS);
    if (afresh || tpu->changed)
        draw_cells(tpu, screen);
    tpu->changed = false;
    screen->cursor.shown = !(tpu->frames & CURSOR_BLINK_FRAMES);
    screen->blink_dark = tpu->frames & TEXT_BLINK_FRAMES;
}
