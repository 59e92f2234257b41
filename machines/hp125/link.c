#include "machines/hp125/link.h"

#include <string.h>

void hp_link_reset(HpLink *link)
{
    *link = (HpLink){.wiring = link->wiring};
    link->wiring.mailbox->to_tpu.full = false;
}

void hp_link_collect(HpLink *link)
{
    MailSlot *slot = &link->wiring.mailbox->to_cpu;
    if (!slot->full)
        return;
    uint8_t byte = mail_take(slot);
    if (!slot->is_command)
        link->answer = byte;
    else if (byte == NOTICE_NOTHING)
        link->answer = LINK_NOTHING;
    else if (byte == NOTICE_ENDED)
        link->answer = LINK_ENDED;
    else if (byte == NOTICE_LOAD_SYSTEM)
        link->load_requested = true;
    else
        link->wiring.world->print(link->wiring.world->context, byte);
}

static int32_t exchange(HpLink *link, const uint8_t *bytes, size_t count, bool has_command)
{
    MailSlot *slot = &link->wiring.mailbox->to_tpu;
    uint16_t opening = (uint16_t)(has_command << 8 | bytes[0]);
    if (opening != link->opening) {
        slot->full = false;
        link->posted = 0;
        link->opening = opening;
    }
    while (!link->load_requested) {
        if (!slot->full) {
            if (link->posted >= count) {
                link->posted = 0;
                return link->answer;
            }
            link->answer = 0;
            mail_post(slot, bytes[link->posted], has_command && link->posted == 0);
            link->posted++;
        }
        if (!link->wiring.await_tpu(link->wiring.context))
            break;
        hp_link_collect(link);
    }
    return CPM_WAIT;
}

int32_t hp_link_write_console(HpLink *link, uint8_t byte)
{
    return exchange(link, &byte, 1, false);
}

int32_t hp_link_ask(HpLink *link, MailRequest request)
{
    const uint8_t command = (uint8_t)request;
    return exchange(link, &command, 1, true);
}

int32_t hp_link_send(HpLink *link, MailRequest request, uint8_t byte)
{
    const uint8_t bytes[] = {(uint8_t)request, byte};
    return exchange(link, bytes, sizeof bytes, true);
}

int32_t hp_link_send_text(HpLink *link, MailRequest request, const uint8_t *text, size_t length)
{
    if (length > MAIL_MAX_TEXT)
        length = MAIL_MAX_TEXT;
    uint8_t bytes[2 + MAIL_MAX_TEXT] = {(uint8_t)request, (uint8_t)length};
    memcpy(bytes + 2, text, length);
    return exchange(link, bytes, 2 + length, true);
}

void hp_link_state(HpLink *link, State *state)
{
    state_u8(state, &link->posted);
    state_u16(state, &link->opening);
    state_u16_upto(state, &link->answer, LINK_ENDED);
    state_bool(state, &link->load_requested);
}
