/* From the bytes of an image file, whatever its container, to a disk of a known format; and back. */
#ifndef CORE_MEDIA_IMAGE_IMAGE_H
#define CORE_MEDIA_IMAGE_IMAGE_H

#include "core/media/formats/detect.h"

/* The containers that are written, from the one that can hold any floppy to the one that holds least. */
typedef enum SaveKind { SAVE_IMD, SAVE_VGI, SAVE_RAW, SAVE_KINDS } SaveKind;

typedef struct Image {
    Disk *disk;
    SaveKind kind;
    Detection detection;
    Fault warning; /* empty unless data is missing or damaged */
} Image;

/* Whether a file names its own container. `start` is CONTAINER_SIGNATURE_SIZE bytes, or all that there are.
 */
bool image_has_signature(const uint8_t *start, uint64_t size);

bool image_open(Image *image, const DetectHints *hints, Reader file, Fault *fault);

/* Writes the disk in the container of its kind, or as IMD where that cannot hold it; returns which. */
SaveKind image_write(const Image *image, Buffer *file);

#endif
