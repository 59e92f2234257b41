/* The programs on a disk, for the start menu and for the choice of a machine. */
#ifndef CORE_MEDIA_CONTENT_PROGRAMS_H
#define CORE_MEDIA_CONTENT_PROGRAMS_H

#include "core/base/buffer.h"
#include "core/disk/drives.h"

typedef struct Program {
    char name[9];  /* without its type */
    uint8_t drive; /* 0 is A: */
    bool cpm86;    /* a .CMD with a valid header; otherwise a .COM */
} Program;

bool is_cpm86_program(Reader file);
bool holds_cpm86_programs(Disk *disk);

/* The programs of user 0 in the drives, by drive and name. Returns how many it stored. */
size_t programs_in_drives(const Drives *drives, Program *programs, size_t max);

#endif
