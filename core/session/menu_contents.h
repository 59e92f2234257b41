/* Where the user is in the menus, and what the open one shows, which follows from that and from the disks. */
#ifndef CORE_SESSION_MENU_CONTENTS_H
#define CORE_SESSION_MENU_CONTENTS_H

#include "core/media/disk_set/offers.h"
#include "core/ui/menu.h"
#include "core/ui/pager.h"

enum { MAX_OFFERS = 2048 };

/* Beyond the selection. */
typedef struct MenuDepth {
    OfferFolder folder;
    bool is_reading;   /* the selected document, */
    uint16_t top_line; /* from this line */
} MenuDepth;

typedef struct MenuContents {
    bool is_current;
    Menu menu;
    MenuItem items[MAX_OFFERS + 1]; /* in a list of offers, the first leads out */
    Offer offers[MAX_OFFERS];
    FolderListing listing;
    char title[60];
    Pager pager;
} MenuContents;

void menu_contents_list_machines(MenuContents *contents);
void menu_contents_list_offers(MenuContents *contents, const DiskSet *disks, const Machine *machine,
                               OfferFolder folder);

/* The offer at a place in the list, or NULL. */
const Offer *menu_contents_offer(const MenuContents *contents, MenuPlace place);

/* Fills the pager, with the cause where the document cannot be read. */
void menu_contents_read(MenuContents *contents, const DiskSet *disks, const Offer *document);

void menu_depth_state(MenuDepth *depth, State *state);

#endif
