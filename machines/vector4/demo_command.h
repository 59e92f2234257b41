/* DEMO: a page of text through the video driver, then a picture in each graphics mode, with a tune. */
#ifndef MACHINES_VECTOR4_DEMO_COMMAND_H
#define MACHINES_VECTOR4_DEMO_COMMAND_H

#include "core/cpm/command.h"

CpmStep vector4_demo_command(Cpm *cpm, bool first);

#endif
