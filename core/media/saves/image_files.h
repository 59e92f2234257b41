/* The files of a saved disk, which are an image and perhaps a journal: reading them, and backing up the work
 * that they hold before they are replaced. */
#ifndef CORE_MEDIA_SAVES_IMAGE_FILES_H
#define CORE_MEDIA_SAVES_IMAGE_FILES_H

#include "core/media/image/image.h"
#include "core/media/saves/journal.h"
#include "core/media/saves/save.h"

/* Empty for a container that is never written. */
Path image_file_path(const Save *save, const SaveName *name, const Container *container);
Path journal_file_path(const Save *save, const SaveName *name);

/* A hash of the save's image, or images if a crash has left one in each of two containers. 0 for none. */
uint64_t image_files_hash(const Save *save, const SaveName *name);

/* Opens a file as a later form of the disk `like`. */
bool image_open_like(Image *image, const Image *like, DetectHints hints, Reader file, Fault *fault);

/* The journal's disk as a file, in the container of `like` if that can hold it. */
const Container *journal_as_image(const Journal *journal, const Image *like, Buffer *file);

typedef struct Replacement {
    Save *save;
    const Image *image; /* which is to take their place */
    DetectHints hints;
    bool displaces_image, displaces_journal; /* it does not carry on from them */
    const Journal *ancestor;                 /* a disk that it does carry on from; may be NULL */
} Replacement;

/* Backs up what would be lost, with the disks that the journal has marked as displaced. */
bool image_files_keep(const Replacement *replacement, const SaveName *name, Fault *fault);

#endif
