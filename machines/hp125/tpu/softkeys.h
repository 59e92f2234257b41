/* The eight user keys: their definition by ESC & f, and what pressing one does. */
#ifndef MACHINES_HP125_TPU_SOFTKEYS_H
#define MACHINES_HP125_TPU_SOFTKEYS_H

#include "machines/hp125/tpu/parser.h"

typedef struct Tpu Tpu;

enum { HP_SOFTKEYS = 8, HP_LABEL_WIDTH = 8, HP_LABEL_SIZE = 2 * HP_LABEL_WIDTH, HP_DEFINITION_SIZE = 80 };

typedef enum HpKeyKind { KIND_NORMAL, KIND_LOCAL, KIND_TRANSMIT } HpKeyKind;

typedef struct HpKeyString {
    uint8_t bytes[HP_DEFINITION_SIZE];
    uint8_t length;
} HpKeyString;

typedef struct HpSoftkey {
    uint8_t kind;
    HpKeyString label, definition;
} HpSoftkey;

typedef struct HpSoftkeys {
    HpSoftkey keys[HP_SOFTKEYS];
    bool playing; /* a normal or local key is being typed out */
    uint8_t played_key, played;
} HpSoftkeys;

/* What is still to come after an ESC & f. */
typedef struct HpKeyText {
    uint8_t key; /* HP_SOFTKEYS swallows the text of an invalid sequence */
    uint16_t label_left, definition_left;
} HpKeyText;

static inline bool hp_key_text_wanted(const HpKeyText *text)
{
    return text->label_left || text->definition_left;
}

void hp_default_softkeys(HpSoftkeys *softkeys);

/* ESC & f, and then each character of the text that it announces. */
void hp_tpu_define_key(Tpu *tpu, const HpParser *sequence, HpKeyText *text);
void hp_tpu_take_key_text(Tpu *tpu, HpKeyText *text, uint8_t character);

/* A key that presses another hands over to it. Each call of hp_tpu_play_softkey does a bounded share of the
 * typing, so a key that presses itself only keeps the TPU busy until RESET. */
void hp_tpu_press_softkey(Tpu *tpu, uint8_t key);
void hp_tpu_play_softkey(Tpu *tpu);

void hp_key_text_state(HpKeyText *text, State *state);
void hp_softkeys_state(HpSoftkeys *softkeys, State *state);

#endif
