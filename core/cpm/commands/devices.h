/* The names of the logical and physical devices, which PIP and STAT share. */
#ifndef CORE_CPM_COMMANDS_DEVICES_H
#define CORE_CPM_COMMANDS_DEVICES_H

#include "core/cpm/command.h"
#include "core/cpm/iobyte.h"

enum { DEVICE_CHOICES = 4 };

typedef struct DeviceNames {
    const char *logical, *physical[DEVICE_CHOICES];
    const char *under_cpm86; /* another name for the logical device; may be NULL */
} DeviceNames;

extern const DeviceNames cpm_device_names[LOGICAL_DEVICES];

/* Reads the logical device's name, if that comes next. */
bool cpm_accept_device(Cpm *cpm, LogicalDevice device);

/* If the name of one of the device's choices comes next, reads it and assigns it in the IOBYTE. */
bool cpm_accept_assignment(Cpm *cpm, LogicalDevice device);

#endif
