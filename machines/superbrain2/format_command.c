#include "machines/superbrain2/format_command.h"

#include "core/base/bytes.h"
#include "core/cpm/commands/formatting.h"
#include "machines/superbrain2/formats.h"

enum { CHOOSING = 1, AWAITING_DISK, FORMATTING };
enum { DRIVE_B = 1 };

static const struct {
    uint8_t key;
    const char *name;
    const DiskFormat *format;
} models[] = {{'J', "Jr", &sb_format_jr}, {'Q', "QD", &sb_format_qd}, {'S', "SD", &sb_format_sd}};

typedef struct Format {
    uint32_t model;
    CpmDiskPass pass;
} Format;

static CpmStep offer_models(Cpm *cpm)
{
    cpm_print(cpm, "Select one of the following, or RETURN to reboot:\n\n");
    for (size_t i = 0; i < COUNT(models); i++)
        cpm_print(cpm, "  %c - For formatting SuperBrain II %s diskettes\n", models[i].key, models[i].name);
    return cpm_await_key(cpm, CHOOSING);
}

static CpmStep choose_model(Cpm *cpm, Format *format)
{
    for (format->model = 0; format->model < COUNT(models); format->model++) {
        if (cpm_key(cpm) == models[format->model].key) {
            cpm_print(cpm,
                      "\nInsert a blank diskette into drive B. All data on it will be destroyed.\n"
                      "Type F to begin formatting it for the %s, or RETURN to reboot\n",
                      models[format->model].name);
            return cpm_await_key(cpm, AWAITING_DISK);
        }
    }
    return cpm_await_another_key(cpm);
}

static CpmStep format_track(Cpm *cpm, Format *format)
{
    TrackPlan plan = tracks_plan(models[format->model % COUNT(models)].format);
    CpmOutcome outcome = cpm_format_step(cpm, &format->pass, &plan, "Track ");
    if (!outcome.ended)
        return CPM_AGAIN;
    cpm_print(cpm, "\n%s\nType F to format another diskette in drive B, or RETURN to REBOOT\n",
              outcome.fault ? outcome.fault : "Formatting complete");
    return cpm_await_key(cpm, AWAITING_DISK);
}

CpmStep sb_format_command(Cpm *cpm, bool first)
{
    Format *format = CPM_WORK(cpm, Format);
    uint8_t phase = cpm_work(cpm)->phase;
    if (first)
        return offer_models(cpm);
    if (phase == FORMATTING)
        return format_track(cpm, format);
    if (cpm_key(cpm) == '\r' || cpm_key_escapes(cpm))
        return CPM_REBOOT;
    if (phase == CHOOSING)
        return choose_model(cpm, format);
    if (cpm_key(cpm) != 'F')
        return cpm_await_another_key(cpm);
    format->pass = cpm_begin_pass(cpm, DRIVE_B, true);
    return cpm_go_to(cpm, FORMATTING);
}
