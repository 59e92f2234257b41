/* MDM7, MEX and ZMP with the overlays that owners wrote for the machines. Each overlay is installed as its
 * notes say; the program then takes a binary file from the loopback line and sends it back. */
#define _POSIX_C_SOURCE 200809L
#include "tests/libretro/xmodem.h"
#include "tests/support/disks.h"

#include <unistd.h>

/* Block 27 has an ESC for its number. */
enum { FILE_SIZE = 30 * XMODEM_BLOCK };

/* Every byte value, and what a terminal would act on: a reset, a change of mapping, XOFF, ENQ and Ctrl-Z. */
static Blob binary_file(void)
{
    static const char bait[] = "\033E\033&i32s5M\033E\033&i10s9M\023\005\032\377\377\r";
    Blob file = {test_alloc(FILE_SIZE), FILE_SIZE};
    random_fill(&(Random){19}, file.bytes, file.size);
    for (size_t i = 0; i <= UINT8_MAX; i++)
        file.bytes[i] = (uint8_t)i;
    memcpy(file.bytes + UINT8_MAX + 1, bait, sizeof bait);
    return file;
}

static void need_unpackers(void)
{
    if (!run_command("command -v unar >/dev/null && command -v nomarch || :").size)
        test_skip("unar or nomarch is not installed");
}

/* Zips the folder "guest", and returns our end of the line. */
static int start(const char *machine)
{
    run_command("cp '%s' guest/MLOAD.COM && zip -qj guest.zip guest/*", media_path("cpm80/mload.com"));
    int listener = loopback_listen("127.0.0.1");
    rig_start("guest.zip", test_format("machine=%s serial=tcp second_drive=blank", machine));
    int peer = loopback_answer(listener);
    rig_wait("A>");
    return peer;
}

static void discard_input(int peer)
{
    uint8_t byte;
    rig_run(120);
    while (loopback_readable(peer, 20) && read(peer, &byte, 1) == 1)
        continue;
}

static void check_same(Blob returned, Blob file)
{
    CHECK_EQ(returned.size, file.size);
    CHECK(memcmp(returned.bytes, file.bytes, file.size) == 0);
}

/* MDM7 and MEX have the same commands. */
static void exchange(const char *machine, const char *program, const char *overlay, const char *sign_on)
{
    bool is_squeezed = strstr(overlay, ".aqm");
    if (is_squeezed)
        need_unpackers();
    run_command("mkdir guest && cp '%s' guest/BASE.COM && %s '%s' >guest/OVERLAY.ASM", media_path(program),
                is_squeezed ? "unar -q -o -" : "cat", media_path(overlay));
    int peer = start(machine);
    rig_set("speed=8x");
    rig_command("ASM OVERLAY.AAZ", "END OF ASSEMBLY");
    rig_command("MLOAD MODEM.COM=BASE.COM,OVERLAY", "Saved image size");
    rig_set("speed=1x");
    rig_command("MODEM", sign_on);
    discard_input(peer);

    Blob file = binary_file();
    rig_type("R FILE.BIN\r");
    xmodem_send(peer, file);
    discard_input(peer);
    if (strstr(program, "mdm"))
        rig_type("\5"); /* it has gone on as a terminal */
    rig_type("S FILE.BIN\r");
    discard_input(peer);
    check_same(xmodem_receive(peer, file.size), file);
}

MEDIA_TEST(serial_tcp_overlay_of_mdm7_for_the_hp125)
{
    exchange("hp125", "cpm80/mdm727.com", "hp125/mdm7-overlay.aqm", "HP125 Series 100");
}

MEDIA_TEST(serial_tcp_overlay_of_mex_for_the_hp125)
{
    exchange("hp125", "cpm80/mex114.com", "hp125/mex-overlay.asm", "HP125 Series 100");
}

MEDIA_TEST(serial_tcp_overlay_of_mdm7_for_the_vector4)
{
    exchange("vector4", "cpm80/mdm727.com", "vector4/mdm7-overlay.aqm", "Version for Vector 4");
}

MEDIA_TEST(serial_tcp_overlay_of_mex_for_the_vector4)
{
    exchange("vector4", "cpm80/mex114.com", "vector4/mex-overlay.asm", "Vector 4 Overlay");
}

/* CPM/MODEMS/MODEM7/M7SB-1.ASM and CPM/MEX/MXO-SB12.ASM of the Walnut Creek CD. */
MEDIA_TEST(serial_tcp_overlay_of_mdm7_for_the_superbrain2)
{
    exchange("superbrain2", "cpm80/mdm727.com", "superbrain2/mdm7-overlay.asm", "Intertec modem port");
}

MEDIA_TEST(serial_tcp_overlay_of_mex_for_the_superbrain2)
{
    exchange("superbrain2", "cpm80/mex114.com", "superbrain2/mex-overlay.asm", "Intertec Superbrain");
}

MEDIA_TEST(serial_tcp_overlay_of_zmp_for_the_hp125)
{
    need_unpackers();
    run_command("mkdir guest && (cd guest && nomarch -U '%s') && tr -d '\\032' <'%s' >overlay.z80 && "
                "pasmo --nocase --hex overlay.z80 guest/OVERLAY.HEX",
                media_path("cpm80/zmp15.arc"), media_path("hp125/zmp-overlay.z80"));
    int peer = start("hp125");
    rig_command("PIP B:=*.OVR", "ZMYAPP.OVR");
    rig_command("MLOAD ZMP.COM=ZMPX.COM,OVERLAY", "Saved image size");
    rig_command("ZMP", "Ready.");
    discard_input(peer);

    Blob file = binary_file();
    rig_type("\033R");
    rig_wait("or Zmodem?");
    rig_type("XFILE.BIN\r");
    xmodem_send(peer, file);
    discard_input(peer);
    discard_input(peer);
    rig_type("\033S");
    rig_wait("or Zmodem?");
    rig_type("XFILE.BIN\r");
    discard_input(peer);
    check_same(xmodem_receive(peer, file.size), file);
}
