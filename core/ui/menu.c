#include "core/ui/menu.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

#include <string.h>

enum {
    BOX_COLUMNS = 64,
    LIST_ROWS = 12,
    ROWS_ABOVE_LIST = 3,
    ROWS_BELOW_LIST = 2,
    MARGIN = 2,
    CROSS_REACH = 3
};

/* Selects the next label, from `first_step` on, in which the letter follows what has been typed. */
static bool find_label(const Menu *menu, MenuPlace *place, uint32_t first_step, uint8_t letter)
{
    const char *typed = menu->items[place->selected].label;
    for (uint32_t step = first_step; step <= menu->count; step++) {
        uint16_t index = (uint16_t)((place->selected + step) % menu->count);
        const char *label = menu->items[index].label;
        if (strlen(label) > place->typed && strncmp(label, typed, place->typed) == 0 &&
            ascii_upper((uint8_t)label[place->typed]) == ascii_upper(letter)) {
            *place = (MenuPlace){index, (uint8_t)(place->typed + 1)};
            return true;
        }
    }
    return false;
}

static void type_letter(const Menu *menu, MenuPlace *place, uint8_t letter)
{
    if (place->typed && find_label(menu, place, 0, letter))
        return;
    place->typed = 0;
    find_label(menu, place, 1, letter);
}

/* A state, or a change of disk, may leave a selection that the menu does not have. */
static MenuPlace within(const Menu *menu, MenuPlace place)
{
    return place.selected < menu->count ? place : (MenuPlace){0};
}

static uint32_t moved(const Menu *menu, uint16_t selected, uint32_t code)
{
    uint32_t last = menu->count - 1u;
    switch (code) {
    case KEY_UP: return selected ? selected - 1u : last;
    case KEY_DOWN: return selected < last ? selected + 1u : 0;
    case KEY_LEFT:
    case KEY_PAGE_UP: return selected > LIST_ROWS ? selected - (uint32_t)LIST_ROWS : 0;
    case KEY_RIGHT:
    case KEY_PAGE_DOWN: return selected + (uint32_t)LIST_ROWS < last ? selected + (uint32_t)LIST_ROWS : last;
    case KEY_HOME: return 0;
    case KEY_END: return last;
    default: return selected;
    }
}

MenuResult menu_press(const Menu *menu, MenuPlace *place, Key key)
{
    *place = within(menu, *place);
    if (key.code == '\r')
        return MENU_CHOSEN;
    if (key.code == ASCII_ESCAPE)
        return MENU_CANCELLED;
    if (key.code >= ' ' && key.code <= '~')
        type_letter(menu, place, (uint8_t)key.code);
    else
        *place = (MenuPlace){(uint16_t)moved(menu, place->selected, key.code), 0};
    return MENU_OPEN;
}

/* Where the page that holds the selection stands on the screen. */
typedef struct Page {
    uint32_t first, end, item_rows; /* its items */
    uint32_t top, left, height;     /* the box */
    uint32_t list_top, list_end;    /* the rows for items */
    uint32_t right;                 /* the column of the arrows and the cross */
} Page;

static Page page_of(const Menu *menu, uint32_t selected, const Screen *screen)
{
    Page page = {.item_rows = menu->items[0].about ? 2 : 1};
    uint32_t capacity = LIST_ROWS / page.item_rows;
    uint32_t list_rows = (menu->count < capacity ? menu->count : capacity) * page.item_rows;
    page.first = selected - selected % capacity;
    page.end = page.first + capacity < menu->count ? page.first + capacity : menu->count;
    page.height = ROWS_ABOVE_LIST + list_rows + ROWS_BELOW_LIST;
    page.top = (screen->rows - page.height - 1) / 2;
    page.left = (screen->columns - BOX_COLUMNS) / 2u;
    page.list_top = page.top + ROWS_ABOVE_LIST;
    page.list_end = page.list_top + list_rows;
    page.right = page.left + BOX_COLUMNS - MARGIN - 1;
    return page;
}

/* A finger is larger than a cell, so each arrow answers over the width of the box. */
uint32_t menu_point(const Menu *menu, MenuPlace *place, const Screen *screen, Spot spot)
{
    Page page = page_of(menu, within(menu, *place).selected, screen);
    uint32_t row = spot.row, column = spot.column;
    if (row + 1 < page.top || row > page.top + page.height || column < page.left ||
        column >= page.left + BOX_COLUMNS)
        return 0;
    if (row <= page.top)
        return column + CROSS_REACH >= page.right ? ASCII_ESCAPE : 0;
    if (row < page.list_top)
        return page.first > 0 ? KEY_PAGE_UP : 0;
    if (row >= page.list_end)
        return page.end < menu->count ? KEY_PAGE_DOWN : 0;
    uint32_t index = page.first + (row - page.list_top) / page.item_rows;
    if (index >= page.end)
        return 0;
    *place = (MenuPlace){(uint16_t)index, 0};
    return '\r';
}

static void write_centred(Overlay *overlay, const Screen *screen, uint32_t row, const char *text,
                          uint8_t style)
{
    size_t length = strlen(text);
    overlay_write(overlay, row, length < screen->columns ? (uint32_t)(screen->columns - length) / 2 : 0, text,
                  style);
}

static void draw_item(const MenuItem *item, bool selected, uint32_t row, uint32_t column, Overlay *overlay)
{
    uint8_t style = selected ? STYLE_REVERSE : 0;
    overlay_fill(overlay, row, column, 1, BOX_COLUMNS - 2 * MARGIN, ' ', style);
    overlay_write(overlay, row, column + 1, item->label, style);
    if (item->note)
        overlay_write(overlay, row, column + BOX_COLUMNS - 2 * MARGIN - 1 - (uint32_t)strlen(item->note),
                      item->note, selected ? style : STYLE_HALF);
    if (item->about)
        overlay_write(overlay, row + 1, column + 2, item->about, selected ? 0 : STYLE_HALF);
}

void menu_draw(const Menu *menu, MenuPlace place, const Screen *screen, Overlay *overlay)
{
    uint32_t selected = within(menu, place).selected;
    Page page = page_of(menu, selected, screen);

    overlay_fill(overlay, 0, 0, screen->rows, screen->columns, ' ', 0);
    overlay_box(overlay, page.top, page.left, page.height, BOX_COLUMNS, STYLE_HALF);
    overlay_write(overlay, page.top, page.right - 1, " × ", 0);
    write_centred(overlay, screen, page.top + 1, menu->title, STYLE_BOLD);
    for (uint32_t index = page.first; index < page.end; index++)
        draw_item(&menu->items[index], index == selected,
                  page.list_top + (index - page.first) * page.item_rows, page.left + MARGIN, overlay);
    if (page.first > 0)
        overlay_write(overlay, page.list_top - 1, page.right, "↑", 0);
    if (page.end < menu->count)
        overlay_write(overlay, page.list_end, page.right, "↓", 0);
    write_centred(overlay, screen, page.top + page.height, menu->hint, STYLE_HALF);
}

void menu_place_state(MenuPlace *place, State *state)
{
    state_u16(state, &place->selected);
    state_u8(state, &place->typed);
}
