/* The form for the configuration. Its fields lie on a grid, three to a row. */
#ifndef MACHINES_HP125_TPU_CONFIG_MENU_H
#define MACHINES_HP125_TPU_CONFIG_MENU_H

#include "machines/hp125/tpu/menus.h"

uint8_t hp_config_menu_fields(void);
void hp_tpu_config_menu_key(Tpu *tpu, uint8_t stroke);

/* Returns the cursor's place. */
Cursor hp_tpu_draw_config_menu(const Tpu *tpu, Screen *screen);

#endif
