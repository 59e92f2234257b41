/* The file that ED edits. Its text passes from the source through the buffer to a temporary file, which at
 * the end takes the source's name. A step does its disk work before it changes the text. */
#ifndef CORE_CPM_ED_FILES_H
#define CORE_CPM_ED_FILES_H

#include "core/cpm/ed/editor.h"

/* The first step. */
CpmStep ed_open_files(Cpm *cpm);

/* A and W, which with a count of 0 go on until the buffer is half full. */
CpmStep ed_begin_append(Cpm *cpm);
CpmStep ed_append(Cpm *cpm);
CpmStep ed_begin_write(Cpm *cpm);
CpmStep ed_write(Cpm *cpm);

/* For N: writes all the text, and half fills the buffer anew. */
CpmStep ed_begin_refill(Cpm *cpm);

/* E and H. */
CpmStep ed_begin_save(Cpm *cpm);
CpmStep ed_copy_rest(Cpm *cpm);
CpmStep ed_after_save(Cpm *cpm);

/* O and Q. */
CpmStep ed_start_again(Cpm *cpm);
CpmStep ed_quit(Cpm *cpm);

/* Ends the edit, and leaves the source as it was. */
CpmStep ed_disk_is_full(Cpm *cpm);

/* Moves some of the text between `from` and `to` to the stream. True when there is no more. */
bool ed_send_text(Cpm *cpm, CpmStream *stream);

#endif
