/* Device mapping: where the characters of each source go, and whether its escape sequences are obeyed. */
#ifndef MACHINES_HP125_TPU_ROUTES_H
#define MACHINES_HP125_TPU_ROUTES_H

#include "machines/hp125/tpu/parser.h"
#include "machines/hp125/tpu/softkeys.h"

typedef enum HpSource {
    FROM_PORT1,
    FROM_PORT2,
    FROM_KEYBOARD,
    FROM_CONSOLE,
    FROM_PUNCH,
    FROM_TERMINAL, /* local echo and local softkeys, which always go to the display */
    HP_SOURCES
} HpSource;

enum {
    TO_PORT2 = 1 << 0, /* the printers come first, in the order of HpPrinter */
    TO_HPIB = 1 << 1,
    TO_INTERNAL = 1 << 2,
    TO_PRINTERS = TO_PORT2 | TO_HPIB | TO_INTERNAL,
    TO_PORT1 = 1 << 3,
    TO_DISPLAY = 1 << 4,
    TO_CONSOLE = 1 << 5,
    TO_READER = 1 << 6,
    TO_BIT_BUCKET = 1 << 7,
    TO_GENERAL_LIST = 1 << 8
};

typedef struct HpRoute {
    uint16_t destinations;
    bool passes; /* escape sequences go through as plain characters */
} HpRoute;

typedef struct HpInlet {
    HpRoute route;
    HpParser parser;
    HpKeyText key_text;
    uint8_t matched; /* of the one sequence that is looked for while the others are not obeyed */
} HpInlet;

/* The mapping that goes with the terminal's mode. */
void hp_tpu_route_by_mode(Tpu *tpu);
bool hp_tpu_routes_are_usual(const Tpu *tpu);

/* Of all the sources together. */
uint16_t hp_tpu_mapped_destinations(const Tpu *tpu);

/* ESC & i. */
void hp_tpu_map_devices(Tpu *tpu, HpSource source, const HpParser *sequence);

/* A character arrives from a source. */
void hp_tpu_feed(Tpu *tpu, HpSource source, uint8_t byte);
void hp_tpu_deliver(Tpu *tpu, uint16_t destinations, uint8_t byte);

/* Forgets any half-read sequences. */
void hp_tpu_reset_parsers(Tpu *tpu);
void hp_inlet_state(HpInlet *inlet, State *state);

#endif
