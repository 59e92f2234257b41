/* Text as a computer of today writes it, and as CP/M needs it. */
#ifndef CORE_MEDIA_FILE_DRIVE_HOST_TEXT_H
#define CORE_MEDIA_FILE_DRIVE_HOST_TEXT_H

#include "core/media/directory/names.h"

/* Whether the type is one of sources, scripts or documents. */
bool is_text_type(const FileName *name);

/* Gives lines CR LF and takes a byte-order mark off, unless the bytes are not plain text or come from CP/M.
 * MBASIC skips a last line that has no end, and `ends_last_line` gives it one. Returns whether anything
 * changed. */
bool host_text_convert(Buffer *bytes, bool ends_last_line);

#endif
