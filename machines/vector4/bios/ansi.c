#include "machines/vector4/bios/ansi.h"

#include "machines/vector4/bios/console.h"

#include <stdio.h>
#include <string.h>

enum { STATUS_TEXT_SIZE = 70, STATUS_CLOCK_SIZE = 8 };
enum { STATUS_CLOCK_ON = 1, STATUS_REVERSED = 2, STATUS_LAST_FUNCTION = 3 };
enum { MODE_IRM = 4, MODE_HEM = 10, MODE_LNM = 20, REPORT_POSITION = 6 };
enum { KEY_ASSIGNED, KEY_TABLE_FULL };
enum { LIST_SELECTED, LIST_NOT_CONNECTED = 2 };

typedef enum Rendition {
    SGR_NORMAL = 0,
    SGR_REVERSE = 7,
    SGR_STANDARD_SET = 10,
    SGR_ALTERNATE_SET,
    SGR_FOREIGN_VIDEO_ON,
    SGR_FOREIGN_VIDEO_OFF,
    SGR_STANDARD_KEYBOARD,
    SGR_PHYSICAL_KEYBOARD,
    SGR_FOREIGN_KEYBOARD_ON,
    SGR_FOREIGN_KEYBOARD_OFF
} Rendition;

/* In the numbering of CTC. */
typedef enum TabAction {
    TAB_SET_COLUMN,
    TAB_SET_ROW,
    TAB_CLEAR_COLUMN,
    TAB_CLEAR_ROW,
    TAB_NOTHING,
    TAB_CLEAR_COLUMNS,
    TAB_CLEAR_ROWS
} TabAction;

static const uint8_t tbc_actions[] = {TAB_CLEAR_COLUMN, TAB_CLEAR_ROW, TAB_NOTHING, TAB_CLEAR_COLUMNS,
                                      TAB_CLEAR_ROWS};

static uint32_t kept_count(const Vector4Sequence *sequence)
{
    return sequence->count < VECTOR4_MAX_PARAMETERS ? sequence->count : VECTOR4_MAX_PARAMETERS;
}

/* A parameter, or `fallback` where it is 0 or left out. */
static uint8_t parameter(const Vector4Console *console, uint32_t index, uint8_t fallback)
{
    const Vector4Sequence *sequence = &console->sequence;
    return index < kept_count(sequence) && sequence->parameters[index] ? sequence->parameters[index]
                                                                       : fallback;
}

/* A report is queued whole or not at all. */
static void report(Vector4Console *console, const char *text)
{
    Queue *replies = &console->keyboard.replies;
    if (replies->count + 2 + strlen(text) > QUEUE_CAPACITY)
        return;
    queue_push(replies, console->sequence.lead_in);
    queue_push(replies, '[');
    while (*text)
        queue_push(replies, (uint8_t)*text++);
}

static void report_code(Vector4Console *console, int code, char final)
{
    report(console, (char[]){(char)('0' + code), final, 0});
}

static void report_pair(Vector4Console *console, int first, int second, char final)
{
    char text[32];
    snprintf(text, sizeof text, "%d;%d%c", first, second, final);
    report(console, text);
}

static void report_position(Vector4Console *console)
{
    const Vector4Page *page = &console->page;
    report_pair(console, page->row - page->top + 1, page->column - page->left + 1, 'R');
}

static void report_modes(Vector4Console *console)
{
    char text[32];
    snprintf(text, sizeof text, "%d%d%d%d%d%dy", (int)console->list,
             (console->display->subsystem & VECTOR4_SECOND_SET) != 0, console->keyboard.physical,
             console->keyboard.foreign, console->foreign_video, console->vector_mode);
    report(console, text);
}

static void control_tabs(Vector4Page *page, uint8_t action)
{
    if (action == TAB_SET_COLUMN || action == TAB_CLEAR_COLUMN)
        page->column_stops[page->column] = action == TAB_SET_COLUMN;
    else if (action == TAB_SET_ROW || action == TAB_CLEAR_ROW)
        page->row_stops[page->row] = action == TAB_SET_ROW;
    else if (action == TAB_CLEAR_COLUMNS)
        memset(page->column_stops, 0, sizeof page->column_stops);
    else if (action == TAB_CLEAR_ROWS)
        memset(page->row_stops, 0, sizeof page->row_stops);
}

/* The guide writes the numbers from 10 up with a semicolon between their digits. Both forms are taken. */
static void join_digits(Vector4Sequence *sequence, uint8_t min, uint8_t max)
{
    uint32_t joined = sequence->parameters[0] * 10U + sequence->parameters[1];
    if (sequence->count == 2 && sequence->parameters[1] < 10 && joined >= min && joined <= max) {
        sequence->parameters[0] = (uint8_t)joined;
        sequence->count = 1;
    }
}

static void select_rendition(Vector4Console *console, uint8_t code)
{
    switch (code) {
    case SGR_NORMAL:
    case SGR_REVERSE: console->reverse = code == SGR_REVERSE; break;
    case SGR_STANDARD_SET:
    case SGR_ALTERNATE_SET: vector4_console_select_set(console, code == SGR_ALTERNATE_SET); break;
    case SGR_FOREIGN_VIDEO_ON:
    case SGR_FOREIGN_VIDEO_OFF: console->foreign_video = code == SGR_FOREIGN_VIDEO_ON; break;
    case SGR_STANDARD_KEYBOARD:
    case SGR_PHYSICAL_KEYBOARD: console->keyboard.physical = code == SGR_PHYSICAL_KEYBOARD; break;
    case SGR_FOREIGN_KEYBOARD_ON:
    case SGR_FOREIGN_KEYBOARD_OFF:
        vector4_keyboard_set_foreign(&console->keyboard, code == SGR_FOREIGN_KEYBOARD_ON);
        break;
    default: break;
    }
}

static void select_renditions(Vector4Console *console)
{
    join_digits(&console->sequence, SGR_STANDARD_SET, SGR_FOREIGN_KEYBOARD_OFF);
    for (uint32_t i = 0; i == 0 || i < kept_count(&console->sequence); i++)
        select_rendition(console, parameter(console, i, SGR_NORMAL));
}

static void set_modes(Vector4Console *console, bool on)
{
    join_digits(&console->sequence, MODE_HEM, MODE_HEM);
    join_digits(&console->sequence, MODE_LNM, MODE_LNM);
    for (uint32_t i = 0; i < kept_count(&console->sequence); i++) {
        switch (parameter(console, i, 0)) {
        case MODE_IRM: console->page.inserting = on; break;
        case MODE_HEM: console->page.edits_backward = on; break;
        case MODE_LNM: console->new_line_mode = on; break;
        default: break;
        }
    }
}

static void set_limits(Vector4Console *console, uint8_t *first, uint8_t *last, uint8_t size)
{
    uint8_t from = parameter(console, 0, 1), to = parameter(console, 1, size);
    if (to > size)
        to = size;
    if (from > to)
        return;
    *first = from - 1;
    *last = to - 1;
    vector4_page_move(&console->page, 0, 0);
}

static void reassign_key(Vector4Console *console)
{
    const Vector4Sequence *sequence = &console->sequence;
    if (!sequence->count)
        return;
    bool assigned = vector4_keyboard_reassign(&console->keyboard, sequence->parameters[0],
                                              sequence->parameters + 1, sequence->count - 1U);
    report_code(console, assigned ? KEY_ASSIGNED : KEY_TABLE_FULL, 'w');
}

static uint8_t *status_line(const Vector4Console *console)
{
    return console->page.cells + (size_t)VECTOR4_PAGE_ROWS * VECTOR4_PAGE_COLUMNS;
}

static uint8_t status_cell(const Vector4Console *console, uint8_t character)
{
    return (uint8_t)((character & ~VECTOR4_REVERSE) | (console->status_reversed ? VECTOR4_REVERSE : 0));
}

void vector4_console_show_clock(Vector4Console *console, DateTime time)
{
    char text[16];
    snprintf(text, sizeof text, "%02d:%02d:%02d", time.hour, time.minute, time.second);
    for (size_t i = 0; i < STATUS_CLOCK_SIZE; i++)
        status_line(console)[STATUS_TEXT_SIZE + i] = status_cell(console, (uint8_t)text[i]);
}

static void set_status(Vector4Console *console, uint8_t function)
{
    if (function > STATUS_LAST_FUNCTION)
        return;
    uint8_t *line = status_line(console);
    bool new_text = console->sequence.has_text || console->sequence.count > 1;
    console->clock_shown = function & STATUS_CLOCK_ON;
    console->status_reversed = function & STATUS_REVERSED;
    for (uint32_t i = 0; i < VECTOR4_PAGE_COLUMNS; i++) {
        uint8_t character = new_text ? parameter(console, 1 + i, ' ') : line[i];
        line[i] = status_cell(console, i < STATUS_TEXT_SIZE ? character : ' ');
    }
}

static void set_list_device(Vector4Console *console, uint8_t device)
{
    bool is_printer = device == VECTOR4_LIST_PRINTER_1 || device == VECTOR4_LIST_PRINTER_2;
    bool connected = is_printer ? !console->printer_missing[device - VECTOR4_LIST_PRINTER_1]
                                : device <= VECTOR4_LIST_SCREEN;
    if (connected)
        console->list = (Vector4List)device;
    report_code(console, connected ? LIST_SELECTED : LIST_NOT_CONNECTED, 'u');
}

static bool move_cursor(Vector4Page *page, uint8_t final, int32_t n, int32_t second)
{
    switch (final) {
    case 'A': vector4_page_move(page, page->row - n, page->column); break; /* CUU */
    case 'B':                                                              /* CUD */
    case 'e': vector4_page_move(page, page->row + n, page->column); break; /* VPR */
    case 'C':                                                              /* CUF */
    case 'a': vector4_page_move(page, page->row, page->column + n); break; /* HPR */
    case 'D': vector4_page_move(page, page->row, page->column - n); break; /* CUB */
    case 'E': vector4_page_move(page, page->row + n, 0); break;            /* CNL */
    case 'F': vector4_page_move(page, page->row - n, 0); break;            /* CPL */
    case 'G':                                                              /* CHA */
    case '`':                                                              /* HPA, as the standard has it */
    case '\'': vector4_page_move(page, page->row, page->left + n - 1); break;             /* HPA */
    case 'H':                                                                             /* CUP */
    case 'f': vector4_page_move(page, page->top + n - 1, page->left + second - 1); break; /* HVP */
    case 'd': vector4_page_move(page, page->top + n - 1, page->column); break;            /* VPA */
    case 'I': vector4_page_tab(page, n); break;                                           /* CHT */
    case 'Z': vector4_page_tab(page, -n); break;                                          /* CBT */
    case 'Y': vector4_page_vertical_tab(page, n); break;                                  /* CVT */
    default: return false;
    }
    return true;
}

static bool edit_page(Vector4Page *page, uint8_t final, uint8_t n, uint8_t function)
{
    switch (final) {
    case 'S': vector4_page_scroll(page, page->top, page->bottom, n); break; /* SU */
    case 'L': vector4_page_scroll(page, page->top, page->row, n); break;    /* IL, which pushes lines up */
    case 'M': vector4_page_scroll(page, page->row, page->bottom, n); break; /* DL */
    case '@': vector4_page_insert_cells(page, n); break;                    /* ICH */
    case 'P': vector4_page_delete_cells(page, n); break;                    /* DCH */
    case 'X': vector4_page_erase_cells(page, n); break;                     /* ECH */
    case 'W': control_tabs(page, function); break;                          /* CTC */
    case 'g':
        control_tabs(page, function < sizeof tbc_actions ? tbc_actions[function] : TAB_NOTHING);
        break; /* TBC */
    case 'J':  /* ED */
        if (function <= VECTOR4_WHOLE)
            vector4_page_erase_screen(page, (Vector4Part)function);
        break;
    case 'K': /* EL */
        if (function <= VECTOR4_WHOLE)
            vector4_page_erase_line(page, (Vector4Part)function);
        break;
    default: return false;
    }
    return true;
}

void vector4_ansi_command(Vector4Console *console, uint8_t final)
{
    Vector4Page *page = &console->page;
    uint8_t n = parameter(console, 0, 1), function = parameter(console, 0, 0);
    if (console->sequence.has_text && final != 'o' && final != 'p')
        return;
    if (move_cursor(page, final, n, parameter(console, 1, 1)) || edit_page(page, final, n, function))
        return;
    switch (final) {
    case 'b': /* REP */
        while (console->last_character && n--)
            vector4_console_print(console, console->last_character);
        break;
    case 'n': /* CPR */
        if (function == REPORT_POSITION)
            report_position(console);
        break;
    case 'R': /* CPR, as RUN8's function 218 is said to ask for it */
        if (!console->sequence.count)
            report_position(console);
        break;
    case 's': /* SCM */
        if (function <= 1)
            console->vector_mode = function;
        break;
    case 'h': set_modes(console, true); break;      /* SM */
    case 'l':                                       /* RM, as the standard has it */
    case ']': set_modes(console, false); break;     /* RM */
    case 'm': select_renditions(console); break;    /* SGR */
    case 'o': set_status(console, function); break; /* SSD */
    case 'p': reassign_key(console); break;         /* KRA */
    case 'q': set_limits(console, &page->top, &page->bottom, VECTOR4_PAGE_ROWS); break;    /* SSL */
    case 'r': set_limits(console, &page->left, &page->right, VECTOR4_PAGE_COLUMNS); break; /* SSC */
    case 't': report_modes(console); break;                                                /* RSM */
    case 'v': vector4_keyboard_clear_table(&console->keyboard); break;                     /* RRT */
    case 'z': set_list_device(console, function); break;                                   /* SLD */
    case 'x':                                                                              /* RRS */
        report_pair(console, VECTOR4_KEY_TABLE_SIZE, VECTOR4_KEY_TABLE_SIZE - console->keyboard.table_used,
                    '[');
        break;
    default: break;
    }
}
