#include "machines/hp125/copy_command.h"

#include "core/base/bytes.h"
#include "core/cpm/commands/copying.h"
#include "machines/hp125/softkey_screen.h"

#include <string.h>

enum { IN_MENU = 1, READING_DESTINATIONS, CONFIRMING, COPYING };
enum { START_KEY, SOURCE_KEY = 2, DESTINATION_KEY, TYPE_KEY, VERIFY_KEY };

static const char *const types[] = {
    [CPM_COPY_SYSTEM] = "SYSTEM", [CPM_COPY_FILES] = "DATA", [CPM_COPY_ALL] = "ALL"};
static const char *const answers[] = {"NO", "YES"};

typedef struct Copy {
    uint32_t source, type, verify;
    uint32_t destinations; /* a bit for each drive */
    CpmCopying copying;
} Copy;

static CpmDiskPart part_of(const Copy *copy)
{
    return (CpmDiskPart)(copy->type % COUNT(types));
}

static bool is_destination(const Copy *copy, uint32_t drive)
{
    return copy->destinations >> drive & 1;
}

/* --- The fields --- */

static bool parse_drive(Cpm *cpm, uint32_t *drive)
{
    for (*drive = 0; *drive < DRIVES_MAX_LETTERS; ++*drive) {
        if (cpm_accept(cpm, (char[]){cpm_drive_letter(*drive), 0})) {
            cpm_accept(cpm, ":");
            return true;
        }
    }
    return false;
}

static bool parse_destinations(Cpm *cpm, uint32_t *destinations)
{
    uint32_t drive = 0;
    *destinations = 0;
    do {
        if (!parse_drive(cpm, &drive))
            return false;
        *destinations |= 1U << drive;
    } while (cpm_accept(cpm, ","));
    return true;
}

/* A word may be cut short, down to its first letter. */
static bool parse_word(Cpm *cpm, const char *const *words, size_t count, uint32_t *index)
{
    char word[CPM_LINE_SIZE] = "";
    size_t length = strcspn(cpm_arguments(cpm), " ;");
    memcpy(word, cpm_arguments(cpm), length);
    for (*index = 0; *index < count; ++*index)
        if (strncmp(words[*index], word, length) == 0)
            return cpm_accept(cpm, word);
    return false;
}

/* False if the next field is left out, and so keeps its value. */
static bool has_field(Cpm *cpm)
{
    return *cpm_arguments(cpm) && *cpm_arguments(cpm) != ';';
}

static bool ends_field(Cpm *cpm)
{
    return cpm_accept(cpm, ";") || !*cpm_arguments(cpm);
}

static bool parse_line(Cpm *cpm, Copy *copy)
{
    return (!has_field(cpm) || parse_drive(cpm, &copy->source)) && ends_field(cpm) &&
           (!has_field(cpm) || parse_destinations(cpm, &copy->destinations)) && ends_field(cpm) &&
           (!has_field(cpm) || parse_word(cpm, types, COUNT(types), &copy->type)) && ends_field(cpm) &&
           (!has_field(cpm) || parse_word(cpm, answers, COUNT(answers), &copy->verify)) &&
           !*cpm_arguments(cpm);
}

static void print_destinations(Cpm *cpm, const Copy *copy)
{
    const char *separator = "";
    for (uint32_t drive = 0; drive < DRIVES_MAX_LETTERS; drive++) {
        if (is_destination(copy, drive)) {
            cpm_print(cpm, "%s%c", separator, cpm_drive_letter(drive));
            separator = ",";
        }
    }
}

static CpmStep show_menu(Cpm *cpm, const Copy *copy, const char *message)
{
    static const char *const labels[HP_SCREEN_KEYS] = {
        [START_KEY] = " START    COPY  ",       [SOURCE_KEY] = "  NEXT   SOURCE ",
        [DESTINATION_KEY] = " CHANGE   DEST  ", [TYPE_KEY] = "  NEXT    TYPE  ",
        [VERIFY_KEY] = " VERIFY  YES/NO ",      [HP_EXIT_KEY] = "  EXIT          "};
    hp_begin_screen(cpm, "COPY", labels);
    cpm_print(cpm, "  f1  START COPY\n\n  f3  Source        %c\n  f4  Destination   ",
              cpm_drive_letter(copy->source));
    print_destinations(cpm, copy);
    cpm_print(cpm, "\n  f5  Type          %s\n  f6  Verify        %s\n\n  f8  EXIT\n\n%s",
              types[part_of(copy)], answers[copy->verify != 0], message);
    return cpm_await_key(cpm, IN_MENU);
}

static CpmStep take_destinations(Cpm *cpm, Copy *copy)
{
    uint32_t destinations = copy->destinations;
    cpm_take_line(cpm);
    if (*cpm_arguments(cpm) && (!parse_destinations(cpm, &destinations) || *cpm_arguments(cpm)))
        return show_menu(cpm, copy, "Name drives from A to H, as in B,C");
    copy->destinations = destinations;
    return show_menu(cpm, copy, "");
}

/* --- Copying --- */

/* Every destination is checked before any is written to. */
static const char *fault_of(const Cpm *cpm, const Copy *copy)
{
    const char *fault = cpm_drive_fault(cpm, copy->source, CPM_READ_DISK);
    if (!fault && part_of(copy) != CPM_COPY_FILES && !tracks_hold_system(cpm_volume(cpm, copy->source)))
        return "There is no CP/M system on the source disc. Copy its DATA";
    for (uint32_t drive = 0; !fault && drive < DRIVES_MAX_LETTERS; drive++)
        if (is_destination(copy, drive))
            fault = cpm_copy_fault(cpm, copy->source, drive, part_of(copy));
    return fault;
}

static CpmStep ask_to_confirm(Cpm *cpm, const Copy *copy)
{
    static const char *const losses[] = {
        [CPM_COPY_SYSTEM] = "The system", [CPM_COPY_FILES] = "All files", [CPM_COPY_ALL] = "Everything"};
    const char *fault = fault_of(cpm, copy);
    if (fault)
        return show_menu(cpm, copy, fault);
    cpm_print(cpm, "\n%s on ", losses[part_of(copy)]);
    print_destinations(cpm, copy);
    cpm_print(cpm, " will be replaced. Type Y to go on: ");
    return cpm_await_key(cpm, CONFIRMING);
}

static CpmStep begin_from(Cpm *cpm, Copy *copy, uint32_t drive)
{
    while (drive < DRIVES_MAX_LETTERS && !is_destination(copy, drive))
        drive++;
    if (drive >= DRIVES_MAX_LETTERS)
        return show_menu(cpm, copy, "Copy complete");
    const char *fault = fault_of(cpm, copy);
    if (fault || (fault = cpm_begin_copy(cpm, &copy->copying, copy->source, drive, part_of(copy),
                                         copy->verify)) != NULL)
        return show_menu(cpm, copy, fault);
    cpm_print(cpm, "\nCopying to drive %c\n", cpm_drive_letter(drive));
    return cpm_go_to(cpm, COPYING);
}

static CpmStep go_on_copying(Cpm *cpm, Copy *copy)
{
    CpmOutcome outcome = cpm_copy_step(cpm, &copy->copying, "Track ");
    if (!outcome.ended)
        return CPM_AGAIN;
    return outcome.fault ? show_menu(cpm, copy, outcome.fault)
                         : begin_from(cpm, copy, copy->copying.to.drive + 1);
}

static CpmStep take_menu_key(Cpm *cpm, Copy *copy)
{
    switch (cpm_key(cpm) == '\r' ? START_KEY : hp_pressed_softkey(cpm, HP_EXIT_KEY)) {
    case START_KEY: return ask_to_confirm(cpm, copy);
    case SOURCE_KEY:
        copy->source = copy->source + 1 < cpm_world(cpm)->drives->letter_count ? copy->source + 1 : 0;
        break;
    case DESTINATION_KEY:
        cpm_print(cpm, "\nDestination drives, as in B,C: ");
        cpm_go_to(cpm, READING_DESTINATIONS);
        return cpm_ask_command_line(cpm);
    case TYPE_KEY: copy->type = (copy->type + 1) % COUNT(types); break;
    case VERIFY_KEY: copy->verify = !copy->verify; break;
    case HP_EXIT_KEY: hp_end_screen(cpm); return CPM_REBOOT;
    default: return cpm_await_another_key(cpm);
    }
    return show_menu(cpm, copy, "");
}

static CpmStep start(Cpm *cpm, Copy *copy)
{
    enum { DRIVE_B = 1 };
    bool has_system = !cpm_drive_fault(cpm, 0, CPM_READ_DISK) && tracks_hold_system(cpm_volume(cpm, 0));
    *copy = (Copy){
        .type = has_system ? CPM_COPY_ALL : CPM_COPY_FILES, .verify = true, .destinations = 1U << DRIVE_B};
    if (!parse_line(cpm, copy))
        return cpm_give_up(cpm, "Use COPY source; destinations; SYSTEM, DATA or ALL; YES or NO\r\n"
                                "as in COPY A; B,C; DATA; YES");
    return show_menu(cpm, copy, "");
}

CpmStep hp_copy_command(Cpm *cpm, bool first)
{
    Copy *copy = CPM_WORK(cpm, Copy);
    if (first)
        return start(cpm, copy);
    switch (cpm_work(cpm)->phase) {
    case IN_MENU: return take_menu_key(cpm, copy);
    case READING_DESTINATIONS: return take_destinations(cpm, copy);
    case CONFIRMING:
        return cpm_key(cpm) == 'Y' ? begin_from(cpm, copy, 0) : show_menu(cpm, copy, "Nothing was changed");
    default: return go_on_copying(cpm, copy);
    }
}
