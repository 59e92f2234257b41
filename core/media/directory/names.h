/* File names, between the host and CP/M. */
#ifndef CORE_MEDIA_DIRECTORY_NAMES_H
#define CORE_MEDIA_DIRECTORY_NAMES_H

#include "core/media/directory/directory.h"

typedef struct NameText {
    char text[48];
} NameText;

/* "NOTE.TXT", with a question mark for what cannot be shown. */
NameText name_for_people(const FileName *name);

/* Where a guest's file is saved: "NOTE.TXT", or "user3/NOTE.TXT". Whatever could mean something else to a
 * host is written as %XX, so the path stays in its folder, and distinct names differ in more than letter
 * case. */
NameText name_for_host(const FileName *name);

/* The inverse, which also takes lower case. False for any other path. */
bool name_from_host(const char *path, FileName *name);

/* The nearest name in user 0 that the BDOS accepts. Returns whether no more than the letter case had to
 * change. */
bool name_make_legal(const char *host_name, FileName *name);

/* The same, with a hyphen too for whatever ends a name in a command, such as the underscore. */
bool name_make_typeable(const char *host_name, FileName *name);

/* Ends the name with "~N", cutting it where need be. */
void name_add_number(FileName *name, uint32_t number);

bool name_has_type(const FileName *name, const char *type);

/* A part of a save's name that any host accepts, of bounded length. Letters beyond ASCII stay. */
NameText name_make_safe(const char *text);

#endif
