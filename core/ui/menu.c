#include "core/ui/menu.h"

#include "core/bytes.h"

#include <string.h>

enum {
    BOX_COLUMNS = 64,
    LIST_ROWS = 12,
    ROWS_ABOVE_LIST = 3,
    ROWS_BELOW_LIST = 2,
    MARGIN = 2,
    ESCAPE = 0x1B
};

static uint16_t next_with_initial(const Menu *menu, uint16_t selected, uint8_t initial)
{
    for (uint32_t step = 1; step <= menu->count; step++) {
        uint16_t index = (uint16_t)((selected + step) % menu->count);
        if (ascii_upper((uint8_t)menu->items[index].label[0]) == ascii_upper(initial))
            return index;
    }
    return selected;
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
    default: return code <= '~' ? next_with_initial(menu, selected, (uint8_t)code) : selected;
    }
}

MenuResult menu_press(const Menu *menu, uint16_t *selected, Key key)
{
    if (*selected >= menu->count)
        *selected = 0;
    if (key.code == '\r' || key.code == ' ')
        return MENU_CHOSEN;
    if (key.code == ESCAPE)
        return MENU_CANCELLED;
    *selected = (uint16_t)moved(menu, *selected, key.code);
    return MENU_OPEN;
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
    if (item->about)
        overlay_write(overlay, row + 1, column + 2, item->about, selected ? 0 : STYLE_HALF);
}

void menu_draw(const Menu *menu, uint16_t selected, const Screen *screen, Overlay *overlay)
{
    uint32_t item_rows = menu->items[0].about ? 2 : 1, page = LIST_ROWS / item_rows;
    uint32_t shown = menu->count < page ? menu->count : page, first = selected - selected % page;
    uint32_t height = ROWS_ABOVE_LIST + shown * item_rows + ROWS_BELOW_LIST;
    uint32_t top = (screen->rows - height - 1) / 2, left = (screen->columns - BOX_COLUMNS) / 2u;
    uint32_t list_top = top + ROWS_ABOVE_LIST, right = left + BOX_COLUMNS - MARGIN - 1;

    overlay_fill(overlay, 0, 0, screen->rows, screen->columns, ' ', 0);
    overlay_box(overlay, top, left, height, BOX_COLUMNS, STYLE_HALF);
    write_centred(overlay, screen, top + 1, menu->title, STYLE_BOLD);
    for (uint32_t index = first; index < first + shown && index < menu->count; index++)
        draw_item(&menu->items[index], index == selected, list_top + (index - first) * item_rows,
                  left + MARGIN, overlay);
    if (first > 0)
        overlay_write(overlay, list_top - 1, right, "↑", 0);
    if (first + shown < menu->count)
        overlay_write(overlay, list_top + shown * item_rows, right, "↓", 0);
    write_centred(overlay, screen, top + height, menu->hint, STYLE_HALF);
}
