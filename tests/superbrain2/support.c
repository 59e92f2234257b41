#include "tests/superbrain2/support.h"

Blob sb_assemble(const char *name)
{
    const char *folder = project_path("tests/superbrain2");
    run_command("pasmo -I '%s' '%s/%s' guest.bin", folder, folder, name);
    return read_file("guest.bin");
}

const char *sb_system_disk(const DiskFormat *format, Blob system, const TestFile *files)
{
    static int count;
    Volume volume = make_volume(format, files);
    put_system_tracks(&volume, system.bytes, system.size);
    return write_imd_image(test_format("system%d.imd", count++), &volume);
}

void sb_boot_source(const char *source)
{
    Blob sector = read_file(assemble_z80("sector.bin", test_format(" org 0c780h\n%s", source)));
    rig_start(sb_system_disk(&sb_format_jr, sector, NULL), SB "system=original");
}

void sb_run_source(const char *source, const char *options)
{
    rig_start(rig_program("TEST.COM", source), test_format(SB "%s", options));
}

uint32_t sb_dots(uint32_t row, uint32_t column)
{
    uint32_t count = 0;
    for (uint32_t dot = 0; dot < SB_CELL_DOTS; dot++)
        count += (rig_pixel(column * SB_CELL_WIDTH + dot % SB_CELL_WIDTH,
                            row * SB_CELL_HEIGHT + dot / SB_CELL_WIDTH) &
                  0xFF) > 0x30;
    return count;
}

uint32_t sb_brightness(uint32_t row, uint32_t column)
{
    uint32_t max = 0;
    for (uint32_t dot = 0; dot < SB_CELL_DOTS; dot++) {
        uint32_t level = rig_pixel(column * SB_CELL_WIDTH + dot % SB_CELL_WIDTH,
                                   row * SB_CELL_HEIGHT + dot / SB_CELL_WIDTH) &
                         0xFF;
        max = level > max ? level : max;
    }
    return max;
}
