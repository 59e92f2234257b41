#include "machines/hp125/tpu/tpu.h"

enum { MAX_PLAYED_AT_ONCE = 2 * HP_DEFINITION_SIZE };

void hp_default_softkeys(HpSoftkeys *softkeys)
{
    *softkeys = (HpSoftkeys){0};
    for (size_t i = 0; i < HP_SOFTKEYS; i++) {
        softkeys->keys[i].label = (HpKeyString){{' ', ' ', ' ', 'f', (uint8_t)('1' + i)}, 5};
        softkeys->keys[i].definition = (HpKeyString){{ASCII_ESCAPE, (uint8_t)('p' + i)}, 2};
    }
}

static uint16_t value_or(const HpParser *sequence, uint8_t letter, uint16_t otherwise)
{
    const HpParameter *parameter = hp_parameter(sequence, letter);
    if (!parameter)
        return otherwise;
    return parameter->sign == '-' ? 0 : parameter->value;
}

static bool is_plain_zero(const HpParser *sequence, uint8_t letter)
{
    const HpParameter *parameter = hp_parameter(sequence, letter);
    return parameter && parameter->value == 0;
}

void hp_tpu_define_key(Tpu *tpu, const HpParser *sequence, HpKeyText *text)
{
    bool executes = hp_parameter(sequence, 'e');
    uint16_t number = value_or(sequence, executes ? 'e' : 'k', 1);
    uint16_t kind = value_or(sequence, 'a', KIND_NORMAL);
    bool valid = number >= 1 && number <= HP_SOFTKEYS && kind <= KIND_TRANSMIT;
    if (executes) {
        if (valid)
            hp_tpu_press_softkey(tpu, (uint8_t)(number - 1));
        return;
    }
    *text = (HpKeyText){HP_SOFTKEYS, value_or(sequence, 'd', 0), value_or(sequence, 'l', 1)};
    if (!valid)
        return;
    text->key = (uint8_t)(number - 1);
    HpSoftkey *key = &tpu->softkeys.keys[text->key];
    key->kind = (uint8_t)kind;

    /* As on HP's terminals, 0d or 0L beside a text for the other half leaves this half as it is. */
    if (!is_plain_zero(sequence, 'd') || !text->definition_left)
        key->label.length = 0;
    if (!is_plain_zero(sequence, 'l') || !text->label_left)
        key->definition.length = 0;
}

static void append(HpKeyString *string, uint8_t max, uint8_t character)
{
    if (string->length < max)
        string->bytes[string->length++] = character;
}

void hp_tpu_take_key_text(Tpu *tpu, HpKeyText *text, uint8_t character)
{
    bool for_label = text->label_left;
    if (for_label)
        text->label_left--;
    else
        text->definition_left--;
    if (text->key == HP_SOFTKEYS)
        return;
    HpSoftkey *key = &tpu->softkeys.keys[text->key];
    if (for_label)
        append(&key->label, HP_LABEL_SIZE, character);
    else
        append(&key->definition, HP_DEFINITION_SIZE, character);
    tpu->changed = true;
}

void hp_tpu_press_softkey(Tpu *tpu, uint8_t key)
{
    HpSoftkeys *softkeys = &tpu->softkeys;
    if (softkeys->keys[key].kind == KIND_TRANSMIT) {
        tpu->replies.softkey = key;
        hp_tpu_reply(tpu, FROM_KEYBOARD, REPLY_SOFTKEY);
        return;
    }
    softkeys->playing = true;
    softkeys->played_key = key;
    softkeys->played = 0;
}

void hp_tpu_play_softkey(Tpu *tpu)
{
    HpSoftkeys *softkeys = &tpu->softkeys;
    for (uint32_t i = 0; i < MAX_PLAYED_AT_ONCE && softkeys->playing && !hp_tpu_is_held(tpu); i++) {
        const HpSoftkey *key = &softkeys->keys[softkeys->played_key];
        if (softkeys->played >= key->definition.length)
            softkeys->playing = false;
        else if (key->kind == KIND_LOCAL)
            hp_tpu_feed(tpu, FROM_TERMINAL, key->definition.bytes[softkeys->played++]);
        else
            hp_tpu_type(tpu, key->definition.bytes[softkeys->played++]);
    }
}

void hp_key_text_state(HpKeyText *text, State *state)
{
    state_u8_upto(state, &text->key, HP_SOFTKEYS);
    state_u16(state, &text->label_left);
    state_u16(state, &text->definition_left);
}

static void string_state(HpKeyString *string, uint8_t max, State *state)
{
    state_bytes(state, string->bytes, max);
    state_u8_upto(state, &string->length, max);
}

void hp_softkeys_state(HpSoftkeys *softkeys, State *state)
{
    for (HpSoftkey *key = softkeys->keys; key < softkeys->keys + HP_SOFTKEYS; key++) {
        state_u8_upto(state, &key->kind, KIND_TRANSMIT);
        string_state(&key->label, HP_LABEL_SIZE, state);
        string_state(&key->definition, HP_DEFINITION_SIZE, state);
    }
    state_bool(state, &softkeys->playing);
    state_u8_upto(state, &softkeys->played_key, HP_SOFTKEYS - 1);
    state_u8(state, &softkeys->played);
}
