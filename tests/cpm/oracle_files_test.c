/* Scenarios for the file functions. They work on B:, whose final bytes are compared. */
#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "tests/cpm/oracle.h"

static uint16_t make_file(uint32_t which, const char *name, uint16_t records)
{
    uint16_t fcb = probe_fcb(which, name);
    note_bdos(BDOS_MAKE, fcb);
    if (records)
        note_repeated(BDOS_WRITE_SEQUENTIAL, fcb, records);
    note_bdos(BDOS_CLOSE, fcb);
    return fcb;
}

static uint16_t open_file(uint32_t which, const char *name)
{
    uint16_t fcb = probe_fcb(which, name);
    note_bdos(BDOS_OPEN, fcb);
    return fcb;
}

static void at_record(uint8_t function, uint16_t fcb, uint32_t record)
{
    probe_seek(fcb, record);
    note_bdos(function, fcb);
}

static void list(uint16_t fcb)
{
    for (Returned found = note_bdos(BDOS_SEARCH_FIRST, fcb); found.a != CPM_NOT_FOUND;)
        found = note_bdos(BDOS_SEARCH_NEXT, fcb);
}

static void note_allocation(void)
{
    probe_bdos(BDOS_SELECT_DISK, 1);
    note_bytes("allocation ", probe_bdos(BDOS_ALLOCATION_VECTOR, 0).hl, 20);
    probe_bdos(BDOS_SELECT_DISK, 0);
}

static void start(void)
{
    probe_run();
    memset(guest(PROBE_DMA), 'x', RECORD_SIZE);
}

SCENARIO(system_functions)
{
    start();
    note_bytes("page zero ", 0, 3);
    note_bytes("page zero ", 4, 4);
    static const uint16_t calls[][2] = {
        {12, 0}, {25, 0}, {24, 0}, {29, 0},    {14, 1},  {25, 0},    {24, 0},    {28, 0},
        {29, 0}, {14, 0}, {37, 2}, {24, 0},    {29, 0},  {14, 1},    {28, 0},    {13, 0},
        {24, 0}, {25, 0}, {29, 0}, {32, 0xFF}, {32, 5},  {32, 0xFF}, {32, 0x3F}, {32, 0xFF},
        {32, 0}, {38, 0}, {39, 0}, {41, 0},    {200, 0}, {8, 0x81},  {7, 0}};
    for (size_t i = 0; i < COUNT(calls); i++)
        note_bdos((uint8_t)calls[i][0], calls[i][1]);
    note_bytes("dpb ", probe_bdos(BDOS_DISK_PARAMETERS, 0).hl, 15);
    probe_bdos(BDOS_SET_DMA, PROBE_DMA);
    note_error(BDOS_SELECT_DISK, 9);
    note_error(BDOS_OPEN, probe_fcb(0, "M:X"));
}

SCENARIO(bios_sectors)
{
    start();
    make_file(0, "B:DATA", 40);
    note("no drive %04X\n", probe_bios(BIOS_SELDSK, 12, 0).hl);
    uint16_t table = guest_word(probe_bios(BIOS_SELDSK, 1, 0).hl);
    note_bytes("translation ", table, 32);
    note("untranslated %04X\n", probe_bios(BIOS_SECTRAN, 5, 0).hl);
    probe_bios(BIOS_SETDMA, PROBE_DMA, 0);
    for (uint16_t record = 0; record < 32; record += 3) {
        uint16_t sector = probe_bios(BIOS_SECTRAN, record, table).hl;
        probe_bios(BIOS_SETTRK, 3, 0);
        probe_bios(BIOS_SETSEC, sector, 0);
        note_bytes(test_format("sector %u: %u ", sector, probe_bios(BIOS_READ, 0, 0).a), PROBE_DMA, 4);
        probe_bios(BIOS_SETTRK, 9, 0);
        probe_bios(BIOS_SETSEC, record + 1, 0);
        note("write %u\n", probe_bios(BIOS_WRITE, 1, 0).a);
    }
}

SCENARIO(extent_boundaries)
{
    static const uint16_t sizes[] = {0, 1, 32, 127, 128, 129, 511, 512, 513};
    start();
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const char *name = test_format("B:SIZE%u", sizes[i]);
        make_file(0, name, sizes[i]);
        uint16_t fcb = open_file(0, name);
        note_repeated(BDOS_READ_SEQUENTIAL, fcb, 999);
        note_bdos(BDOS_READ_SEQUENTIAL, fcb);
        note_bdos(BDOS_SET_RANDOM_RECORD, fcb);
        note_bdos(BDOS_WRITE_SEQUENTIAL, fcb);
        note_bdos(BDOS_CLOSE, fcb);
        note_bdos(BDOS_FILE_SIZE, fcb);
    }
    for (uint8_t extent = 0; extent < 9; extent++) {
        uint16_t fcb = probe_fcb(0, "B:SIZE513");
        guest(fcb)[FCB_EX] = extent;
        guest(fcb)[FCB_CR] = 7;
        guest(fcb)[FCB_S2] = 9;
        note_bdos(BDOS_OPEN, fcb);
    }
    note_allocation();
}

SCENARIO(sparse_files)
{
    static const uint32_t records[] = {0, 5, 40, 127, 128, 700, 4095, 4096, 65535, 65536};
    start();
    uint16_t fcb = make_file(0, "B:SPARSE", 0);
    for (size_t i = 0; i < COUNT(records); i++) {
        guest(PROBE_DMA)[0] = (uint8_t)i;
        at_record(BDOS_READ_RANDOM, fcb, records[i]);
        at_record(i % 2 ? BDOS_WRITE_RANDOM : BDOS_WRITE_RANDOM_ZEROED, fcb, records[i]);
    }
    note_bdos(BDOS_CLOSE, fcb);
    fcb = open_file(0, "B:SPARSE");
    for (size_t i = 0; i < COUNT(records); i++) {
        at_record(BDOS_READ_RANDOM, fcb, records[i]);
        note_repeated(BDOS_READ_SEQUENTIAL, fcb, 2);
        at_record(BDOS_READ_RANDOM, fcb, records[i] + 33);
    }
    at_record(BDOS_READ_RANDOM, fcb, 65535);
    note_repeated(BDOS_WRITE_SEQUENTIAL, fcb, 3);
    note_bdos(BDOS_FILE_SIZE, fcb);
    note_bdos(BDOS_FILE_SIZE, probe_fcb(0, "B:ABSENT"));
    note_allocation();
}

SCENARIO(full_disk)
{
    start();
    make_file(0, "B:SMALL", 70);
    uint16_t fcb = make_file(1, "B:HUGE", 6000);
    note_bdos(BDOS_WRITE_SEQUENTIAL, fcb);
    at_record(BDOS_WRITE_RANDOM, make_file(2, "B:MORE", 1), 300);
    note_bdos(BDOS_DELETE, probe_fcb(0, "B:SMALL"));
    note_repeated(BDOS_WRITE_SEQUENTIAL, fcb, 200);
    note_bdos(BDOS_CLOSE, fcb);
    note_allocation();
}

SCENARIO(full_directory)
{
    start();
    uint16_t fcb = make_file(0, "B:GROWS", 510);
    for (uint32_t i = 0; i < 126; i++)
        note_bdos(BDOS_MAKE, probe_fcb(1, test_format("B:F%u", i)));
    note_digest();
    make_file(1, "B:LAST", 1);
    make_file(1, "B:TOOMANY", 0);
    note_repeated(BDOS_WRITE_SEQUENTIAL, fcb, 5);
    note_bdos(BDOS_CLOSE, fcb);
    at_record(BDOS_WRITE_RANDOM, open_file(0, "B:GROWS"), 2000);
    note_bdos(BDOS_DELETE, probe_fcb(1, "B:F1?"));
    at_record(BDOS_WRITE_RANDOM, fcb, 2000);
    note_bdos(BDOS_CLOSE, fcb);
}

SCENARIO(searches_and_users)
{
    start();
    make_file(0, "B:ONE.TXT", 600);
    make_file(0, "B:GONE.TXT", 1);
    probe_bdos(BDOS_USER, 3);
    make_file(0, "B:ONE.TXT", 2);
    list(probe_fcb(0, "B:*.*"));
    probe_bdos(BDOS_USER, 0);
    make_file(0, "B:TWO.DAT", 3);
    make_file(0, "B:$$$.TMP", 0);
    note_bdos(BDOS_DELETE, probe_fcb(0, "B:G*.*"));
    note_bdos(BDOS_DELETE, probe_fcb(0, "B:G*.*"));
    list(probe_fcb(0, "B:*.*"));
    guest(probe_fcb(0, "B:ONE.*"))[FCB_EX] = '?';
    list(PROBE_FCB);
    open_file(0, "B:T??.*");
    probe_bdos(BDOS_RESET_DRIVES, 2);
    note_bdos(BDOS_SELECT_DISK, 1);
    guest(probe_fcb(0, "NONE"))[FCB_DRIVE] = '?';
    list(PROBE_FCB);

    /* A directory lister finds its place again by name, and then widens the pattern. */
    note_bdos(BDOS_SEARCH_FIRST, probe_fcb(0, "ONE.TXT"));
    note_bdos(BDOS_SEARCH_NEXT, probe_fcb(0, "*.*"));

    cpm_scan_file_name("NEW.TXT", guest(probe_fcb(0, "ONE.TXT")) + FCB_NEW_NAME, "");
    note_bdos(BDOS_RENAME, PROBE_FCB);
    note_bdos(BDOS_RENAME, PROBE_FCB);
    make_file(0, "TWO.DAT", 1);
    list(probe_fcb(0, "*.*"));
}

SCENARIO(read_only)
{
    start();
    uint16_t fcb = make_file(0, "B:KEPT", 3);
    guest(fcb)[FCB_READ_ONLY] |= CPM_ATTRIBUTE;
    guest(fcb)[FCB_NAME + 1] |= CPM_ATTRIBUTE;
    note_bdos(BDOS_SET_ATTRIBUTES, fcb);
    note_bdos(BDOS_SET_ATTRIBUTES, probe_fcb(0, "B:ABSENT"));
    note_error(BDOS_WRITE_SEQUENTIAL, open_file(0, "B:KEPT"));
    note_error(BDOS_WRITE_RANDOM, open_file(0, "B:KEPT"));
    note_error(BDOS_DELETE, probe_fcb(0, "B:*.*"));
    note_error(BDOS_RENAME, probe_fcb(0, "B:KEPT"));
    static const uint8_t refused[] = {BDOS_WRITE_SEQUENTIAL, BDOS_MAKE, BDOS_DELETE, BDOS_RENAME};
    for (size_t i = 0; i < COUNT(refused); i++) {
        fcb = make_file(0, test_format("B:FILE%zu", i), 1);
        probe_bdos(BDOS_SELECT_DISK, 1);
        probe_bdos(BDOS_PROTECT_DISK, 0);
        note_bdos(BDOS_CLOSE, fcb);
        note_error(refused[i], fcb);
    }
}

SCENARIO(changed_disk)
{
    start();
    open_file(0, "NOTE.TXT");
    rig_swap_disk(2);
    rig_run(120);
    /* The original BIOS holds the last sector that it read, so its buffer is turned to B: first. */
    open_file(0, "B:NOTHING");
    open_file(0, "OTHER.TXT");
    note_bdos(BDOS_READ_ONLY_VECTOR, 0);
    note_error(BDOS_MAKE, probe_fcb(0, "NEW"));
    note_bdos(BDOS_READ_ONLY_VECTOR, 0);
    make_file(0, "NEW", 3);
}

/* Each FCB keeps to one name, and is made afresh when its file goes, as in a program that is not at fault. */
static void random_call(Random *random, bool *is_open)
{
    uint32_t which = random_below(random, 4), choice = random_below(random, 20);
    const char *name = test_format("B:FILE%u.DAT", which);
    uint16_t fcb = (uint16_t)(PROBE_FCB + which * PROBE_FCB_STRIDE);
    static const uint32_t reaches[] = {8, 140, 600, 5000};
    random_fill(random, guest(PROBE_DMA), RECORD_SIZE);
    if (!is_open[which]) {
        if (note_bdos(BDOS_OPEN, probe_fcb(which, name)).a == CPM_NOT_FOUND)
            note_bdos(BDOS_MAKE, fcb);
        is_open[which] = true;
    } else if (choice < 6) {
        uint16_t repeats = (uint16_t)(1 + random_below(random, reaches[random_below(random, 2)]));
        note_repeated(choice < 3 ? BDOS_WRITE_SEQUENTIAL : BDOS_READ_SEQUENTIAL, fcb, repeats);
    } else if (choice < 13) {
        static const uint8_t functions[] = {BDOS_READ_RANDOM, BDOS_WRITE_RANDOM, BDOS_WRITE_RANDOM_ZEROED};
        at_record(functions[choice % 3], fcb, random_below(random, reaches[random_below(random, 4)]));
    } else if (choice < 16) {
        note_bdos(choice == 13 ? BDOS_SET_RANDOM_RECORD : choice == 14 ? BDOS_FILE_SIZE : BDOS_CLOSE, fcb);
    } else if (choice < 19) {
        note_bdos(BDOS_CLOSE, fcb);
        if (choice == 18)
            note_bdos(BDOS_DELETE, fcb);
        is_open[which] = false;
    } else {
        guest(probe_fcb(4, "B:FILE?.*"))[FCB_EX] = '?';
        list(PROBE_FCB + 4 * PROBE_FCB_STRIDE);
    }
}

static uint64_t seed;

static void random_calls(void)
{
    Random random = {seed};
    bool is_open[4] = {false};
    start();
    for (uint32_t call = 1; call <= 400; call++) {
        random_call(&random, is_open);
        if (call % 50 == 0)
            note_digest();
    }
    note_allocation();
    probe_bdos(BDOS_MAKE, probe_fcb(0, "B:FLUSH"));
}

SCENARIO(random_calls)
{
    seed = 1;
    random_calls();
}

MEDIA_TEST(cpm_oracle_more_random_calls)
{
    for (seed = 2; seed < 8; seed++)
        oracle_compare(NULL, random_calls);
}
