#include "core/libretro/pad.h"

#include "core/base/bytes.h"
#include "core/session/input_state.h"

enum { STICK_PRESSES_AT = 0x5000, STICK_RELEASES_AT = 0x3000, REPEAT_DELAY = 18, REPEAT_INTERVAL = 5 };

const PadInput pad_inputs[PAD_INPUTS] = {
    {"warmboot_pad_b", "B (bottom)", "space"},
    {"warmboot_pad_y", "Y (left)", "y"},
    {"warmboot_pad_select", "Select", "keyboard"},
    {"warmboot_pad_start", "Start", "return"},
    {"warmboot_pad_up", "D-pad up", "up"},
    {"warmboot_pad_down", "D-pad down", "down"},
    {"warmboot_pad_left", "D-pad left", "left"},
    {"warmboot_pad_right", "D-pad right", "right"},
    {"warmboot_pad_a", "A (right)", "return"},
    {"warmboot_pad_x", "X (top)", "n"},
    {"warmboot_pad_l", "L", "escape"},
    {"warmboot_pad_r", "R", "backspace"},
    {"warmboot_pad_l2", "L2", "ctrl_c"},
    {"warmboot_pad_r2", "R2", "keyboard"},
    {"warmboot_pad_l3", "L3", "keyboard"},
    {"warmboot_pad_r3", "R3", "menu"},
    {"warmboot_pad_stick_up", "Left stick up", "8"},
    {"warmboot_pad_stick_down", "Left stick down", "2"},
    {"warmboot_pad_stick_left", "Left stick left", "4"},
    {"warmboot_pad_stick_right", "Left stick right", "6"},
};

/* clang-format off */
const PadAction pad_actions[] = {
    {"none", "Nothing", PAD_NOTHING}, {"keyboard", "On-screen keyboard", PAD_KEYBOARD},
    {"menu", "Start menu", PAD_MENU}, {"up", "Cursor up", KEY_UP}, {"down", "Cursor down", KEY_DOWN},
    {"left", "Cursor left", KEY_LEFT}, {"right", "Cursor right", KEY_RIGHT}, {"return", "Return", '\r'},
    {"space", "Space", ' '}, {"escape", "Esc", 0x1B}, {"backspace", "Backspace", '\b'},
    {"delete", "Delete", 0x7F}, {"tab", "Tab", '\t'}, {"line_feed", "Line feed", '\n'},
    {"home", "Home", KEY_HOME}, {"end", "End", KEY_END}, {"page_up", "Page up", KEY_PAGE_UP},
    {"page_down", "Page down", KEY_PAGE_DOWN}, {"a", "A", 'A'}, {"b", "B", 'B'}, {"c", "C", 'C'},
    {"d", "D", 'D'}, {"e", "E", 'E'}, {"f", "F", 'F'}, {"g", "G", 'G'}, {"h", "H", 'H'}, {"i", "I", 'I'},
    {"j", "J", 'J'}, {"k", "K", 'K'}, {"l", "L", 'L'}, {"m", "M", 'M'}, {"n", "N", 'N'}, {"o", "O", 'O'},
    {"p", "P", 'P'}, {"q", "Q", 'Q'}, {"r", "R", 'R'}, {"s", "S", 'S'}, {"t", "T", 'T'}, {"u", "U", 'U'},
    {"v", "V", 'V'}, {"w", "W", 'W'}, {"x", "X", 'X'}, {"y", "Y", 'Y'}, {"z", "Z", 'Z'}, {"0", "0", '0'},
    {"1", "1", '1'}, {"2", "2", '2'}, {"3", "3", '3'}, {"4", "4", '4'}, {"5", "5", '5'}, {"6", "6", '6'},
    {"7", "7", '7'}, {"8", "8", '8'}, {"9", "9", '9'}, {"comma", ",", ','}, {"period", ".", '.'},
    {"slash", "/", '/'}, {"semicolon", ";", ';'}, {"minus", "-", '-'}, {"plus", "+", '+'},
    {"asterisk", "*", '*'}, {"equals", "=", '='}, {"less", "<", '<'}, {"greater", ">", '>'},
    {"question", "?", '?'}, {"left_bracket", "[", '['}, {"right_bracket", "]", ']'},
    {"ctrl_c", "Ctrl-C", 0x03}, {"ctrl_d", "Ctrl-D", 0x04}, {"ctrl_e", "Ctrl-E", 0x05},
    {"ctrl_k", "Ctrl-K", 0x0B}, {"ctrl_l", "Ctrl-L", 0x0C}, {"ctrl_p", "Ctrl-P", 0x10},
    {"ctrl_q", "Ctrl-Q", 0x11}, {"ctrl_r", "Ctrl-R", 0x12}, {"ctrl_s", "Ctrl-S", 0x13},
    {"ctrl_x", "Ctrl-X", 0x18}, {"ctrl_z", "Ctrl-Z", 0x1A}, {"f1", "F1", KEY_F1}, {"f2", "F2", KEY_F1 + 1},
    {"f3", "F3", KEY_F1 + 2}, {"f4", "F4", KEY_F1 + 3}, {"f5", "F5", KEY_F1 + 4}, {"f6", "F6", KEY_F1 + 5},
    {"f7", "F7", KEY_F1 + 6}, {"f8", "F8", KEY_F1 + 7},
    {NULL, NULL, 0},
};
/* clang-format on */

static uint32_t read_buttons(const Environment *environment, unsigned port)
{
    if (environment->has_button_masks)
        return (uint16_t)environment->input(port, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_MASK);
    uint32_t buttons = 0;
    for (unsigned button = 0; button < PAD_BUTTONS; button++)
        buttons |= environment->input(port, RETRO_DEVICE_JOYPAD, 0, button) ? 1u << button : 0;
    return buttons;
}

/* An axis is two inputs, the negative one first. Two thresholds keep a trembling stick from typing. */
static uint32_t axis_input(int32_t value, uint32_t negative, uint32_t held)
{
    uint32_t bit = 1u << (value < 0 ? negative : negative + 1);
    return (value < 0 ? -value : value) >= (held & bit ? STICK_RELEASES_AT : STICK_PRESSES_AT) ? bit : 0;
}

static uint32_t read_stick(const Environment *environment, unsigned port, uint32_t held)
{
    int16_t x = environment->input(port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT,
                                   RETRO_DEVICE_ID_ANALOG_X);
    int16_t y = environment->input(port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT,
                                   RETRO_DEVICE_ID_ANALOG_Y);
    return axis_input(x, PAD_STICK_LEFT, held) | axis_input(y, PAD_STICK_UP, held);
}

uint32_t pad_poll(Pad *pad, const Environment *environment)
{
    /* Netplay would answer for a keyboard's port with its keys, as if they were buttons. */
    uint32_t skipped = environment_in_netplay(environment) ? environment->keyboard_ports : 0;
    uint32_t before = pad->held;
    pad->held = 0;
    for (unsigned port = 0; port < INPUT_PORTS; port++)
        if (!(skipped >> port & 1))
            pad->held |= read_buttons(environment, port) | read_stick(environment, port, before);
    return pad->held & ~before;
}

uint32_t pad_repeat(Pad *pad, uint32_t pressed)
{
    for (uint8_t input = 0; pressed >> input; input++) {
        bool is_direction = input >= PAD_STICK_UP ||
                            (input >= RETRO_DEVICE_ID_JOYPAD_UP && input <= RETRO_DEVICE_ID_JOYPAD_RIGHT);
        if (pressed >> input & 1 && is_direction)
            *pad = (Pad){pad->held, input, REPEAT_DELAY};
    }
    if (!(pad->held >> pad->repeating & 1))
        pad->frames_to_repeat = 0;
    if (!pad->frames_to_repeat || --pad->frames_to_repeat)
        return 0;
    pad->frames_to_repeat = REPEAT_INTERVAL;
    return 1u << pad->repeating;
}

void pad_describe(const Environment *environment, const uint8_t actions[PAD_INPUTS])
{
    static struct retro_input_descriptor
        descriptors[INPUT_PORTS * PAD_INPUTS]; /* a frontend may keep the pointer */
    struct retro_input_descriptor *next = descriptors;
    for (unsigned port = 0; port < INPUT_PORTS; port++) {
        for (unsigned button = 0; button < PAD_BUTTONS; button++)
            *next++ = (struct retro_input_descriptor){port, RETRO_DEVICE_JOYPAD, 0, button,
                                                      pad_actions[actions[button]].label};
        *next++ = (struct retro_input_descriptor){port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT,
                                                  RETRO_DEVICE_ID_ANALOG_X, "Left and right keys"};
        *next++ = (struct retro_input_descriptor){port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT,
                                                  RETRO_DEVICE_ID_ANALOG_Y, "Up and down keys"};
    }
    *next = (struct retro_input_descriptor){0};
    environment->call(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, descriptors);
}

void pad_declare_ports(const Environment *environment)
{
    static const struct retro_controller_description devices[] = {
        {"RetroPad", RETRO_DEVICE_JOYPAD}, {"Keyboard, for netplay", RETRO_DEVICE_KEYBOARD}};
    static struct retro_controller_info ports[INPUT_PORTS + 1];
    for (size_t port = 0; port < INPUT_PORTS; port++)
        ports[port] = (struct retro_controller_info){devices, COUNT(devices)};
    environment->call(RETRO_ENVIRONMENT_SET_CONTROLLER_INFO, ports);
}
