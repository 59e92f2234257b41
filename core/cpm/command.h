/* For writing commands. A command is a step function (CpmCommand) that keeps its place as work.h says,
 * prints and asks through console.h, and uses files.h. Its first step finds the line read up to its
 * arguments. Like a program, a fallback command starts on a fresh line, and the prompt adds one after it.
 *
 * State kept elsewhere is not put back after a disk fault: test cpm_failed before changing it. */
#ifndef CORE_CPM_COMMAND_H
#define CORE_CPM_COMMAND_H

#include "core/cpm/cpm.h"

enum { CPM_FILE_NAME_SIZE = 15 }; /* "B:FILENAME.TYP" */

static inline CpmWork *cpm_work(Cpm *cpm)
{
    return &cpm->shell.work;
}

/* A pointer to the running command's `Type`. It does not compile if the type is too large. */
#define CPM_WORK(cpm, Type)                                                                                  \
    ((void)sizeof(struct {                                                                                   \
         _Static_assert(sizeof(Type) <= sizeof(uint32_t[CPM_WORK_WORDS]), #Type " must fit the work area");  \
         _Static_assert(_Alignof(Type) == _Alignof(uint32_t), #Type " must consist of uint32_t");            \
         char unused;                                                                                        \
     }),                                                                                                     \
     (Type *)cpm_work(cpm)->words)

/* The whole line. */
const char *cpm_line(const Cpm *cpm);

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
    cpm_work(cpm)->phase = phase;
    return CPM_AGAIN;
}

/* Prints the last file name read and a question mark, stops any batch, and returns CPM_DONE. */
CpmStep cpm_refuse_word(Cpm *cpm);

/* Prints the message, stops any batch, and returns CPM_DONE. */
CpmStep cpm_give_up(Cpm *cpm, const char *message);

/* Asks for a line, which XSUB may supply. The step returns what this returns; the next one calls
 * cpm_take_line, which makes the answer the shell's line, in upper case and unread. */
CpmStep cpm_ask_command_line(Cpm *cpm);
CpmStep cpm_ask_line_of(Cpm *cpm, uint8_t capacity); /* at most CPM_LINE_SIZE */
void cpm_take_line(Cpm *cpm);

/* Returns CPM_DONE, where a program of the command's name would end in a warm boot. */
CpmStep cpm_end_as_program(Cpm *cpm);

typedef struct CpmTextWork {
    uint32_t sent;
} CpmTextWork;

/* A whole step function's body: sends the text to the console as it is, however long. If the command has a
 * struct of its own, that begins with a CpmTextWork. */
CpmStep cpm_print_text_step(Cpm *cpm, const char *text, size_t size);

/* For loaders: reads a program's name, and makes the rest of the line its tail. */
void cpm_parse_program_name(Cpm *cpm, uint8_t *fcb);

/* For chaining: the first replaces the line, with CPM_LINE_SIZE bytes that end in a zero. The second takes
 * the program's name from its start, and makes the rest the tail. */
void cpm_replace_line(Cpm *cpm, const char *line);
void cpm_scan_program_name(Cpm *cpm, uint8_t *fcb);

/* For loaders: fills 5Ch to FFh of a base page with the two file names and the tail of the line.
 * False, with nothing written, if a name holds a control character. */
bool cpm_write_arguments(Cpm *cpm, uint16_t base_page_segment);

#endif
