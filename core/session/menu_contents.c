#include "core/session/menu_contents.h"

#include <stdio.h>
#include <string.h>

static const char hint[] = "Arrows or pad to choose; Return, button A or a tap to start";

void menu_contents_list_machines(MenuContents *contents)
{
    uint16_t count = 0;
    for (; machines[count]; count++)
        contents->items[count] =
            (MenuItem){.label = machines[count]->name, .about = machines[count]->summary};
    contents->menu = (Menu){"Warmboot: choose a computer", hint, contents->items, count};
    contents->listing.count = 0;
}

void menu_contents_list_offers(MenuContents *contents, const DiskSet *disks, const Machine *machine,
                               OfferFolder folder)
{
    static const char *const notes[] = {
        [OFFER_PROGRAM] = NULL, [OFFER_FOLDER] = "folder", [OFFER_DOCUMENT] = "read"};
    contents->listing = offers_list(disks, folder, contents->offers, MAX_OFFERS);
    const char *path = contents->listing.path.text;
    contents->items[0] = (MenuItem){.label = *path ? "Back" : "Command prompt"};
    for (size_t i = 0; i < contents->listing.count; i++)
        contents->items[i + 1] =
            (MenuItem){.label = contents->offers[i].label, .note = notes[contents->offers[i].kind]};
    while (strlen(path) >= sizeof contents->title || ((uint8_t)*path & 0xC0) == 0x80)
        path++;
    snprintf(contents->title, sizeof contents->title, "%.59s", *path ? path : machine->name);
    contents->menu = (Menu){contents->title, hint, contents->items, (uint16_t)(contents->listing.count + 1)};
}

const Offer *menu_contents_offer(const MenuContents *contents, MenuPlace place)
{
    return place.selected && place.selected <= contents->listing.count ? &contents->offers[place.selected - 1]
                                                                       : NULL;
}

void menu_contents_read(MenuContents *contents, const DiskSet *disks, const Offer *document)
{
    Buffer bytes = {0};
    Fault fault;
    if (offers_read(disks, document, &bytes, &fault)) {
        pager_fill(&contents->pager, document->label, (Reader){bytes.bytes, bytes.size});
    } else {
        Path message = path_format("\nCannot show %s: %s.", document->label, fault.text);
        pager_fill(&contents->pager, document->label,
                   (Reader){(const uint8_t *)message.text, strlen(message.text)});
    }
    buffer_free(&bytes);
}

void menu_depth_state(MenuDepth *depth, State *state)
{
    if (state->version < 2)
        return;
    state_u16(state, &depth->folder.file);
    state_u16(state, &depth->folder.length);
    state_bool(state, &depth->is_reading);
    state_u16(state, &depth->top_line);
}
