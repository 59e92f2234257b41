/* Programs that go straight to the hardware. */
#include "tests/vector4/guest.h"

TEST(vector4_board_memory_repeats_and_the_screen_is_in_it)
{
    guest_run_cmd(
        "mov ax,4F00h\nmov es,ax\nmov word [es:10*80+5],'H'+256*('i'+80h)\nmov byte [es:24*80],'S'\nretf",
        "");
    rig_expect_at(10, 5, "Hi");
    CHECK_TEXT(rig_row(24), "S");
    CHECK(rig_lit(6 * 8, 10 * 13, 8, 13) > 8 * 13 / 2);
}

TEST(vector4_board_crtc_moves_the_text)
{
    guest_run_cmd("mov ax,800h\nmov es,ax\nmov word [es:2*123h+80],'up'\n"
                  "mov ax,010Ch\nout 0Eh,ax\nmov ax,230Dh\nout 0Eh,ax\nretf",
                  "");
    rig_expect_at(1, 0, "up");
    rig_command("DIR", "A>DIR");
}

/* Shows a bit map in the block at 10000h, whose line 14 begins with the byte 21h. */
static void show_byte(uint8_t mode)
{
    guest_run_cmd(test_format("mov ax,1000h\nmov es,ax\nmov byte [es:800h+80],21h\n"
                              "mov ax,100Ch\nout 0Eh,ax\nmov ax,000Dh\nout 0Eh,ax\n"
                              "mov ax,0F00h\nout 1Ch,ax\nmov al,5\nout 1Eh,al\nmov al,%d\nout 2,al\njmp $",
                              mode),
                  "");
    rig_run(30);
}

/* Its first eight dots, each as the rank of its brightness among them. */
static const char *dots(void)
{
    char *text = test_alloc(9);
    for (uint32_t x = 0; x < 8; x++) {
        uint32_t dot = rig_pixel(x, 14), dimmer = 0;
        for (uint32_t other = 0; other < 8; other++)
            dimmer += rig_pixel(other, 14) < dot;
        text[x] = (char)('0' + dimmer);
    }
    return text;
}

TEST(vector4_board_graphics_modes)
{
    show_byte(0x03);
    CHECK_TEXT(dots(), "60000600");
    CHECK_EQ(rig_lit(0, 0, rig_width(), rig_height()), 2);
    show_byte(0x0F);
    CHECK_TEXT(dots(), "66004400");
    show_byte(0x07);
    CHECK_TEXT(dots(), "00004444");
    CHECK_EQ(rig_lit(0, 0, rig_width(), rig_height()), 8);
}

TEST(vector4_board_8088_gives_the_z80_work)
{
    /* The Z80 maps the text screen at 8000h, writes there, and switches back. */
    guest_run_cmd("in al,0Ch\nxor ax,ax\nmov es,ax\nmov si,z80\nmov di,7000h\nmov cx,16\nrep movsb\n"
                  "mov byte [es:0],0C3h\nmov word [es:1],7000h\nin al,0Ch\nmov al,88h\ncall puthex\nretf\n"
                  "z80: db 1,16h,80h, 3Eh,1Eh, 0EDh,79h, 3Eh,'Z', 32h,20h,83h, 0DBh,0Ch, 76h,0",
                  "");
    rig_wait("88\nA>");
    rig_expect_at(10, 0, "Z");
}

TEST(vector4_board_z80_reaches_all_memory_through_the_map)
{
    Blob program = guest_com(" ld bc,9816h\n ld a,41h\n out (c),a\n ld hl,9805h\n ld (hl),77h\n in a,(0Ch)\n "
                             "ld a,(hl)\n call puthex\n ret\n");
    guest_start((TestFile[]){{"T.COM", program.bytes, program.size, 0}, {0}}, "");
    rig_command("T", "77\nA>");
    CHECK_EQ(rig_ram(NULL)[0x20805], 0x77);
}

/* Counts a 100 Hz tick at address 7000h, while it waits for a key. */
TEST(vector4_board_timer_interrupts_in_real_time_at_any_speed)
{
    for (int fast = 0; fast < 2; fast++) {
        guest_run_cmd("xor ax,ax\nmov es,ax\nmov word [es:3FCh],tick\nmov [es:3FEh],cs\n"
                      "mov al,34h\nout 13h,al\nmov ax,20000\nout 10h,al\nmov al,ah\nout 10h,al\n"
                      "sti\nmov cl,1\nint 224\nretf\n"
                      "tick: push ds\npush ax\nxor ax,ax\nmov ds,ax\ninc byte [7000h]\npop ax\npop ds\niret",
                      fast ? "speed=64x" : "");
        rig_run(30);
        uint8_t before = rig_ram(NULL)[0x7000];
        rig_run(60);
        CHECK_EQ((uint8_t)(rig_ram(NULL)[0x7000] - before), 100);
    }
}

TEST(vector4_board_timer_interrupts_the_z80)
{
    Blob program =
        guest_com(" ld a,0C9h\n ld (38h),a\n im 1\n ld a,30h\n out (13h),a\n out (10h),a\n out (10h),a\n"
                  " ei\n halt\n xor a\n out (13h),a\n in a,(10h)\n in a,(10h)\n call puthex\n ret\n");
    guest_start((TestFile[]){{"T.COM", program.bytes, program.size, 0}, {0}}, "");
    rig_command("T", "FF\nA>");
}

TEST(vector4_board_tone_generator_sounds)
{
    guest_run_cmd("mov cl,1\nint 224\nmov ax,0884h\nout 18h,ax\nmov al,90h\nout 18h,al\n"
                  "mov cl,1\nint 224\nmov al,9Fh\nout 18h,al\nretf",
                  "");
    for (int sounding = 1; sounding >= 0; sounding--) {
        rig_type(" ");
        rig_run(30);
        rig_loudness();
        rig_run(5);
        CHECK_EQ(rig_loudness() > 0, sounding);
    }
}

TEST(vector4_board_serial_and_parallel_ports)
{
    rig_serial_input("m", 1);
    guest_run_cmd("key: in al,1\ntest al,2\njz key\nin al,0\nout 4,al\nout 6,al\n"
                  "modem: in al,5\ntest al,2\njz modem\nin al,4\nout 8,al\n"
                  "busy: in al,0Ah\ntest al,1\njnz busy\nmov al,0\nout 9,al\ninc ax\nout 9,al\n"
                  "retrace: in al,0Eh\ntest al,20h\njz retrace\nin al,0C8h\ncall puthex\nretf",
                  "serial=files");
    rig_run(30);
    rig_type("k");
    rig_wait("FF\nA>");
    CHECK_TEXT(rig_printed(), "km");
    CHECK_TEXT((const char *)rig_serial_output().bytes, "k");
}
