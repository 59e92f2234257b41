/* A command's files, a byte at a time. A stream uses the FCB and the record that have its `slot` in the
 * command's work, and its own struct lies there too, so a step that meets a disk fault takes it back. */
#ifndef CORE_CPM_STREAM_H
#define CORE_CPM_STREAM_H

#include "core/cpm/command.h"

enum { CPM_NO_MORE = -1 };

typedef struct CpmStream {
    uint32_t slot;
    uint32_t place; /* the count of bytes so far */
    uint32_t ended; /* there is no more to read, or no room to write */
} CpmStream;

/* These take the drive and the name from an FCB, and `type` in place of its own unless that is NULL. */
void cpm_name_file(uint8_t *fcb, const uint8_t *name, const char *type);
bool cpm_stream_open(Cpm *cpm, CpmStream *stream, uint32_t slot, const uint8_t *name, const char *type);

/* Replaces any file of the name. */
bool cpm_stream_make(Cpm *cpm, CpmStream *stream, uint32_t slot, const uint8_t *name, const char *type);

/* CPM_NO_MORE after the last record. */
int32_t cpm_stream_read(Cpm *cpm, CpmStream *stream);

/* CPM_END_OF_FILE at the first such byte or after the last record, and ever after. */
uint8_t cpm_stream_read_text(Cpm *cpm, CpmStream *stream);

void cpm_stream_write(Cpm *cpm, CpmStream *stream, uint8_t byte);

/* Fills the last record with CPM_END_OF_FILE. False if not all could be written. */
bool cpm_stream_close(Cpm *cpm, CpmStream *stream);

/* The same, but more may then be written. */
bool cpm_stream_flush(Cpm *cpm, CpmStream *stream);

/* Erases a file that was being written. */
void cpm_stream_discard(Cpm *cpm, CpmStream *stream);

#endif
