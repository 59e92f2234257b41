/* The Terminal Processor Unit. The real one is a second Z80 with 32K of ROM; this is its work as the System
 * Reference Manual describes it. Of the CPU it knows only the mailbox. */
#ifndef MACHINES_HP125_TPU_TPU_H
#define MACHINES_HP125_TPU_TPU_H

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/base/queue.h"
#include "machines/hp125/tpu/datacomm.h"
#include "machines/hp125/tpu/display.h"
#include "machines/hp125/tpu/functions.h"
#include "machines/hp125/tpu/keyboard.h"
#include "machines/hp125/tpu/labels.h"
#include "machines/hp125/tpu/menus.h"
#include "machines/hp125/tpu/picture.h"
#include "machines/hp125/tpu/printing.h"
#include "machines/hp125/tpu/replies.h"
#include "machines/hp125/tpu/requests.h"
#include "machines/hp125/tpu/routes.h"
#include "machines/hp125/tpu/sequences.h"
#include "machines/hp125/tpu/settings.h"
#include "machines/hp125/tpu/softkeys.h"

enum { TPU_HERTZ = 3680000 };

/* An error stops the TPU until RETURN; a warning only covers the labels until then. */
typedef enum HpMessageKind { MESSAGE_NONE, MESSAGE_ERROR, MESSAGE_WARNING } HpMessageKind;

typedef struct HpMessage {
    uint8_t kind;
    HpLine line;
} HpMessage;

struct Tpu {
    HpSettings cmos, settings; /* as kept, and as now in force */
    HpDisplay display;
    HpSoftkeys softkeys;
    HpLabels labels;
    HpMenu menu;
    HpMessage message;

    HpInlet inlets[HP_SOURCES];
    Queue console_input, reader_input, notices; /* all for the CPU */
    HpRequest request;
    HpReplies replies;
    HpDatacomm datacomm;
    HpPrinting printing;

    bool display_functions, overwrite_latch, modify_line, modify_all;
    bool keyboard_locked, configuration_locked, keycode_mode;

    uint32_t busy_cycles; /* until it has finished with what it last took */
    uint8_t pause_frames;
    uint8_t frames; /* for blinking */

    /* Not saved. */
    const World *world;
    Mailbox *mailbox;
    bool changed; /* since it was last drawn */
};

void hp_tpu_power_on(Tpu *tpu, const World *world, Mailbox *mailbox);
void hp_tpu_run_frame(Tpu *tpu);
void hp_tpu_state(Tpu *tpu, State *state);

static inline void hp_tpu_elapse(Tpu *tpu, uint64_t cycles)
{
    tpu->busy_cycles = cycles < tpu->busy_cycles ? tpu->busy_cycles - (uint32_t)cycles : 0;
}

/* The rest is for the TPU's own parts. */

/* Work that keys and the line bring is not held up by the backlog, so that has a limit. */
static inline void hp_tpu_spend(Tpu *tpu, uint32_t cycles)
{
    if (tpu->busy_cycles < TPU_HERTZ / FRAMES_PER_SECOND)
        tpu->busy_cycles += cycles;
}

/* By ESC @, an error message or a copy to the printer. */
static inline bool hp_tpu_is_held(const Tpu *tpu)
{
    return tpu->pause_frames || tpu->message.kind == MESSAGE_ERROR || tpu->printing.lines_to_copy;
}

static inline bool hp_tpu_is_occupied(const Tpu *tpu)
{
    return hp_tpu_is_held(tpu) || tpu->softkeys.playing;
}

/* A queue keeps room for a whole line or softkey. */
static inline bool hp_tpu_nearly_full(const Queue *queue)
{
    return queue->count > QUEUE_CAPACITY - HP_COLUMNS - 2;
}

static inline bool hp_tpu_cpu_has_room(const Tpu *tpu, uint16_t destinations)
{
    return !(destinations & TO_CONSOLE && hp_tpu_nearly_full(&tpu->console_input)) &&
           !(destinations & TO_READER && hp_tpu_nearly_full(&tpu->reader_input));
}

void hp_tpu_soft_reset(Tpu *tpu);
void hp_tpu_hard_reset(Tpu *tpu);
void hp_tpu_load_system(Tpu *tpu);

/* Changes a setting until the next hard reset. */
void hp_tpu_set(Tpu *tpu, HpSetting setting, uint8_t value);

void hp_tpu_beep(Tpu *tpu);

/* The text may hold ESC & d. */
void hp_tpu_show_message(Tpu *tpu, HpMessageKind kind, const uint8_t *text, size_t length);
void hp_tpu_complain(Tpu *tpu, const char *text);

/* False, with a message, when strap L forbids self-tests. */
bool hp_tpu_may_test(Tpu *tpu);

#endif
