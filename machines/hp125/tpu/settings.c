#include "machines/hp125/tpu/settings.h"

#include "core/base/ascii.h"
#include "machines/hp125/tpu/display.h"

#include <string.h>

/* The file is this mark, whose last byte is the version; a count of settings; and a byte for each. */
static const uint8_t mark[] = {'H', 'P', '1', '2', '5', 1};
static const char file_name[] = "hp125.cmos";
enum { AT_COUNT = sizeof mark, AT_VALUES, CMOS_SIZE = 256, BAUD_9600 = 5 };

uint8_t hp_setting_max(HpSetting setting)
{
    switch (setting) {
    case SET_MODE: return MODE_OP_SYS;
    case SET_ENHANCEMENT: return HP_ALL_ENHANCEMENTS - 1;
    case SET_START_COLUMN: return HP_LAST_COLUMN;
    case SET_RETURN_FIRST:
    case SET_RETURN_SECOND: return ASCII_DELETE;
    case SET_BAUD: return BAUD_9600;
    case SET_PARITY: return PARITY_EVEN;
    default: return 1;
    }
}

HpSettings hp_default_settings(void)
{
    return (HpSettings){{
        [SET_MODE] = MODE_OP_SYS,
        [SET_BELL] = true,
        [SET_CLICK] = true,
        [SET_ENHANCEMENT] = HP_INVERSE - 1,
        [SET_RETURN_FIRST] = '\r',
        [SET_RETURN_SECOND] = ' ',
        [SET_BAUD] = BAUD_9600,
        [SET_ENQ_ACK] = true,
        [SET_OBEY_XOFF] = true,
        [SET_HAS_PORT2_PRINTER] = true,
        [SET_HAS_HPIB_PRINTER] = true,
        [SET_HAS_INTERNAL_PRINTER] = true,
        [SET_LIST_TO_INTERNAL] = true,
    }};
}

bool hp_recall_settings(const World *world, HpSettings *settings)
{
    uint8_t cmos[CMOS_SIZE] = {0};
    size_t size = world->recall(world->context, file_name, cmos, sizeof cmos);
    HpSettings found = *settings = hp_default_settings();
    if (size == 0)
        return true;
    if (memcmp(cmos, mark, sizeof mark) != 0 || size != (size_t)AT_VALUES + cmos[AT_COUNT])
        return false;
    for (size_t i = 0; i < HP_SETTINGS && i < cmos[AT_COUNT]; i++) {
        found.of[i] = cmos[AT_VALUES + i];
        if (found.of[i] > hp_setting_max((HpSetting)i))
            return false;
    }
    *settings = found;
    return true;
}

void hp_remember_settings(const World *world, const HpSettings *settings)
{
    uint8_t cmos[AT_VALUES + HP_SETTINGS];
    memcpy(cmos, mark, sizeof mark);
    cmos[AT_COUNT] = HP_SETTINGS;
    memcpy(cmos + AT_VALUES, settings->of, HP_SETTINGS);
    world->remember(world->context, file_name, cmos, sizeof cmos);
}

void hp_settings_state(HpSettings *settings, State *state)
{
    for (size_t i = 0; i < HP_SETTINGS; i++)
        state_u8_upto(state, &settings->of[i], hp_setting_max((HpSetting)i));
}
