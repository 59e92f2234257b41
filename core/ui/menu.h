/* A list to choose from, which covers the screen. */
#ifndef CORE_UI_MENU_H
#define CORE_UI_MENU_H

#include "core/base/keys.h"
#include "core/base/state.h"
#include "core/ui/spot.h"
#include "core/video/renderer.h"

typedef struct MenuItem {
    const char *label;
    const char *about; /* a line under the label: for every item, or NULL for all */
    const char *note;  /* a word at the right; may be NULL */
} MenuItem;

typedef struct Menu {
    const char *title, *hint;
    const MenuItem *items;
    uint16_t count; /* at least one */
} Menu;

typedef enum MenuResult { MENU_OPEN, MENU_CHOSEN, MENU_CANCELLED } MenuResult;

/* All zero selects the first item. */
typedef struct MenuPlace {
    uint16_t selected;
    uint8_t typed; /* how many letters of its label have been typed */
} MenuPlace;

/* Arrows move, and typing finds a label. After MENU_CHOSEN the selection is in range. */
MenuResult menu_press(const Menu *menu, MenuPlace *place, Key key);

/* Selects the item at a spot. Returns the code of the key that a tap there stands for, or 0. */
uint32_t menu_point(const Menu *menu, MenuPlace *place, const Screen *screen, Spot spot);

void menu_draw(const Menu *menu, MenuPlace place, const Screen *screen, Overlay *overlay);
void menu_place_state(MenuPlace *place, State *state);

#endif
