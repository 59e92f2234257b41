/* For writing commands. A command is a step function (CpmCommand) that keeps its place in cpm->shell.work,
 * prints and asks through console.h, and uses files.h. Its first step finds the line read up to its
 * arguments. Like a program, a fallback command starts on a fresh line, and the prompt adds one after it.
 *
 * State kept elsewhere is not put back after a disk fault: test cpm_failed before changing it. */
#ifndef CORE_CPM_COMMAND_H
#define CORE_CPM_COMMAND_H

#include "core/cpm/cpm.h"

enum { CPM_FILE_NAME_SIZE = 15 }; /* "B:FILENAME.TYP" */

/* The unread part of the line, past any blanks. */
const char *cpm_arguments(Cpm *cpm);

/* Reads `text` if that is what comes next, past any blanks. */
bool cpm_accept(Cpm *cpm, const char *text);

/* Reads a decimal number, if one comes next. */
bool cpm_parse_number(Cpm *cpm, uint32_t *number);

/* Reads `count` numbers with `separator` between them, or else reads nothing. */
bool cpm_parse_numbers(Cpm *cpm, const char *separator, uint32_t *numbers, size_t count);

/* Reads a file name by the CCP's rules into a cleared FCB, and returns its count of ? wildcards. It also
 * ends at any character of `more_delimiters`. */
uint32_t cpm_parse_file_name(Cpm *cpm, uint8_t *fcb, const char *more_delimiters);

/* The same on any text: returns the count of characters read, leading blanks included. */
size_t cpm_scan_file_name(const char *text, uint8_t *fcb, const char *more_delimiters);
uint32_t cpm_count_wildcards(const uint8_t *fcb);
bool cpm_has_name(const uint8_t *fcb);

/* Gives a name that has no type this one, of three letters. */
void cpm_default_type(uint8_t *fcb, const char *type);

/* Steps through the files that match `pattern`, in order of name. `file` is an FCB, zeroed at first; it gets
 * the next file's name and attributes, and the pattern's drive. False when there are no more. */
bool cpm_next_file(Cpm *cpm, const uint8_t *pattern, uint8_t *file);

/* Such as "A:WELCOME.COM". A disk that cannot be read has no files, and raises no fault. */
bool cpm_file_exists(Cpm *cpm, const char *name);

/* The drive that an FCB refers to, from 0. */
uint8_t cpm_drive_of(const Cpm *cpm, const uint8_t *fcb);

/* "NAME.TYP" from an FCB or a directory entry. `text` has CPM_FILE_NAME_SIZE bytes, and is returned. */
const char *cpm_file_name(const uint8_t *fcb, char *text);

/* Makes `phase` the work's own, and returns CPM_AGAIN. */
static inline CpmStep cpm_go_to(Cpm *cpm, uint8_t phase)
{
    cpm->shell.work.phase = phase;
    return CPM_AGAIN;
}

/* Prints the last file name read and a question mark, stops any batch, and returns CPM_DONE. */
CpmStep cpm_refuse_word(Cpm *cpm);

/* Prints the message, stops any batch, and returns CPM_DONE. */
CpmStep cpm_give_up(Cpm *cpm, const char *message);

/* Erases $$$.SUB, as a failed command does. */
void cpm_stop_batch(Cpm *cpm);

/* Asks for a line, which XSUB may supply. The step returns what this returns; the next one calls
 * cpm_take_line, which makes the answer the shell's line, in upper case and unread. */
CpmStep cpm_ask_command_line(Cpm *cpm);
void cpm_take_line(Cpm *cpm);

/* A whole step function's body: sends the text to the console as it is, however long. */
CpmStep cpm_print_text_step(Cpm *cpm, const char *text, size_t size);

/* For loaders: fills 5Ch to FFh of a base page with the two file names and the tail of the line, which begins
 * at shell.tail. False, with nothing written, if a name holds a control character. */
bool cpm_write_arguments(Cpm *cpm, uint16_t base_page_segment);

/* DIR, for a binding's DIRS: it lists the files that have the system attribute, or those that have not. */
CpmStep cpm_list_directory(Cpm *cpm, bool first, bool system_files);

#endif
