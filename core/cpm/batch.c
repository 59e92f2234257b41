#include "core/cpm/batch.h"

#include "core/cpm/command.h"

static void name_batch_file(const Cpm *cpm, uint8_t *fcb)
{
    cpm_scan_file_name("$$$.SUB", fcb, "");
    fcb[FCB_DRIVE] = cpm->shell.batch_drive;
}

/* On a disk that cannot be written, the file stays and is skipped until the next warm boot. */
static bool batch_is_writable(Cpm *cpm, const uint8_t *fcb)
{
    uint8_t drive = cpm_drive_of(cpm, fcb);
    return drive < CPM_MAX_DRIVES && !(cpm->files.read_only >> drive & 1) && !cpm_disk_protected(cpm, drive);
}

static void end_batch(Cpm *cpm)
{
    uint8_t fcb[FCB_SIZE];
    name_batch_file(cpm, fcb);
    if (cpm->shell.batch && batch_is_writable(cpm, fcb))
        cpm_delete(cpm, fcb);
    cpm->shell.batch = false;
}

void cpm_stop_batch(Cpm *cpm)
{
    cpm->shell.failed = true;
    end_batch(cpm);
}

const char *cpm_extend_batch(Cpm *cpm, uint8_t *fcb, uint32_t lines)
{
    name_batch_file(cpm, fcb);
    if (!cpm->shell.batch || cpm_open(cpm, fcb) == CPM_NOT_FOUND) {
        cpm_delete(cpm, fcb);
        if (cpm_make(cpm, fcb) == CPM_NOT_FOUND)
            return CPM_BATCH_NO_ROOM;
    }
    cpm->shell.batch = true;
    fcb[FCB_CR] = fcb[FCB_RC];
    return fcb[FCB_RC] + lines > CPM_BATCH_MAX_LINES ? "A batch may have 127 lines at most" : NULL;
}

static bool take_last_record(Cpm *cpm, uint8_t *record)
{
    uint8_t fcb[FCB_SIZE];
    name_batch_file(cpm, fcb);
    if (cpm_open(cpm, fcb) == CPM_NOT_FOUND || !batch_is_writable(cpm, fcb))
        return false;
    fcb[FCB_CR] = (uint8_t)(fcb[FCB_RC] - 1);
    if (cpm_read_record(cpm, fcb, record) != 0)
        return false;
    fcb[FCB_S2] = 0;
    fcb[FCB_RC]--;
    return cpm_close(cpm, fcb) != CPM_NOT_FOUND;
}

bool cpm_next_batch_line(Cpm *cpm)
{
    uint8_t record[RECORD_SIZE];
    if (!cpm->shell.batch || !take_last_record(cpm, record)) {
        end_batch(cpm);
        return false;
    }
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, cpm->line_address + 1u), record, sizeof record);
    cpm_print(cpm, "%.*s", record[0] < RECORD_SIZE ? record[0] : RECORD_SIZE - 1, (const char *)record + 1);
    return true;
}

/* A batch that cannot be read is left for the command processor to complain of. */
bool cpm_xsub_line(Cpm *cpm, CpmAddress buffer)
{
    uint8_t record[RECORD_SIZE];
    if (!cpm->shell.xsub || !cpm->shell.batch || cpm_failed(cpm))
        return false;
    CpmFiles files = cpm->files;
    bool taken = take_last_record(cpm, record) && !cpm_failed(cpm);
    if (cpm_failed(cpm)) {
        cpm_forget_faults(cpm);
        cpm_restore_drive(cpm, files.drive);
    }
    cpm->files.entry = files.entry;
    cpm->files.search_length = files.search_length;
    if (!taken)
        return false;
    uint8_t length = record[0] < RECORD_SIZE ? record[0] : RECORD_SIZE - 1, room = *cpm_byte(cpm, buffer, 0);
    cpm_print(cpm, "%.*s\n", length, (const char *)record + 1);
    record[0] = length < room ? length : room;
    cpm_copy_to_guest(cpm, (CpmAddress){buffer.segment, (uint16_t)(buffer.offset + 1)}, record,
                      record[0] + 1u);
    return true;
}

CpmStep cpm_read_line(Cpm *cpm, CpmAddress buffer)
{
    return cpm_xsub_line(cpm, buffer) ? CPM_AGAIN : cpm_ask_line(cpm, buffer);
}

void cpm_review_xsub(Cpm *cpm)
{
    cpm->shell.xsub = cpm->shell.xsub && cpm->shell.batch;
    if (cpm->shell.xsub)
        cpm_print(cpm, "\n(xsub active)");
}
