/* A list to choose from, which covers the screen. */
#ifndef CORE_UI_MENU_H
#define CORE_UI_MENU_H

#include "core/keys.h"
#include "core/video/renderer.h"

typedef struct MenuItem {
    const char *label;
    const char *about; /* a line under the label: for every item, or NULL for all */
} MenuItem;

/* The selection is the caller's to keep, so a menu has no state of its own. */
typedef struct Menu {
    const char *title, *hint;
    const MenuItem *items;
    uint16_t count; /* at least one */
} Menu;

typedef enum MenuResult { MENU_OPEN, MENU_CHOSEN, MENU_CANCELLED } MenuResult;

MenuResult menu_press(const Menu *menu, uint16_t *selected, Key key);
void menu_draw(const Menu *menu, uint16_t selected, const Screen *screen, Overlay *overlay);

#endif
