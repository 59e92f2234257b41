#include "tests/fuzz/support/tools.h"

#include "core/disk/common_formats.h"

#include <string.h>

enum { DAMAGE_MARK = 0xFF, PATIENCE = 40 };

ToolInput split_tool_input(Reader input)
{
    const uint8_t *mark = input.left ? memchr(input.at, DAMAGE_MARK, input.left) : NULL;
    if (!mark)
        return (ToolInput){.text = input};
    size_t length = (size_t)(mark - input.at);
    return (ToolInput){{input.at, length}, {mark + 1, input.left - length - 1}};
}

Desk *open_small_desk(void)
{
    return desk_open(&format_osborne_sd);
}

bool run_tool(Desk *desk, const char *command, Reader damage, Reader keys)
{
    desk->patience = damage.left ? 1 : PATIENCE;
    if (!desk_type(desk, command, strlen(command)) && !damage.left)
        return false;
    desk_damage(desk, damage);
    desk->patience = PATIENCE;
    return desk_type(desk, keys.at, keys.left);
}
