#include "machines/hp125/tpu/tpu.h"

#include <stdio.h>

/* The status counts display memory in kilobytes: 120 lines of 80 fill nine. */
enum { MEMORY_SIZE = HP_LINES * HP_COLUMNS / 1024, CONFIGURATION = 0x0D };

static uint8_t status_byte(bool bit0, bool bit1, bool bit2, bool bit3)
{
    return (uint8_t)('0' | bit0 | bit1 << 1 | bit2 << 2 | bit3 << 3);
}

static bool waits(const Tpu *tpu, HpReply reply)
{
    return tpu->replies.pending >> reply & 1;
}

/* Tables 6-3 and 6-5. */
void hp_tpu_status(const Tpu *tpu, uint8_t status[2 * HP_STATUS_BYTES])
{
    const uint8_t *set = tpu->settings.of;
    for (size_t i = 0; i < (size_t)2 * HP_STATUS_BYTES; i++)
        status[i] = '0';
    status[0] |= MEMORY_SIZE;
    status[1] =
        status_byte(set[SET_TRANSMIT_FUNCTIONS], set[SET_SPACE_OVERWRITE], set[SET_INHIBIT_WRAP], false);
    status[2] = status_byte(false, false, set[SET_INHIBIT_HANDSHAKE], set[SET_INHIBIT_DC2]);
    status[3] = status_byte(set[SET_CAPS_LOCK], false, set[SET_AUTO_LINE_FEED], true);
    status[4] = status_byte(
        waits(tpu, REPLY_LINE_POSITION) || waits(tpu, REPLY_SCREEN_POSITION), waits(tpu, REPLY_SOFTKEY),
        waits(tpu, REPLY_ENTER) || waits(tpu, REPLY_REST_OF_LINE), waits(tpu, REPLY_SECONDARY_STATUS));
    status[5] = status_byte(tpu->datacomm.parity_error, true, false, tpu->printing.outcome == OUTCOME_FAILED);
    status[6] = status_byte(waits(tpu, REPLY_PRINTER_STATUS), waits(tpu, REPLY_COMPLETION), false, false);
    status[8] |= CONFIGURATION;
    status[9] = status_byte(false, false, set[SET_INHIBIT_TEST], false);
}

/* Room for a line and the end of a block. */
typedef struct Block {
    char text[HP_COLUMNS + 2];
    int length;
} Block;

static Block terminal_status(Tpu *tpu, bool primary)
{
    uint8_t status[2 * HP_STATUS_BYTES];
    hp_tpu_status(tpu, status);
    if (primary)
        tpu->datacomm.parity_error = false;
    Block block;
    block.length = snprintf(block.text, sizeof block.text, "\033%c%.7s", primary ? '\\' : '|',
                            (const char *)status + (primary ? 0 : HP_STATUS_BYTES));
    return block;
}

/* Table 6-7. The TPU cannot see the HP-IB printer, and always reports that all is well with it. */
static Block printer_status(const Tpu *tpu)
{
    uint8_t printer = tpu->replies.printer;
    bool unseen = printer == PRINTER_HPIB;
    uint8_t outcome = unseen ? OUTCOME_SUCCESS : tpu->printing.outcome;
    Block block;
    block.length = snprintf(
        block.text, sizeof block.text, "\033\\p%d%c%c%c", HP_FIRST_PRINTER_CODE + printer,
        status_byte(outcome == OUTCOME_FAILED, false, false, false),
        status_byte(false, false, false, outcome != OUTCOME_INTERRUPTED),
        status_byte(unseen || tpu->settings.of[SET_HAS_PORT2_PRINTER + printer], false, false, false));
    return block;
}

static Block position(const HpDisplay *display, bool in_memory)
{
    Block block;
    block.length = snprintf(block.text, sizeof block.text, "\033&a%03dc%03d%c", display->column,
                            display->row - (in_memory ? 0 : display->top), in_memory ? 'R' : 'Y');
    return block;
}

static Block characters(const uint8_t *bytes, uint8_t first, uint8_t end)
{
    Block block = {.length = 0};
    for (uint8_t i = first; i < end; i++)
        block.text[block.length++] = (char)(bytes[i] & ASCII_BITS);
    return block;
}

static Block compose(Tpu *tpu, HpReply reply)
{
    const HpLine *line = hp_display_line(&tpu->display);
    const HpKeyString *definition = &tpu->softkeys.keys[tpu->replies.softkey].definition;
    switch (reply) {
    case REPLY_PRIMARY_STATUS: return terminal_status(tpu, true);
    case REPLY_SECONDARY_STATUS: return terminal_status(tpu, false);
    case REPLY_PRINTER_STATUS: return printer_status(tpu);
    case REPLY_LINE_POSITION: return position(&tpu->display, true);
    case REPLY_SCREEN_POSITION: return position(&tpu->display, false);
    case REPLY_SOFTKEY: return characters(definition->bytes, 0, definition->length);
    case REPLY_ENTER:
    case REPLY_REST_OF_LINE: return characters(line->cells, tpu->display.column, line->length);
    case REPLY_COMPLETION: return (Block){{"SFU"[tpu->printing.outcome]}, 1};
    default: return (Block){"45500", 5};
    }
}

static void send(Tpu *tpu, uint16_t destinations, HpReply reply)
{
    Block block = compose(tpu, reply);
    block.text[block.length++] = '\r';
    if (tpu->settings.of[SET_AUTO_LINE_FEED])
        block.text[block.length++] = '\n';
    for (int i = 0; i < block.length; i++)
        hp_tpu_deliver(tpu, destinations, (uint8_t)block.text[i]);
}

/* The handshakes are those of HP's 262x terminals: none, DC1, or DC1 DC2 DC1. */
static bool needs_dc2(const Tpu *tpu)
{
    return tpu->settings.of[SET_INHIBIT_HANDSHAKE] && !tpu->settings.of[SET_INHIBIT_DC2];
}

static bool needs_handshake(const Tpu *tpu, HpReply reply)
{
    if (hp_tpu_line_mode(tpu) != DATACOMM_DEFAULT)
        return false; /* a DC1 would be data */
    return needs_dc2(tpu) || (!tpu->settings.of[SET_INHIBIT_HANDSHAKE] && reply != REPLY_ENTER);
}

void hp_tpu_trigger(Tpu *tpu)
{
    HpReplies *replies = &tpu->replies;
    replies->triggered = !replies->pending;
    if (!replies->pending)
        return;
    if (needs_dc2(tpu) && !replies->sent_dc2) {
        replies->sent_dc2 = true;
        hp_tpu_send_to_line(tpu, ASCII_DC2);
        return;
    }
    uint32_t reply = 0;
    while (!waits(tpu, (HpReply)reply))
        reply++;
    replies->pending &= (uint16_t) ~(1U << reply);
    replies->sent_dc2 = false;
    send(tpu, TO_PORT1, (HpReply)reply);
}

/* What the operator asks for goes where typing goes. */
static uint16_t way_back(const Tpu *tpu, HpSource asker)
{
    switch (asker) {
    case FROM_PORT1:
    case FROM_PORT2: return TO_PORT1; /* the line, on whichever port it is */
    case FROM_CONSOLE:
    case FROM_PUNCH: return TO_CONSOLE;
    default: return tpu->inlets[FROM_KEYBOARD].route.destinations & (uint16_t)~TO_DISPLAY;
    }
}

void hp_tpu_reply(Tpu *tpu, HpSource asker, HpReply reply)
{
    uint16_t destinations = way_back(tpu, asker);
    bool deferred = destinations & TO_PORT1 && needs_handshake(tpu, reply);
    if (deferred)
        destinations &= (uint16_t)~TO_PORT1;
    if (destinations)
        send(tpu, destinations, reply);
    if (!deferred)
        return;

    /* A key may use the DC1 of the remote computer's last prompt; the remote computer's own request needs a
     * new one. */
    tpu->replies.pending |= (uint16_t)(1U << reply);
    if (asker == FROM_PORT1 || asker == FROM_PORT2)
        tpu->replies.triggered = false;
    else if (tpu->replies.triggered)
        hp_tpu_trigger(tpu);
}

void hp_replies_state(HpReplies *replies, State *state)
{
    state_u16_upto(state, &replies->pending, (1 << HP_REPLIES) - 1);
    state_bool(state, &replies->triggered);
    state_bool(state, &replies->sent_dc2);
    state_u8_upto(state, &replies->softkey, HP_SOFTKEYS - 1);
    state_u8_upto(state, &replies->printer, HP_PRINTERS - 1);
}
