/* The programs, folders and documents of the content, for the start menu. Mount the set first. */
#ifndef CORE_MEDIA_DISK_SET_OFFERS_H
#define CORE_MEDIA_DISK_SET_OFFERS_H

#include "core/media/content/offer.h"
#include "core/media/disk_set/disk_set.h"

typedef struct FolderListing {
    Path path;         /* with its last slash; empty for the top */
    OfferFolder outer; /* the one that it is shown in */
    size_t count;
} FolderListing;

/* Leaves out the programs that the mounted machine cannot run. The top has what is on disk images too. */
FolderListing offers_list(const DiskSet *set, OfferFolder folder, Offer *offers, size_t max);

typedef struct Opener {
    size_t programs;    /* how many there are to choose from */
    bool is_named;      /* the user opened `offer` itself */
    Offer offer;        /* or else it is the only program, if there is only one */
    OfferFolder folder; /* where the menu starts */
} Opener;

Opener offers_opener(const DiskSet *set);

enum { OFFER_COMMAND_SIZE = sizeof "USER 15\rB:\rFILENAME FILENAME" };

/* Puts a program's files in a drive, and gives the lines that run it. False where it cannot be run, having
 * told the user why. */
bool offers_prepare(DiskSet *set, const Offer *program, char command[OFFER_COMMAND_SIZE]);

/* Replaces what is in `bytes`. */
bool offers_read(const DiskSet *set, const Offer *document, Buffer *bytes, Fault *fault);

#endif
