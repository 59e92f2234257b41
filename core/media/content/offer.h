/* What the start menu can offer. */
#ifndef CORE_MEDIA_CONTENT_OFFER_H
#define CORE_MEDIA_CONTENT_OFFER_H

#include "core/media/directory/directory.h"

/* A folder of the content, as the start of the path under which a file is shown. Zeros are the top. */
typedef struct OfferFolder {
    uint16_t file, length;
} OfferFolder;

typedef enum OfferKind { OFFER_PROGRAM, OFFER_FOLDER, OFFER_DOCUMENT } OfferKind; /* in the menu's order */

typedef struct Offer {
    OfferKind kind;
    char label[52]; /* UTF-8 */
    uint16_t file;  /* its number in the content's tree; 0 for one that is known from its drive alone, */
    uint8_t drive;  /* which is this, from 0 for A: */
    FileName name;
    OfferFolder folder; /* the one that an OFFER_FOLDER stands for */
} Offer;

#endif
