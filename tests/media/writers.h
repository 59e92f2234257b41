/* Writers of the containers that the core only reads, for tests and for the fuzzers' seeds. */
#ifndef TESTS_MEDIA_WRITERS_H
#define TESTS_MEDIA_WRITERS_H

#include "core/disk/disk_store.h"

typedef enum Compression { TELEDISK_NORMAL, TELEDISK_LZW, TELEDISK_LZHUF } Compression;

void write_teledisk(const Disk *disk, Compression compression, Buffer *file);
void write_extended_dsk(const Disk *disk, Buffer *file);
void write_gzip(Reader plain, Buffer *file);

/* Two short tracks, with every kind of mark, fault and odd ID that all three sector containers can hold. */
Disk *odd_disk(void);

#endif
