/* Section d of the DD-CP/M manual:
 *
 *   A: WORDSTAR 0786k  B: ASM      0322k                            09:52  10/09/82 */
#include "machines/elzet80/status_line.h"

#include "machines/elzet80/clock.h"
#include "machines/elzet80/drivers.h"

#include <stdio.h>
#include <string.h>

enum {
    REFRESH_FRAMES = 20,
    MAX_NAMED_DRIVES = 3,
    MAX_SPACED_DRIVES = 6,
    CLOCK_COLUMN = 64,
    MAX_KILOBYTES = 9999
};
enum { NAME_MARK = '-', USERS = 16, ENTRIES_PER_RECORD = RECORD_SIZE / CPM_ENTRY_SIZE };

static uint32_t count_bits(uint32_t bits)
{
    uint32_t count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

/* From the allocation vector, so the directory counts and a file shows as it grows. */
static uint32_t used_kilobytes(const Cpm *cpm, uint32_t drive, const Dpb *dpb)
{
    uint32_t blocks = 0;
    for (uint32_t i = 0; i <= dpb->dsm / 8U; i++)
        blocks += count_bits(cpm_allocation_byte(cpm, drive, i));
    uint32_t kilobytes = (blocks << dpb->bsh) * RECORD_SIZE / 1024;
    return kilobytes < MAX_KILOBYTES ? kilobytes : MAX_KILOBYTES;
}

static bool take_name(const uint8_t *entry, char *name)
{
    if (entry[FCB_DRIVE] >= USERS || (entry[FCB_TYPE] & ~CPM_ATTRIBUTE) != NAME_MARK)
        return false;
    for (size_t i = 0; i < CPM_NAME_SIZE; i++) {
        int character = entry[FCB_NAME + i] & ~CPM_ATTRIBUTE;
        name[i] = (char)(character < ' ' || character > '~' ? '?' : character);
    }
    return true;
}

/* A disk is named after its first file whose type starts with a hyphen. */
static void find_disk_name(const Volume *volume, char *name)
{
    const Dpb *dpb = &volume->format->dpb;
    for (uint32_t index = 0; index <= dpb->drm / ENTRIES_PER_RECORD; index++) {
        uint8_t record[RECORD_SIZE];
        uint32_t place = format_skewed_record(volume->format, index % dpb->spt);
        if (volume_read(volume, dpb->off + index / dpb->spt, place, record) != DISK_OK)
            return;
        for (size_t at = 0; at < RECORD_SIZE; at += CPM_ENTRY_SIZE)
            if (take_name(record + at, name))
                return;
    }
}

/* `shown` is how many drives share the line. */
static int describe_drive(const Elzet80 *elzet, uint32_t drive, uint32_t shown, char *text, size_t size)
{
    const Volume *volume = &elzet->world->drives->letters[drive];
    char letter = (char)('A' + drive), name[CPM_NAME_SIZE + 1] = "";
    if (!volume->disk || !volume->format)
        return 0;
    uint32_t used = used_kilobytes(&elzet->system.cpm, drive, &volume->format->dpb);
    if (shown > MAX_NAMED_DRIVES)
        return snprintf(text, size, shown > MAX_SPACED_DRIVES ? "%c:%04uk " : "%c: %04uk  ", letter, used);
    find_disk_name(volume, name);
    return snprintf(text, size, "%c: %-8s %04uk  ", letter, name, used);
}

/* A bit for each drive that the line shows. */
static uint32_t selected_drives(Elzet80 *elzet)
{
    ElzetBuiltin *builtin = &elzet->builtin;
    const Cpm *cpm = &elzet->system.cpm;
    uint16_t logged_in = cpm_logged_in_drives(cpm);
    const Drives *drives = elzet->world->drives;
    if (logged_in && (cpm_current_drive(cpm) == 0 || (builtin->has_logged_in && drives->in_use & 1)))
        builtin->hides_drive_a = false;
    builtin->has_logged_in = logged_in != 0;
    return logged_in & ((1U << drives->letter_count) - 1) & ~(uint32_t)builtin->hides_drive_a;
}

void elzet_refresh_status_line(Elzet80 *elzet)
{
    uint32_t drives = selected_drives(elzet);
    if (elzet->frame % REFRESH_FRAMES != 1)
        return;
    char text[VIDEO80_COLUMNS + 1];
    size_t length = 0;
    for (uint32_t drive = 0; drives >> drive; drive++)
        if (drives >> drive & 1)
            length +=
                (size_t)describe_drive(elzet, drive, count_bits(drives), text + length, sizeof text - length);
    memset(text + length, ' ', sizeof text - length);

    const uint8_t *ram = elzet->ram;
    snprintf(text + CLOCK_COLUMN, sizeof text - CLOCK_COLUMN, "%02u:%02u  %02u/%02u/%02u ",
             ram[ELZET_HOUR] % 100U, ram[ELZET_MINUTE] % 100U, ram[ELZET_DAY] % 100U, ram[ELZET_MONTH] % 100U,
             ram[ELZET_YEAR] % 100U);
    elzet_show_status_line(elzet, text);
}
