#include "machines/hp125/tpu/config_menu.h"
#include "machines/hp125/tpu/softkey_menu.h"
#include "machines/hp125/tpu/tpu.h"

void hp_tpu_open_menu(Tpu *tpu, HpMenuKind kind)
{
    if (kind != MENU_SOFTKEYS || !tpu->labels.locked)
        tpu->menu = (HpMenu){.kind = (uint8_t)kind, .draft = tpu->settings};
}

void hp_tpu_close_softkey_menu(Tpu *tpu)
{
    if (tpu->menu.kind != MENU_SOFTKEYS)
        return;
    tpu->menu.kind = MENU_NONE;
    hp_show_labels(&tpu->labels, LABELS_USER);
}

static uint8_t field_count(const HpMenu *menu)
{
    return menu->kind == MENU_CONFIG ? hp_config_menu_fields() : hp_softkey_menu_fields();
}

static void go_to_field(HpMenu *menu, uint8_t field)
{
    menu->field = field;
    menu->position = 0;
}

static void pass_to_form(Tpu *tpu, uint8_t stroke)
{
    if (tpu->menu.kind == MENU_CONFIG)
        hp_tpu_config_menu_key(tpu, stroke);
    else
        hp_tpu_softkey_menu_key(tpu, stroke);
}

void hp_tpu_menu_key(Tpu *tpu, uint8_t stroke)
{
    HpMenu *menu = &tpu->menu;
    if (menu->literal && (stroke <= ASCII_LAST || stroke == DO_RETURN)) {
        pass_to_form(tpu, stroke == DO_RETURN ? '\r' : stroke);
        return;
    }
    switch (stroke) {
    case '\t':
    case DO_RETURN: go_to_field(menu, hp_cycle(menu->field, field_count(menu), true)); break;
    case DO_BACK_TAB: go_to_field(menu, hp_cycle(menu->field, field_count(menu), false)); break;
    case DO_HOME_UP: go_to_field(menu, 0); break;
    case DO_LITERAL_KEYS: menu->literal = !menu->literal; break;
    case DO_LEAVE_MENU:
        hp_tpu_close_softkey_menu(tpu);
        menu->kind = MENU_NONE;
        break;
    case DO_USER_KEYS:
    case DO_AIDS:
    case DO_MODES:
        menu->kind = MENU_NONE;
        hp_hide_labels(&tpu->labels);
        hp_tpu_do_function(tpu, (HpFunction)stroke);
        break;
    default: pass_to_form(tpu, stroke); break;
    }
}

void hp_menu_state(HpMenu *menu, State *state)
{
    state_u8_upto(state, &menu->kind, MENU_CONFIG);
    state_u8(state, &menu->field);
    state_u8_upto(state, &menu->position, HP_DEFINITION_SIZE);
    state_bool(state, &menu->literal);
    hp_settings_state(&menu->draft, state);
    state_require(state, menu->kind == MENU_NONE || menu->field < field_count(menu),
                  "a menu has no such field");
}
