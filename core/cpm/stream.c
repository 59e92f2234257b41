#include "core/cpm/stream.h"

#include "core/base/ascii.h"

#include <string.h>

_Static_assert((int)CPM_WORK_FCBS <= (int)CPM_WORK_RECORDS, "each slot has a record");

static uint8_t *fcb_of(Cpm *cpm, const CpmStream *stream)
{
    return cpm_work(cpm)->fcbs[stream->slot % CPM_WORK_FCBS];
}

static uint8_t *record_of(Cpm *cpm, const CpmStream *stream)
{
    return cpm_work(cpm)->records[stream->slot % CPM_WORK_FCBS];
}

void cpm_name_file(uint8_t *fcb, const uint8_t *name, const char *type)
{
    fcb[FCB_DRIVE] = name[FCB_DRIVE];
    for (size_t i = FCB_NAME; i < FCB_EX; i++)
        fcb[i] = type && i >= FCB_TYPE ? (uint8_t)type[i - FCB_TYPE] : name[i] & ASCII_BITS;
    memset(fcb + FCB_EX, 0, FCB_SIZE - FCB_EX);
}

bool cpm_stream_open(Cpm *cpm, CpmStream *stream, uint32_t slot, const uint8_t *name, const char *type)
{
    *stream = (CpmStream){.slot = slot};
    cpm_name_file(fcb_of(cpm, stream), name, type);
    stream->ended = cpm_open(cpm, fcb_of(cpm, stream)) == CPM_NOT_FOUND;
    return !stream->ended;
}

bool cpm_stream_make(Cpm *cpm, CpmStream *stream, uint32_t slot, const uint8_t *name, const char *type)
{
    *stream = (CpmStream){.slot = slot};
    cpm_name_file(fcb_of(cpm, stream), name, type);
    cpm_delete(cpm, fcb_of(cpm, stream));
    stream->ended = cpm_make(cpm, fcb_of(cpm, stream)) == CPM_NOT_FOUND;
    return !stream->ended;
}

int32_t cpm_stream_read(Cpm *cpm, CpmStream *stream)
{
    uint8_t *record = record_of(cpm, stream);
    if (!stream->ended && stream->place % RECORD_SIZE == 0)
        stream->ended = cpm_read_record(cpm, fcb_of(cpm, stream), record) != 0 || cpm_failed(cpm);
    return stream->ended ? CPM_NO_MORE : record[stream->place++ % RECORD_SIZE];
}

uint8_t cpm_stream_read_text(Cpm *cpm, CpmStream *stream)
{
    int32_t byte = cpm_stream_read(cpm, stream);
    stream->ended |= byte == CPM_END_OF_FILE;
    return stream->ended ? CPM_END_OF_FILE : (uint8_t)byte;
}

void cpm_stream_write(Cpm *cpm, CpmStream *stream, uint8_t byte)
{
    uint8_t *record = record_of(cpm, stream);
    record[stream->place++ % RECORD_SIZE] = byte;
    if (!stream->ended && stream->place % RECORD_SIZE == 0)
        stream->ended = cpm_write_record(cpm, fcb_of(cpm, stream), record) != 0;
}

bool cpm_stream_close(Cpm *cpm, CpmStream *stream)
{
    while (stream->place % RECORD_SIZE != 0)
        cpm_stream_write(cpm, stream, CPM_END_OF_FILE);
    return cpm_close(cpm, fcb_of(cpm, stream)) != CPM_NOT_FOUND && !stream->ended;
}

/* The file is opened again at the record that is not yet full. */
bool cpm_stream_flush(Cpm *cpm, CpmStream *stream)
{
    uint8_t *fcb = fcb_of(cpm, stream), extent = fcb[FCB_EX], record = fcb[FCB_CR];
    uint32_t place = stream->place;
    if (!cpm_stream_close(cpm, stream))
        return false;
    stream->place = place;
    fcb[FCB_EX] = extent;
    fcb[FCB_CR] = record;
    return place == 0 || cpm_open(cpm, fcb) != CPM_NOT_FOUND;
}

/* Only a closed file gives its blocks back. */
void cpm_stream_discard(Cpm *cpm, CpmStream *stream)
{
    cpm_close(cpm, fcb_of(cpm, stream));
    cpm_delete(cpm, fcb_of(cpm, stream));
}
