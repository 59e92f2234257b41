/* The system's sets of softkeys. A label in lower case leads to another set. */
#ifndef MACHINES_HP125_TPU_LABELS_H
#define MACHINES_HP125_TPU_LABELS_H

#include "machines/hp125/tpu/functions.h"

typedef struct HpLabels {
    uint8_t set;
    uint8_t last_system_set; /* what USER KEYS goes back to */
    bool shown, locked;
} HpLabels;

typedef struct HpLabel {
    const char *upper, *lower; /* NULL for a blank key */
    HpFunction function;
} HpLabel;

/* These do nothing while the labels are locked. Under hidden labels the user keys work. */
void hp_show_labels(HpLabels *labels, HpLabelSet set);
void hp_hide_labels(HpLabels *labels);

/* What f1 to f8, from 0, are now. NULL while they are the user keys. */
const HpLabel *hp_tpu_system_label(const Tpu *tpu, size_t key);

void hp_labels_state(HpLabels *labels, State *state);

#endif
