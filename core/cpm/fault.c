#include "core/cpm/fault.h"

#include "core/base/ascii.h"
#include "core/cpm/cpm.h"

typedef struct Message {
    const char *text;
    bool may_be_ignored;
} Message;

static const Message messages_by_kind[] = {
    [CPM_FAULT_SELECT] = {"Select", false},
    [CPM_FAULT_READ_ONLY] = {"R/O", false},
    [CPM_FAULT_FILE_READ_ONLY] = {"File R/O", false},
};

/* CP/M says Bad Sector for all of these. Where the cause is known, the user is told it. */
static const Message messages_by_result[] = {
    [DISK_OK] = {"Bad Sector", true}, /* from a program's own disk driver */
    [DISK_NOT_READY] = {"Select (there is no disk in the drive)", false},
    [DISK_PROTECTED] = {"R/O (the disk is write-protected)", false},
    [DISK_WRONG_FORMAT] = {"Select (the disk is in no known CP/M format)", false},
    [DISK_NOT_FOUND] = {"Bad Sector", true},
    [DISK_BAD_CRC] = {"Bad Sector", true},
};

bool cpm_failed(const Cpm *cpm)
{
    return cpm->fault.kind != CPM_NO_FAULT;
}

void cpm_fail(Cpm *cpm, CpmFaultKind kind, uint8_t drive)
{
    if (cpm_failed(cpm))
        return;
    cpm->fault.kind = kind;
    cpm->fault.disk = (CpmDiskFault){.drive = drive};
    cpm->fault.reported = false;
    cpm->fault.earlier_answer = cpm->console.answer;
}

static uint64_t place_of(const CpmDiskFault *disk)
{
    return (uint64_t)disk->writing << 40 | (uint64_t)disk->drive << 32 | (uint64_t)disk->track << 16 |
           disk->record;
}

/* How many records come before this one in what failed. The BDOS knows only records, but a BIOS that reports
 * faults itself reads whole sectors, and asks once for each. */
static uint32_t records_before(const Cpm *cpm, const CpmDiskFault *disk)
{
    const Drives *drives = cpm->world->drives;
    if (!cpm->machine->report_disk_fault || disk->drive >= drives->letter_count)
        return 0;
    const Volume *volume = &drives->letters[disk->drive];
    return volume->disk && volume->format ? disk->record % (volume->format->sector_size / RECORD_SIZE)
                                          : disk->record;
}

static bool is_ignored(const Cpm *cpm, const CpmDiskFault *disk)
{
    uint64_t place = place_of(disk), before = records_before(cpm, disk);
    for (uint32_t i = 0; i < cpm->fault.ignored_count; i++)
        if (place - cpm->fault.ignored[i] <= before)
            return true;
    return place - cpm->fault.after_ignored < before;
}

void cpm_fail_transfer(Cpm *cpm)
{
    CpmDiskFault disk = cpm_disk_fault(cpm);
    if (cpm_failed(cpm))
        return;
    if (disk.result == DISK_OK)
        disk = (CpmDiskFault){.drive = cpm->files.drive};
    if (is_ignored(cpm, &disk))
        return;
    cpm_fail(cpm, CPM_FAULT_DISK, disk.drive);
    cpm->fault.disk = disk;
}

void cpm_forget_faults(Cpm *cpm)
{
    cpm->fault.kind = CPM_NO_FAULT;
    cpm->fault.ignored_count = 0;
}

static const Message *message_of(const CpmFault *fault)
{
    return fault->kind == CPM_FAULT_DISK ? &messages_by_result[fault->disk.result]
                                         : &messages_by_kind[fault->kind];
}

static bool is_machines_to_report(const Cpm *cpm)
{
    return cpm->fault.kind == CPM_FAULT_DISK && cpm->fault.disk.result != DISK_OK &&
           cpm->machine->report_disk_fault;
}

static CpmStep report(Cpm *cpm)
{
    CpmFault *fault = &cpm->fault;
    if (is_machines_to_report(cpm)) {
        cpm->machine->report_disk_fault(cpm->owner, &fault->disk);
    } else if (cpm->job == CPM_JOB_BDOS && cpm->processor->fault_to_guest &&
               cpm->processor->fault_to_guest(cpm)) {
        cpm_start_job(cpm, CPM_JOB_NONE);
        return CPM_IN_GUEST;
    } else {
        cpm_print(cpm, "\nBdos Err On %c: %s", (uint8_t)('A' + fault->disk.drive), message_of(fault)->text);
    }
    fault->reported = true;
    return cpm_ask(cpm, CPM_ASK_KEY);
}

static CpmAnswer judge(Cpm *cpm, uint8_t key)
{
    if (is_machines_to_report(cpm))
        return cpm->machine->answer_disk_fault(cpm->owner, key);
    return message_of(&cpm->fault)->may_be_ignored && key != CTRL_C ? CPM_IGNORE : CPM_ABORT;
}

CpmStep cpm_fault_step(Cpm *cpm)
{
    CpmFault *fault = &cpm->fault;
    if (cpm->machine->report_fatal_fault) {
        bool first = !fault->reported;
        fault->reported = true;
        CpmStep step = cpm->machine->report_fatal_fault(cpm->owner, first);
        return step == CPM_DONE ? CPM_REBOOT : step;
    }
    if (!fault->reported)
        return report(cpm);
    CpmAnswer answer = judge(cpm, cpm->console.answer);
    if (answer == CPM_ASK_AGAIN)
        return cpm_ask(cpm, CPM_ASK_KEY);
    if (answer == CPM_ABORT || (answer == CPM_IGNORE && fault->ignored_count == CPM_MAX_IGNORED))
        return CPM_REBOOT;
    if (answer == CPM_IGNORE) {
        fault->ignored[fault->ignored_count++] = place_of(&fault->disk);
        fault->after_ignored = place_of(&fault->disk) + 1;
    }
    fault->kind = CPM_NO_FAULT;
    cpm->console.answer = fault->earlier_answer;
    return CPM_AGAIN;
}

const CpmFault *cpm_fault(const Cpm *cpm)
{
    return &cpm->fault;
}

void cpm_fault_state(CpmFault *fault, State *state)
{
    fault->kind = (CpmFaultKind)state_field(state, fault->kind, CPM_FAULT_FILE_READ_ONLY);
    fault->disk.result = (DiskResult)state_field(state, fault->disk.result, DISK_BAD_CRC);
    state_bool(state, &fault->disk.writing);
    state_u8(state, &fault->disk.drive);
    state_u16(state, &fault->disk.track);
    state_u16(state, &fault->disk.record);
    state_bool(state, &fault->reported);
    state_u8(state, &fault->earlier_answer);
    state_u8_upto(state, &fault->ignored_count, CPM_MAX_IGNORED);
    for (uint32_t i = 0; i < CPM_MAX_IGNORED; i++)
        state_u64(state, &fault->ignored[i]);
    state_u64(state, &fault->after_ignored);
}
