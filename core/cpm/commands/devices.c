#include "core/cpm/commands/devices.h"

const DeviceNames cpm_device_names[LOGICAL_DEVICES] = {
    [DEVICE_CON] = {"CON:", {"TTY:", "CRT:", "BAT:", "UC1:"}, NULL},
    [DEVICE_RDR] = {"RDR:", {"TTY:", "PTR:", "UR1:", "UR2:"}, "AXI:"},
    [DEVICE_PUN] = {"PUN:", {"TTY:", "PTP:", "UP1:", "UP2:"}, "AXO:"},
    [DEVICE_LST] = {"LST:", {"TTY:", "CRT:", "LPT:", "UL1:"}, NULL},
};

bool cpm_accept_device(Cpm *cpm, LogicalDevice device)
{
    const DeviceNames *names = &cpm_device_names[device];
    return cpm_accept(cpm, names->logical) || (names->under_cpm86 && cpm_accept(cpm, names->under_cpm86));
}

bool cpm_accept_assignment(Cpm *cpm, LogicalDevice device)
{
    for (uint32_t choice = 0; choice < DEVICE_CHOICES; choice++) {
        if (cpm_accept(cpm, cpm_device_names[device].physical[choice])) {
            uint8_t *iobyte = cpm_iobyte(cpm);
            *iobyte = (uint8_t)((*iobyte & ~(3u << 2 * device)) | choice << 2 * device);
            return true;
        }
    }
    return false;
}
