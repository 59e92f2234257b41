/* The pads of all ports, and typing as RetroArch's netplay carries it. */
#include "core/machine.h"
#include "tests/support/rig.h"

enum { PORTS = 8 };

static uint16_t buttons[PORTS];
static int16_t stick_x[PORTS];
static bool guest_keys[RETROK_LAST];
static Blob state;

static int16_t answer(unsigned port, unsigned device, unsigned index, unsigned id)
{
    CHECK(port < PORTS);
    if (device == RETRO_DEVICE_KEYBOARD)
        return (int16_t)(port == 1 && guest_keys[id]);
    if (device == RETRO_DEVICE_ANALOG)
        return (int16_t)(index == 0 && id == RETRO_DEVICE_ID_ANALOG_X ? stick_x[port] : 0);
    if (device != RETRO_DEVICE_JOYPAD)
        return 0;
    return (int16_t)(id == RETRO_DEVICE_ID_JOYPAD_MASK ? buttons[port] : buttons[port] >> id & 1);
}

TEST(netplay_every_ports_pad_types)
{
    rig_frontend()->other_input = answer;
    for (uint32_t older = 0; older < 2; older++) {
        rig_frontend()->older_interfaces = older;
        rig_start(NULL, NULL);
        rig_wait("A>");
        for (size_t port = 1; port < PORTS; port++) {
            CHECK_EQ(rig_frontend()->ports[port].types[1].id, RETRO_DEVICE_KEYBOARD);
            buttons[port] = 1 << RETRO_DEVICE_ID_JOYPAD_Y;
            rig_run(3);
            buttons[port] = 0;
            stick_x[port] = INT16_MAX;
            rig_run(3);
            stick_x[port] = 0;
        }
        rig_wait("A>Y6Y6Y6Y6Y6Y6Y6\n");
    }
}

/* Netplay saves a state before each frame. */
static void play(uint32_t frames)
{
    for (; frames; frames--) {
        rig_frontend()->state_context = RETRO_SAVESTATE_CONTEXT_ROLLBACK_NETPLAY;
        CHECK(retro_serialize(state.bytes, state.size));
        rig_frontend()->state_context = RETRO_SAVESTATE_CONTEXT_NORMAL;
        rig_run(1);
    }
}

static void start_netplay(const char *options, unsigned device)
{
    rig_frontend()->other_input = answer;
    rig_start(NULL, options);
    rig_run(120);
    retro_set_controller_port_device(0, device);
    retro_set_controller_port_device(1, device);
    state = rig_save();
    play(1);
}

static void expect_same_state(Blob wanted)
{
    Blob found = rig_save();
    CHECK(found.size == wanted.size && memcmp(found.bytes, wanted.bytes, found.size) == 0);
}

/* Both players' keys are polled on both computers, but events come on the player's own alone. */
static void hold(unsigned player, unsigned computer, uint32_t keycode, bool down)
{
    if (player == computer)
        rig_frontend()->keyboard(down, keycode, down && keycode < 128 ? keycode : 0, 0);
    (player ? guest_keys : rig_frontend()->keys)[keycode] = down;
    play(2);
}

TEST(netplay_both_players_type_and_their_states_stay_equal)
{
    Blob first = {0};
    for (unsigned computer = 0; computer < 2; computer++) {
        start_netplay("clock=fixed", RETRO_DEVICE_KEYBOARD);
        hold(0, computer, RETROK_LSHIFT, true);
        hold(0, computer, RETROK_a, true);
        hold(1, computer, RETROK_1, true); /* the other's Shift does not count */
        Blob midway = rig_save();
        if (computer) { /* a wrong guess at the input, and the way back */
            hold(0, computer, RETROK_a, false);
            hold(0, computer, RETROK_z, true);
            rig_frontend()->keys[RETROK_z] = false;
            rig_frontend()->keys[RETROK_a] = true;
            rig_load(midway);
        }
        rig_frontend()->buttons = 0xFFFF; /* what netplay answers for the pad of a keyboard's port */
        play(2);
        rig_frontend()->buttons = 0;
        hold(0, computer, RETROK_a, false);
        hold(0, computer, RETROK_LSHIFT, false);
        hold(1, computer, RETROK_1, false);
        hold(1, computer, RETROK_x, true);
        play(42);
        hold(1, computer, RETROK_x, false);
        RIG_CHECK(rig_shows("A>A1xxx\n"));
        if (computer)
            expect_same_state(first);
        first = rig_save();
    }
}

TEST(netplay_with_pads_ignores_key_events_and_says_so)
{
    start_netplay(NULL, RETRO_DEVICE_JOYPAD);
    hold(0, 0, RETROK_q, true);
    hold(0, 0, RETROK_q, false);
    CHECK(strstr(rig_messages(), "Device Type"));
    buttons[1] = 1 << RETRO_DEVICE_ID_JOYPAD_Y;
    play(5);
    buttons[1] = 0;
    rig_run(60); /* netplay is over */
    rig_type("w");
    RIG_CHECK(rig_shows("A>Yw\n"));
}

TEST(netplay_keeps_the_hosts_clock_from_a_restart)
{
    for (size_t i = 0; machines[i]; i++) {
        start_netplay(test_format("machine=%s clock=fixed", machines[i]->id), RETRO_DEVICE_JOYPAD);
        rig_reset();
        Blob fixed = rig_save();
        start_netplay(test_format("machine=%s", machines[i]->id), RETRO_DEVICE_JOYPAD);
        rig_reset();
        expect_same_state(fixed);
    }
}
