/* The three printers, and copying and logging the display to them. They share the World's one printout, so a
 * character for several of them is printed once. */
#ifndef MACHINES_HP125_TPU_PRINTING_H
#define MACHINES_HP125_TPU_PRINTING_H

#include "machines/hp125/tpu/display.h"
#include "machines/hp125/tpu/routes.h"

/* ESC & p numbers them from HP_FIRST_PRINTER_CODE. */
typedef enum HpPrinter { PRINTER_PORT2, PRINTER_HPIB, PRINTER_INTERNAL, HP_PRINTERS } HpPrinter;
enum { HP_FIRST_PRINTER_CODE = 4 };

typedef enum HpOutcome { OUTCOME_SUCCESS, OUTCOME_FAILED, OUTCOME_INTERRUPTED } HpOutcome;
typedef enum HpLogging { LOG_NOTHING, LOG_BOTTOM, LOG_TOP } HpLogging;
typedef enum HpPaging { PAGING_CONTINUOUS, PAGING_REPORT, PAGING_METRIC } HpPaging;
typedef enum HpCopy { COPY_LINE, COPY_PAGE, COPY_ALL, COPY_MEMORY } HpCopy;

typedef struct HpPrinting {
    uint8_t chosen; /* the "TO" devices, as destinations */
    uint8_t logging, paging, outcome;
    uint8_t page_lines; /* so far, on the internal printer */
    uint8_t lines_to_copy;
    uint8_t asker; /* the HpSource that gets the completion code, or HP_SOURCES */
} HpPrinting;

/* The destinations of the general list device. */
uint16_t hp_tpu_general_list(const Tpu *tpu);

void hp_tpu_print(Tpu *tpu, uint16_t printers, uint8_t byte);

/* For keys: false, with a message for the operator, when no printer is chosen or a mapping has it. */
bool hp_tpu_require_printer(Tpu *tpu);

/* For CP/M: false, with a message, while the display is being logged to that printer. */
bool hp_tpu_require_list_device(Tpu *tpu, uint16_t device);

/* A copy goes on from frame to frame. `asker` is HP_SOURCES for a key. */
void hp_tpu_start_copy(Tpu *tpu, HpSource asker, HpCopy copy);
void hp_tpu_run_copy(Tpu *tpu);
void hp_tpu_interrupt_copy(Tpu *tpu);

/* The cursor is about to leave its line by a line feed. */
void hp_tpu_log_line(Tpu *tpu);
void hp_tpu_set_paging(Tpu *tpu, HpPaging paging);

/* ESC & p. */
void hp_tpu_control_printer(Tpu *tpu, HpSource source, const HpParser *sequence);

void hp_printing_state(HpPrinting *printing, State *state);

#endif
