/* VIDEO 80's codes, for the translation of other terminals. */
#ifndef MACHINES_ELZET80_DIALECT_H
#define MACHINES_ELZET80_DIALECT_H

#include "core/terminal/dialect.h"

extern const Dialect elzet_dialect;

#endif
