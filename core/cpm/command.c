#include "core/cpm/command.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/batch.h"
#include "core/cpm/typed_names.h"

#include <string.h>

enum { TEXT_CHUNK = 256 };
enum { FIRST_FCB = 0x5C, SECOND_FCB = 0x6C, TAIL = 0x80, BASE_PAGE_SIZE = 0x100 };

const char *cpm_line(const Cpm *cpm)
{
    return cpm->shell.line;
}

const char *cpm_arguments(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    while (shell->line[shell->at] == ' ')
        shell->at++;
    return shell->line + shell->at;
}

bool cpm_accept(Cpm *cpm, const char *text)
{
    size_t length = strlen(text);
    if (strncmp(cpm_arguments(cpm), text, length) != 0)
        return false;
    cpm->shell.at = (uint8_t)(cpm->shell.at + length);
    return true;
}

bool cpm_parse_number(Cpm *cpm, uint32_t *number)
{
    const char *start = cpm_arguments(cpm), *c = start;
    cpm->shell.word = cpm->shell.at;
    for (*number = 0; *c >= '0' && *c <= '9'; c++, cpm->shell.at++)
        *number = *number < UINT32_MAX / 10 - 1 ? *number * 10 + (uint32_t)(*c - '0') : UINT32_MAX;
    return c != start;
}

bool cpm_parse_numbers(Cpm *cpm, const char *separator, uint32_t *numbers, size_t count)
{
    uint8_t start = cpm->shell.at;
    for (size_t i = 0; i < count; i++) {
        if ((i && !cpm_accept(cpm, separator)) || !cpm_parse_number(cpm, &numbers[i])) {
            cpm->shell.at = start;
            return false;
        }
    }
    return true;
}

static bool is_delimiter(char c, const char *more)
{
    return (uint8_t)c <= ' ' || strchr("=_.:;<>", c) || strchr(more, c);
}

static const char *scan_field(const char *c, uint8_t *field, size_t size, const char *more)
{
    for (size_t i = 0; i < size && !is_delimiter(*c, more); i++) {
        field[i] = *c == '*' ? '?' : (uint8_t)*c;
        c += *c != '*';
    }
    while (!is_delimiter(*c, more))
        c++;
    return c;
}

size_t cpm_scan_file_name(const char *text, uint8_t *fcb, const char *more_delimiters)
{
    const char *c = text + strspn(text, " ");
    memset(fcb, 0, FCB_SIZE);
    memset(fcb + FCB_NAME, ' ', CPM_NAME_AND_TYPE);
    if (c[0] && c[1] == ':') {
        fcb[FCB_DRIVE] = (uint8_t)(c[0] - 'A' + 1);
        c += 2;
    }
    c = scan_field(c, fcb + FCB_NAME, CPM_NAME_SIZE, more_delimiters);
    if (*c == '.')
        c = scan_field(c + 1, fcb + FCB_TYPE, CPM_TYPE_SIZE, more_delimiters);
    return (size_t)(c - text);
}

uint32_t cpm_count_wildcards(const uint8_t *fcb)
{
    uint32_t count = 0;
    for (size_t i = 0; i < CPM_NAME_AND_TYPE; i++)
        count += fcb[FCB_NAME + i] == '?';
    return count;
}

bool cpm_has_name(const uint8_t *fcb)
{
    return fcb[FCB_NAME] != ' ';
}

void cpm_default_type(uint8_t *fcb, const char *type)
{
    if (fcb[FCB_TYPE] == ' ')
        memcpy(fcb + FCB_TYPE, type, CPM_TYPE_SIZE);
}

uint32_t cpm_parse_file_name(Cpm *cpm, uint8_t *fcb, const char *more_delimiters)
{
    const char *text = cpm_arguments(cpm);
    cpm->shell.word = cpm->shell.at;
    size_t length = cpm_scan_file_name(text, fcb, more_delimiters);
    cpm->shell.at = (uint8_t)(cpm->shell.at + cpm_match_typed_name(cpm, text, length, more_delimiters, fcb));
    return cpm_count_wildcards(fcb);
}

uint8_t cpm_drive_of(const Cpm *cpm, const uint8_t *fcb)
{
    return fcb[FCB_DRIVE] ? (uint8_t)(fcb[FCB_DRIVE] - 1) : cpm->files.drive;
}

bool cpm_file_exists(Cpm *cpm, const char *name)
{
    uint8_t fcb[FCB_SIZE];
    cpm_scan_file_name(name, fcb, "");
    bool exists = cpm_open(cpm, fcb) != CPM_NOT_FOUND;
    cpm_forget_faults(cpm);
    return exists;
}

static int compare_names(const uint8_t *a, const uint8_t *b)
{
    for (size_t i = FCB_NAME; i < FCB_EX; i++)
        if ((a[i] ^ b[i]) & ASCII_BITS)
            return (a[i] & ASCII_BITS) - (b[i] & ASCII_BITS);
    return 0;
}

bool cpm_next_file(Cpm *cpm, const uint8_t *pattern, uint8_t *file)
{
    uint8_t fcb[FCB_SIZE] = {0}, next[FCB_SIZE] = {0}, record[RECORD_SIZE];
    bool found = false;
    memcpy(fcb, pattern, FCB_EX);
    fcb[FCB_EX] = fcb[FCB_S2] = '?';
    for (uint8_t place = cpm_search_first(cpm, fcb, record); place != CPM_NOT_FOUND;
         place = cpm_search_next(cpm, fcb, record)) {
        const uint8_t *entry = record + place * CPM_ENTRY_SIZE;
        if (compare_names(entry, file) > 0 && (!found || compare_names(entry, next) < 0)) {
            memcpy(next, entry, FCB_EX);
            found = true;
        }
    }
    next[FCB_DRIVE] = pattern[FCB_DRIVE];
    if (found)
        memcpy(file, next, sizeof next);
    return found;
}

const char *cpm_file_name(const uint8_t *fcb, char *text)
{
    char *end = text;
    for (size_t i = FCB_NAME; i < FCB_EX; i++) {
        char c = (char)(fcb[i] & ASCII_BITS);
        if (i == FCB_TYPE && c != ' ')
            *end++ = '.';
        if (c > ' ')
            *end++ = c;
    }
    *end = '\0';
    return text;
}

CpmStep cpm_refuse_word(Cpm *cpm)
{
    const char *word = cpm->shell.line + cpm->shell.word;
    cpm_print(cpm, "\n%.*s?\n", (int)strcspn(word, " "), word);
    cpm_stop_batch(cpm);
    return CPM_DONE;
}

CpmStep cpm_give_up(Cpm *cpm, const char *message)
{
    cpm_print(cpm, "%s\n", message);
    cpm_stop_batch(cpm);
    return CPM_DONE;
}

CpmStep cpm_ask_command_line(Cpm *cpm)
{
    return cpm_ask_line_of(cpm, CPM_LINE_SIZE - 1);
}

CpmStep cpm_ask_line_of(Cpm *cpm, uint8_t capacity)
{
    *cpm_system_byte(cpm, cpm->line_address) = capacity;
    return cpm_xsub_line(cpm, cpm_system_address(cpm, cpm->line_address))
               ? CPM_AGAIN
               : cpm_ask(cpm, CPM_ASK_COMMAND_LINE);
}

CpmStep cpm_end_as_program(Cpm *cpm)
{
    cpm_review_xsub(cpm);
    return CPM_DONE;
}

void cpm_take_line(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    uint32_t length = *cpm_system_byte(cpm, cpm->line_address + 1u);
    memset(shell->line, 0, sizeof shell->line);
    for (uint32_t i = 0; i < length && i < CPM_LINE_SIZE - 1; i++) {
        uint8_t byte = *cpm_system_byte(cpm, cpm->line_address + 2u + i);
        shell->line[i] = (char)(shell->keep_case ? byte : ascii_upper(byte));
        if (!shell->line[i])
            break;
    }
    shell->at = shell->word = shell->tail = 0;
}

CpmStep cpm_print_text_step(Cpm *cpm, const char *text, size_t size)
{
    uint32_t *sent = &CPM_WORK(cpm, CpmTextWork)->sent;
    cpm_translator_stay_native(cpm);
    for (uint32_t i = 0; i < TEXT_CHUNK && *sent < size; i++)
        cpm_send(cpm, CPM_TO_RAW_CONSOLE, (uint8_t)text[(*sent)++]);
    return *sent < size ? CPM_AGAIN : CPM_DONE;
}

void cpm_parse_program_name(Cpm *cpm, uint8_t *fcb)
{
    cpm_parse_file_name(cpm, fcb, "");
    cpm->shell.tail = cpm->shell.at;
}

void cpm_replace_line(Cpm *cpm, const char *line)
{
    memcpy(cpm->shell.line, line, CPM_LINE_SIZE);
}

void cpm_scan_program_name(Cpm *cpm, uint8_t *fcb)
{
    cpm->shell.tail = (uint8_t)cpm_scan_file_name(cpm->shell.line, fcb, "");
}

bool cpm_write_arguments(Cpm *cpm, uint16_t base_page_segment)
{
    CpmShell *shell = &cpm->shell;
    uint8_t page[BASE_PAGE_SIZE] = {0}, fcb[FCB_SIZE];
    shell->at = shell->tail;
    for (uint32_t place = FIRST_FCB; place <= SECOND_FCB; place += SECOND_FCB - FIRST_FCB) {
        cpm_parse_file_name(cpm, fcb, "");
        if (shell->line[shell->at] && (uint8_t)shell->line[shell->at] < ' ')
            return false;
        memcpy(page + place, fcb, SECOND_FCB - FIRST_FCB);
    }
    const char *tail = shell->line + shell->tail;
    tail += strcspn(tail, " ");
    page[TAIL] = (uint8_t)strlen(tail);
    memcpy(page + TAIL + 1, tail, page[TAIL]);
    cpm_copy_to_guest(cpm, (CpmAddress){base_page_segment, FIRST_FCB}, page + FIRST_FCB,
                      sizeof page - FIRST_FCB);
    return true;
}
