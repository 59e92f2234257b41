#include "machines/vector4/run8/system.h"

#include "core/cpm/command.h"
#include "machines/vector4/run8/loader.h"

#include <string.h>

typedef enum Function {
    LOCK_RECORD = 42,
    UNLOCK_RECORD = 43,
    MULTI_SECTOR_COUNT = 44,
    ERROR_MODE = 45,
    CHAIN_TO_PROGRAM = 47,
    FLUSH_BUFFERS = 48,
    PARSE_FILE_NAME = 152,
    CONFIG_BYTE = 217,
    OUTPUT_TONE = 222,
    TONE_STATUS = 223,
    BIOS_ERROR_CODE = 225,
    BDOS_ERRORS = 226,
    BIOS_ERRORS = 227,
    ACCOUNT_CODE = 228,
    RELEASE_TIME_SLICE = 233,
    DMA_TASK = 234,
    CHAIN_COMMAND = 235,
    CIRCULAR_BUFFERS = 241,
    REVISION_LEVEL = 244,
    CROSS_BANK_CALLS = 245,
    BDOS_BASE = 246,
    CLOCK_SPEED = 247,
    RELEASE_FILES = 255
} Function;

enum { VERSION = 0x0025, SYSTEM_AND_REVISION = 0x0601, MEGAHERTZ = 4 };
enum { MODE_RETURN = 0xFF, MODE_PRINT_AND_RETURN = 0xFE, ASK_ACCOUNT = 0xFF, BAD_NAME = 0xFFFF };

static const char more_delimiters[] = ",[]/|";

static uint32_t parse_file_name(Run8 *run8, uint16_t block)
{
    char text[CPM_LINE_SIZE];
    uint8_t fcb[FCB_SIZE];
    uint16_t source = run8_word(run8, block);
    vector4_run8_read_text(run8, source, text);
    size_t end = cpm_scan_file_name(text, fcb, more_delimiters);
    const char *start = text + strspn(text, " ");
    bool bad_drive = start[0] && start[1] == ':' && (start[0] < 'A' || start[0] >= 'A' + CPM_MAX_DRIVES);
    if (bad_drive)
        cpm_scan_file_name("", fcb, "");
    cpm_copy_to_guest(run8->cpm, run8_address(run8, run8_word(run8, block + 2U)), fcb, sizeof fcb);

    size_t next = end + strspn(text + end, " ");
    if (bad_drive || (text[next] && (uint8_t)text[next] < ' '))
        return BAD_NAME;
    if (!text[next])
        return 0;
    bool is_delimiter = strchr("=_.:;<>", text[next]) || strchr(more_delimiters, text[next]);
    return (uint16_t)(source + (is_delimiter ? next : end));
}

static uint32_t set_record_count(Run8 *run8, uint8_t count)
{
    if (count < 1 || count > RUN8_MAX_RECORDS)
        return RUN8_FAILED;
    run8->records = count;
    return 0;
}

static CpmStep set_error_mode(Run8 *run8, bool returns, bool prints)
{
    run8->error_mode = prints    ? RUN8_ERRORS_PRINT_AND_RETURN
                       : returns ? RUN8_ERRORS_RETURN
                                 : RUN8_ERRORS_ABORT;
    return vector4_run8_return(run8, 0);
}

CpmStep vector4_run8_system_function(Run8 *run8, uint8_t function)
{
    uint16_t de = run8->board->z80.de;
    uint8_t e = (uint8_t)de;
    switch (function) {
    case BDOS_SYSTEM_RESET: return CPM_REBOOT;
    case BDOS_VERSION: return vector4_run8_return(run8, VERSION);
    case REVISION_LEVEL: return vector4_run8_return(run8, SYSTEM_AND_REVISION);
    case CLOCK_SPEED: return vector4_run8_return(run8, MEGAHERTZ);
    case MULTI_SECTOR_COUNT: return vector4_run8_return(run8, set_record_count(run8, e));
    case ERROR_MODE: return set_error_mode(run8, e == MODE_RETURN, e == MODE_PRINT_AND_RETURN);
    case BDOS_ERRORS: return set_error_mode(run8, e == 0, false);
    case BIOS_ERROR_CODE: return vector4_run8_return(run8, run8->last_error);
    case BIOS_ERRORS:
        return vector4_run8_return(run8, 0); /* an image has no soft errors to report or to hide */
    case CHAIN_TO_PROGRAM: return vector4_run8_chain(run8, CPM_DEFAULT_DMA);
    case CHAIN_COMMAND: return vector4_run8_chain(run8, de);
    case PARSE_FILE_NAME: return vector4_run8_return(run8, parse_file_name(run8, de));
    case BDOS_BASE: vector4_run8_move_bdos(run8, e); return vector4_run8_return(run8, 0);
    case ACCOUNT_CODE:
        if (e != ASK_ACCOUNT)
            run8->account = e;
        return vector4_run8_return(run8, run8->account);

    /* The three ways in which a function is not supported. */
    case LOCK_RECORD:
    case UNLOCK_RECORD:
    case FLUSH_BUFFERS:
    case CONFIG_BYTE:
    case TONE_STATUS: return vector4_run8_refuse(run8);
    case OUTPUT_TONE:
    case RELEASE_TIME_SLICE:
    case CIRCULAR_BUFFERS:
    case RELEASE_FILES: return CPM_DONE;
    case DMA_TASK:
    case CROSS_BANK_CALLS:
        cpm_print(run8->cpm, "\nRUN8 error: BDOS function %d is not supported", function);
        return CPM_REBOOT;
    default: return CPM_NOT_MINE;
    }
}
