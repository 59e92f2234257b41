/* The form for the user keys. Each has three fields, and changes take effect as they are typed. */
#ifndef MACHINES_HP125_TPU_SOFTKEY_MENU_H
#define MACHINES_HP125_TPU_SOFTKEY_MENU_H

#include "machines/hp125/tpu/menus.h"

uint8_t hp_softkey_menu_fields(void);
void hp_tpu_softkey_menu_key(Tpu *tpu, uint8_t stroke);

/* Returns the cursor's place. */
Cursor hp_tpu_draw_softkey_menu(const Tpu *tpu, Screen *screen);

#endif
