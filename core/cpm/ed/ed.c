#include "core/cpm/ed/ed.h"

#include "core/cpm/ed/commands.h"
#include "core/cpm/ed/display.h"
#include "core/cpm/ed/files.h"
#include "core/cpm/ed/input.h"
#include "core/cpm/ed/insert.h"
#include "core/cpm/ed/library.h"
#include "core/cpm/ed/search.h"
#include "core/cpm/ed/text.h"
#include "core/cpm/z80_side.h"

CpmStep cpm_ed(Cpm *cpm, bool first)
{
    static CpmStep (*const steps[ED_PHASES])(Cpm * cpm) = {
        [ED_TAKE_LINE] = ed_take_line,
        [ED_READ_COMMAND] = ed_read_command,
        [ED_READ_STRINGS] = ed_read_strings,
        [ED_READ_LIBRARY_NAME] = ed_read_library_name,
        [ED_READ_INSERTION] = ed_read_insertion,
        [ED_ASK_INSERTED_KEY] = ed_ask_inserted_key,
        [ED_TAKE_INSERTED_KEY] = ed_take_inserted_key,
        [ED_TAKE_CONSENT] = ed_take_consent,
        [ED_TYPE] = ed_type,
        [ED_PAGE] = ed_page,
        [ED_SLEEP] = ed_sleep,
        [ED_SEARCH] = ed_search,
        [ED_APPEND] = ed_append,
        [ED_WRITE] = ed_write,
        [ED_TRANSFER_LINES] = ed_transfer_lines,
        [ED_INSERT_LIBRARY] = ed_insert_library,
        [ED_COPY_REST] = ed_copy_rest,
        [ED_AFTER_SAVE] = ed_after_save,
    };
    Editor *editor = editor_of(cpm);
    uint8_t phase = cpm_work(cpm)->phase;
    if (ed_text(cpm).capacity == 0)
        return cpm_give_up(cpm, CPM_Z80_NO_MEMORY);
    if (first)
        return ed_open_files(cpm);
    bool is_stopped = editor->asked_for_break && cpm_answer(cpm);
    editor->asked_for_break = false;
    if (is_stopped)
        return ed_break(cpm, ED_NO_MORE);
    return phase < ED_PHASES ? steps[phase](cpm) : ed_done(cpm);
}
