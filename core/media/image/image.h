/* From the bytes of an image file, whatever its container, to a disk of a known format; and back. */
#ifndef CORE_MEDIA_IMAGE_IMAGE_H
#define CORE_MEDIA_IMAGE_IMAGE_H

#include "core/media/containers/container.h"
#include "core/media/formats/detect.h"

typedef struct Image {
    Disk *disk;
    const Container *container; /* in which it is saved */
    Detection detection;
    bool new_in_version_2; /* version 1 could not open it, and left it out of its set */
    Fault warning;         /* empty unless data is missing or damaged */
} Image;

bool image_open(Image *image, const DetectHints *hints, Reader file, Fault *fault);

/* Writes the disk in its container, or as IMD where that cannot hold it; returns which. */
const Container *image_write(const Image *image, Buffer *file);

#endif
