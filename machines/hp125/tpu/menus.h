/* The two forms that cover the display: the user keys' definitions and the configuration. The manual shows
 * neither, so the layouts are ours. What the computer sends meanwhile goes to display memory, behind them. */
#ifndef MACHINES_HP125_TPU_MENUS_H
#define MACHINES_HP125_TPU_MENUS_H

#include "machines/hp125/tpu/settings.h"

typedef struct Tpu Tpu;

typedef enum HpMenuKind { MENU_NONE, MENU_SOFTKEYS, MENU_CONFIG } HpMenuKind;

typedef struct HpMenu {
    uint8_t kind;
    uint8_t field, position;
    bool literal;     /* RETURN, TAB and the like are typed into the field */
    HpSettings draft; /* takes effect with SAVE CONFIG */
} HpMenu;

void hp_tpu_open_menu(Tpu *tpu, HpMenuKind kind);
void hp_tpu_close_softkey_menu(Tpu *tpu);

/* A stroke is a character or an HpFunction. */
void hp_tpu_menu_key(Tpu *tpu, uint8_t stroke);
void hp_menu_state(HpMenu *menu, State *state);

/* One step round a ring of `count` values. */
static inline uint8_t hp_cycle(uint32_t value, uint32_t count, bool forwards)
{
    return (uint8_t)((value + (forwards ? 1 : count - 1)) % count);
}

#endif
