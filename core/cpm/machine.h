/* What a machine tells the built-in system about itself. Every hook gets the machine's own struct. */
#ifndef CORE_CPM_MACHINE_H
#define CORE_CPM_MACHINE_H

#include "core/machine.h"
#include "core/terminal/native_codes.h"

typedef struct Cpm Cpm;
typedef struct CpmZ80Side CpmZ80Side;

/* The BIOS's entries, in the order of its jump table. */
typedef enum BiosEntry {
    BIOS_BOOT,
    BIOS_WBOOT,
    BIOS_CONST,
    BIOS_CONIN,
    BIOS_CONOUT,
    BIOS_LIST,
    BIOS_PUNCH,
    BIOS_READER,
    BIOS_HOME,
    BIOS_SELDSK,
    BIOS_SETTRK,
    BIOS_SETSEC,
    BIOS_SETDMA,
    BIOS_READ,
    BIOS_WRITE,
    BIOS_LISTST,
    BIOS_SECTRAN,
    BIOS_ENTRIES
} BiosEntry;

/* It takes a number, as CP/M-86 has further entries. */
static inline bool cpm_is_character_entry(unsigned entry)
{
    return (entry >= BIOS_CONST && entry <= BIOS_READER) || entry == BIOS_LISTST;
}

/* What CONST and LISTST answer for yes. */
enum { CPM_READY = 0xFF };

/* Besides a byte, a device may answer CPM_WAIT, and is asked again when the machine next runs the processor;
 * or CPM_GUEST_DRIVER plus an address, to have guest code serve the call and return to the caller. */
enum { CPM_WAIT = -1, CPM_GUEST_DRIVER = 0x10000 };

/* Work that may have to wait is done in steps, with all that it must remember in saved state. */
typedef enum CpmStep {
    CPM_DONE,
    CPM_AGAIN, /* step again, once the console has printed and has read what was asked for */
    CPM_IDLE,  /* step again when the machine next runs the processor */
    CPM_NOT_MINE,
    CPM_IN_GUEST, /* the processor has been pointed at guest code */
    CPM_REBOOT    /* a warm boot is due */
} CpmStep;

/* A command that answers where the disk has no program of its name. See core/cpm/command.h and
 * commands/help.h. */
typedef struct CpmCommand {
    const char *name, *usage, *help; /* "TIME", "[hh:mm]", "show or set the clock" */
    CpmStep (*step)(Cpm *cpm, bool first);
} CpmCommand;

typedef struct CpmDiskFault {
    DiskResult result;
    bool writing;
    uint8_t drive;
    uint16_t track, record; /* the record's place in the track, from 0 */
} CpmDiskFault;

typedef enum CpmAnswer { CPM_ASK_AGAIN, CPM_RETRY, CPM_IGNORE, CPM_ABORT } CpmAnswer;

typedef struct CpmRange {
    uint16_t start, end;
} CpmRange;

/* Where CP/M-80 lies. The CCP takes the 2K below the BDOS, and the BDOS needs one page. The system uses
 * CPM_BIOS_SIZE bytes of the BIOS. Its disk tables need CPM_MIN_TABLES_SIZE bytes, above the BIOS so that
 * they outlast a program that replaces the BDOS. */
typedef struct CpmMemoryMap {
    uint16_t bdos, bios;
    CpmRange tables;
} CpmMemoryMap;

typedef struct CpmMachine {
    const char *name; /* for the sign-on */

    /* The real machine's, with the BDOS 0E00h below the BIOS; and the one that leaves programs the most. */
    CpmMemoryMap standard_map, large_map;
    uint8_t iobyte; /* at a cold boot */

    /* SETSEC counts from 1, unless this is set and the drive has no translation table. */
    bool sectors_from_zero;
    bool tables_from_zero; /* translation tables, and so SETSEC on their drives, count from 0 */
    bool sectran_takes_hl; /* the drive's translation table may be given in HL instead of DE */

    /* Serves CONST, CONIN, CONOUT, LIST, PUNCH, READER and LISTST; `value` is register C. It charges the
     * time that the real routine takes with cpm_spend. core/cpm/iobyte.h has the usual routing. */
    int32_t (*character_io)(void *machine, BiosEntry entry, uint8_t value);

    /* The rest may be NULL. */

    /* Lets programs for other terminals be translated. press_key then tries cpm_translate_key first. */
    const NativeCodes *native_codes;

    /* Called when page zero and the BIOS table are in place, and on a cold boot the sign-on is printed. It
     * may print more, and may give the command processor a line with cpm_queue_command. */
    void (*boot)(void *machine, bool cold);

    /* The map has changed: lays down what the machine has in its BIOS, which began at `old_bios`. */
    void (*lay_bios)(void *machine, uint16_t old_bios);

    /* Sees each BDOS call first, with the caller's registers. Before CPM_DONE it gives cpm_set_result. */
    CpmStep (*bdos)(void *machine, bool first);

    const CpmCommand *commands; /* ends with a NULL name */

    /* Tried when the disk has no program of the system's own type. Its first step may say CPM_NOT_MINE. */
    CpmStep (*run_other_program)(Cpm *cpm, bool first);

    /* Under CP/M-86: where 8-bit programs run. */
    const CpmZ80Side *z80_side;

    /* Whether READER would answer at once. With this, PIP has INP: and OUT:, on the reader and the punch. */
    bool (*reader_is_ready)(void *machine);

    /* Sees each key of function 10 first, and returns the key to act on, or -1 for none. */
    int32_t (*filter_line_key)(void *machine, uint8_t key);

    /* Lets a batch of the machine's own supply the next command line, of at most 127 characters. */
    bool (*next_command)(void *machine, char *line);

    /* For a BIOS that reports disk faults itself: the first prints, and the second judges the key. */
    void (*report_disk_fault)(void *machine, const CpmDiskFault *fault);
    CpmAnswer (*answer_disk_fault)(void *machine, uint8_t key);

    /* For a BDOS with messages of its own: tells the user of cpm_fault. A warm boot follows CPM_DONE. */
    CpmStep (*report_fatal_fault)(void *machine, bool first);

    /* Serves a Z80's trap that is not the system's. False to idle until the next run. */
    bool (*trap)(void *machine);

    /* Memory that serves as the drive after the last real one, or NULL while there is none. */
    uint8_t *(*ram_disk)(void *machine);
    const Dpb *ram_disk_dpb;
} CpmMachine;

enum { CPM_BIOS_SIZE = 0x80, CPM_DEFAULT_DMA = 0x80 };

#endif
