/* The syntax of escape sequences, without their meaning. Each source of characters has a parser of its own.
 */
#ifndef MACHINES_HP125_TPU_PARSER_H
#define MACHINES_HP125_TPU_PARSER_H

#include "core/base/state.h"

/* The longest sequence is ESC & i, with a source, eight destinations and a mode; ESC & k has ten letters. */
enum { HP_MAX_PARAMETERS = 12, HP_MAX_VALUE = 9999 };

typedef struct HpParameter {
    uint8_t letter; /* in lower case, whichever was sent: @ and ^ become ` and ~ */
    uint8_t sign;   /* '+', '-' or 0 */
    uint16_t value;
} HpParameter;

typedef struct HpParser {
    uint8_t phase;
    uint8_t family, group; /* & and a in ESC & a */
    uint8_t count;
    HpParameter parameters[HP_MAX_PARAMETERS + 1]; /* the one after the last is being read */
    bool invalid;
} HpParser;

typedef enum HpParsed {
    PARSED_NOTHING,
    PARSED_CHARACTER,
    PARSED_SHORT_SEQUENCE, /* the byte is its second character */
    PARSED_LONG_SEQUENCE
} HpParsed;

HpParsed hp_parse(HpParser *parser, uint8_t byte);
bool hp_parser_at_rest(const HpParser *parser);

/* The last parameter of the sequence that has this letter, or NULL. */
const HpParameter *hp_parameter(const HpParser *parser, uint8_t letter);

void hp_parser_state(HpParser *parser, State *state);

#endif
