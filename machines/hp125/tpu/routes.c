#include "machines/hp125/tpu/tpu.h"

/* The reader and the punch lead nowhere until they are mapped. */
static const HpRoute mode_routes[][HP_SOURCES] = {
    [MODE_LOCAL] = {[FROM_KEYBOARD] = {TO_DISPLAY, false},
                    [FROM_CONSOLE] = {TO_BIT_BUCKET, false},
                    [FROM_TERMINAL] = {TO_DISPLAY, false}},
    [MODE_REMOTE] = {[FROM_PORT1] = {TO_DISPLAY, false},
                     [FROM_KEYBOARD] = {TO_PORT1, true},
                     [FROM_CONSOLE] = {TO_BIT_BUCKET, false},
                     [FROM_TERMINAL] = {TO_DISPLAY, false}},
    [MODE_OP_SYS] = {[FROM_KEYBOARD] = {TO_CONSOLE, true},
                     [FROM_CONSOLE] = {TO_DISPLAY, false},
                     [FROM_TERMINAL] = {TO_DISPLAY, false}},
};

/* Table 11-3. */
enum { CODE_SELF = 32, MAX_DESTINATIONS = 8 };

static const struct {
    uint8_t code;
    uint16_t self;
} sources[HP_SOURCES] = {
    [FROM_PORT1] = {0, TO_PORT1},     [FROM_PORT2] = {2, TO_PORT2},   [FROM_KEYBOARD] = {7, TO_DISPLAY},
    [FROM_CONSOLE] = {8, TO_CONSOLE}, [FROM_PUNCH] = {10, TO_READER},
};

static const uint16_t destination_codes[] = {
    [16] = TO_PORT1,      [18] = TO_PORT2, [23] = TO_DISPLAY, [24] = TO_CONSOLE,  [25] = TO_READER,
    [26] = TO_BIT_BUCKET, [27] = TO_HPIB,  [28] = TO_PORT2,   [29] = TO_INTERNAL, [30] = TO_GENERAL_LIST,
};

/* Table 11-5. */
enum { MAP_PROCESS = 1, MAP_PASS = 2, MAP_ADD = 4, MAP_REMOVE = 8, MAP_BITS = 15 };

void hp_tpu_route_by_mode(Tpu *tpu)
{
    for (size_t i = 0; i < HP_SOURCES; i++)
        tpu->inlets[i].route = mode_routes[tpu->settings.of[SET_MODE]][i];
}

uint16_t hp_tpu_mapped_destinations(const Tpu *tpu)
{
    uint16_t destinations = 0;
    for (size_t i = 0; i < HP_SOURCES; i++)
        destinations |= tpu->inlets[i].route.destinations;
    return destinations & TO_GENERAL_LIST ? destinations | hp_tpu_general_list(tpu) : destinations;
}

bool hp_tpu_routes_are_usual(const Tpu *tpu)
{
    const HpRoute *usual = mode_routes[tpu->settings.of[SET_MODE]];
    for (size_t i = 0; i < HP_SOURCES; i++)
        if (tpu->inlets[i].route.destinations != usual[i].destinations)
            return false;
    return true;
}

/* --- Reading ESC & i --- */

typedef struct Mapping {
    HpSource source;
    uint16_t destinations;
    uint8_t mode;
} Mapping;

static HpSource source_by_code(uint16_t code, HpSource self)
{
    for (size_t i = 0; i < FROM_TERMINAL; i++)
        if (sources[i].code == code)
            return (HpSource)i;
    return code == CODE_SELF ? self : HP_SOURCES;
}

static uint16_t destination_by_code(uint16_t code, HpSource self)
{
    if (code == CODE_SELF)
        return sources[self].self;
    return code < COUNT(destination_codes) ? destination_codes[code] : 0;
}

static bool is_valid_mode(uint8_t mode)
{
    return !(mode & MAP_PROCESS && mode & MAP_PASS) && !(mode & MAP_ADD && mode & MAP_REMOVE);
}

static bool read_mapping(const HpParser *sequence, HpSource self, Mapping *mapping)
{
    uint32_t source_count = 0;
    uint32_t destination_count = 0;
    uint32_t mode_count = 0;
    for (const HpParameter *each = sequence->parameters; each < sequence->parameters + sequence->count;
         each++) {
        if (each->letter == 's') {
            mapping->source = source_by_code(each->value, self);
            source_count++;
        } else if (each->letter == 'm') {
            mapping->mode = each->value & MAP_BITS;
            mode_count++;
        } else if (each->letter == 'd' && destination_by_code(each->value, self)) {
            mapping->destinations |= destination_by_code(each->value, self);
            destination_count++;
        } else {
            return false;
        }
    }
    return source_count == 1 && mapping->source != HP_SOURCES && destination_count <= MAX_DESTINATIONS &&
           mode_count <= 1 && is_valid_mode(mapping->mode);
}

void hp_tpu_map_devices(Tpu *tpu, HpSource source, const HpParser *sequence)
{
    Mapping mapping = {0};
    if (!read_mapping(sequence, source == FROM_TERMINAL ? FROM_KEYBOARD : source, &mapping))
        return;
    HpRoute *route = &tpu->inlets[mapping.source].route;
    if (mapping.mode & (MAP_PROCESS | MAP_PASS))
        route->passes = mapping.mode & MAP_PASS;
    if (mapping.mode & MAP_ADD)
        route->destinations |= mapping.destinations;
    else if (mapping.mode & MAP_REMOVE)
        route->destinations =
            mapping.destinations ? route->destinations & (uint16_t)~mapping.destinations : 0;
    else
        route->destinations = mapping.destinations;
}

/* --- Carrying characters --- */

void hp_tpu_deliver(Tpu *tpu, uint16_t destinations, uint8_t byte)
{
    if (destinations & TO_GENERAL_LIST)
        destinations |= hp_tpu_general_list(tpu);
    if (destinations & TO_DISPLAY)
        hp_tpu_show(tpu, byte & ASCII_BITS);
    if (destinations & TO_CONSOLE)
        queue_push(&tpu->console_input, byte);
    if (destinations & TO_READER)
        queue_push(&tpu->reader_input, byte);
    if (destinations & TO_PORT2 && hp_tpu_line_port(tpu) == FROM_PORT2)
        destinations = (destinations & (uint16_t)~TO_PORT2) | TO_PORT1;
    if (destinations & TO_PORT1)
        hp_tpu_send_to_line(tpu, byte);
    if (destinations & TO_PRINTERS)
        hp_tpu_print(tpu, destinations & TO_PRINTERS, byte);
}

/* True when the byte completes the sequence, which begins with its only ESC. */
static bool completes(HpInlet *inlet, const char *sequence, size_t length, uint8_t byte)
{
    bool fits = inlet->matched < length && byte == (uint8_t)sequence[inlet->matched];
    inlet->matched = fits ? (uint8_t)(inlet->matched + 1) : byte == ASCII_ESCAPE;
    return inlet->matched == length;
}

static void pass_through(Tpu *tpu, HpInlet *inlet, uint8_t byte)
{
    static const char resume[] = "\033&i32s5M";
    hp_tpu_deliver(tpu, inlet->route.destinations, byte);
    if (completes(inlet, resume, sizeof resume - 1, byte & ASCII_BITS))
        inlet->route.passes = false;
}

static void show_functions(Tpu *tpu, HpInlet *inlet, uint8_t byte)
{
    static const char finish[] = "\033Z";
    hp_tpu_deliver(tpu, inlet->route.destinations, byte);
    if (completes(inlet, finish, sizeof finish - 1, byte & ASCII_BITS))
        tpu->display_functions = false;
}

static void interpret(Tpu *tpu, HpSource source, uint8_t byte)
{
    HpInlet *inlet = &tpu->inlets[source];
    HpParsed parsed = hp_parse(&inlet->parser, byte & ASCII_BITS);
    if (parsed == PARSED_CHARACTER)
        hp_tpu_deliver(tpu, inlet->route.destinations, byte);
    else if (parsed == PARSED_SHORT_SEQUENCE)
        hp_tpu_do_short_sequence(tpu, source, byte & ASCII_BITS);
    else if (parsed == PARSED_LONG_SEQUENCE)
        hp_tpu_do_long_sequence(tpu, source, &inlet->parser);
}

/* Under sub-functions 114 and 115, whatever the mapping's mode. The console is still obeyed, or a program
 * could not undo its mapping. */
static bool is_binary(const Tpu *tpu, HpSource source)
{
    return source == FROM_PUNCH && tpu->inlets[source].route.destinations & TO_PORT1 &&
           hp_tpu_line_mode(tpu) != DATACOMM_DEFAULT;
}

void hp_tpu_feed(Tpu *tpu, HpSource source, uint8_t byte)
{
    HpInlet *inlet = &tpu->inlets[source];
    if (!inlet->route.destinations)
        return;
    if (is_binary(tpu, source))
        hp_tpu_deliver(tpu, inlet->route.destinations, byte);
    else if (hp_key_text_wanted(&inlet->key_text))
        hp_tpu_take_key_text(tpu, &inlet->key_text, byte & ASCII_BITS);
    else if (inlet->route.passes)
        pass_through(tpu, inlet, byte);
    else if (tpu->display_functions && inlet->route.destinations & TO_DISPLAY)
        show_functions(tpu, inlet, byte);
    else
        interpret(tpu, source, byte);
}

void hp_tpu_reset_parsers(Tpu *tpu)
{
    for (HpInlet *inlet = tpu->inlets; inlet < tpu->inlets + HP_SOURCES; inlet++)
        *inlet = (HpInlet){.route = inlet->route};
}

void hp_inlet_state(HpInlet *inlet, State *state)
{
    state_u16(state, &inlet->route.destinations);
    state_bool(state, &inlet->route.passes);
    hp_parser_state(&inlet->parser, state);
    hp_key_text_state(&inlet->key_text, state);
    state_u8(state, &inlet->matched);
}
