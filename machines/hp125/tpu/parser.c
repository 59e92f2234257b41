#include "machines/hp125/tpu/parser.h"

#include "core/base/ascii.h"

enum { AT_REST, AFTER_ESCAPE, BEFORE_GROUP, IN_PARAMETERS, BEFORE_CHARACTER_SET };
enum { DIGIT_BITS = 0x0F };

bool hp_parser_at_rest(const HpParser *parser)
{
    return parser->phase == AT_REST;
}

static HpParsed after_escape(HpParser *parser, uint8_t byte)
{
    if (byte == '&' || byte == '*') {
        *parser = (HpParser){.phase = BEFORE_GROUP, .family = byte};
        return PARSED_NOTHING;
    }
    /* Other HP terminals choose a character set with ESC ) B and the like. */
    if (byte == '(' || byte == ')') {
        parser->phase = BEFORE_CHARACTER_SET;
        return PARSED_NOTHING;
    }
    parser->phase = AT_REST;
    return PARSED_SHORT_SEQUENCE;
}

static HpParsed end_parameter(HpParser *parser, uint8_t letter)
{
    parser->parameters[parser->count].letter = letter | ASCII_CASE_BIT;
    if (parser->count < HP_MAX_PARAMETERS)
        parser->count++;
    else
        parser->invalid = true;
    if (letter & ASCII_CASE_BIT)
        return PARSED_NOTHING;
    parser->phase = AT_REST;
    return parser->invalid ? PARSED_NOTHING : PARSED_LONG_SEQUENCE;
}

static HpParsed in_parameters(HpParser *parser, uint8_t byte)
{
    HpParameter *parameter = &parser->parameters[parser->count];
    if (byte >= '@')
        return end_parameter(parser, byte);
    if (byte >= '0') { /* a colon is ten, as the mode of ESC & i needs */
        uint32_t value = parameter->value * 10U + (byte & DIGIT_BITS);
        parameter->value = (uint16_t)(value < HP_MAX_VALUE ? value : HP_MAX_VALUE);
    } else if (byte == '+' || byte == '-') {
        parameter->sign = byte;
    } else if (byte != ' ') {
        parser->invalid = true;
    }
    return PARSED_NOTHING;
}

HpParsed hp_parse(HpParser *parser, uint8_t byte)
{
    if (byte == ASCII_ESCAPE) {
        parser->phase = AFTER_ESCAPE;
        return PARSED_NOTHING;
    }
    if (parser->phase == AT_REST)
        return PARSED_CHARACTER;
    if (byte == ASCII_NUL || byte == ASCII_DELETE) /* padding */
        return PARSED_NOTHING;
    if (byte < ' ') {
        parser->phase = AT_REST;
        return PARSED_CHARACTER;
    }
    switch (parser->phase) {
    case AFTER_ESCAPE: return after_escape(parser, byte);
    case IN_PARAMETERS: return in_parameters(parser, byte);
    case BEFORE_GROUP:
        parser->group = byte;
        parser->phase = byte >= '@' && byte <= '_' ? AT_REST : IN_PARAMETERS;
        return PARSED_NOTHING;
    default: parser->phase = AT_REST; return PARSED_NOTHING;
    }
}

const HpParameter *hp_parameter(const HpParser *parser, uint8_t letter)
{
    for (size_t i = parser->count; i--;)
        if (parser->parameters[i].letter == letter)
            return &parser->parameters[i];
    return NULL;
}

void hp_parser_state(HpParser *parser, State *state)
{
    state_u8_upto(state, &parser->phase, BEFORE_CHARACTER_SET);
    state_u8(state, &parser->family);
    state_u8(state, &parser->group);
    state_u8_upto(state, &parser->count, HP_MAX_PARAMETERS);
    for (HpParameter *each = parser->parameters; each <= parser->parameters + HP_MAX_PARAMETERS; each++) {
        state_u8(state, &each->letter);
        state_u8(state, &each->sign);
        state_u16(state, &each->value);
    }
    state_bool(state, &parser->invalid);
}
