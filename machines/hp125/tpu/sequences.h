/* What characters and escape sequences do to the terminal: appendix A of the System Reference Manual. */
#ifndef MACHINES_HP125_TPU_SEQUENCES_H
#define MACHINES_HP125_TPU_SEQUENCES_H

#include "machines/hp125/tpu/routes.h"

/* A character, or a control character, reaches the display. */
void hp_tpu_show(Tpu *tpu, uint8_t character);

void hp_tpu_do_short_sequence(Tpu *tpu, HpSource source, uint8_t letter);
void hp_tpu_do_long_sequence(Tpu *tpu, HpSource source, const HpParser *sequence);

#endif
