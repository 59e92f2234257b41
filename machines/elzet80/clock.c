/* The manual gives the addresses of the time and of the vector table; an owner's notes add the seconds, the
 * CTC's channel and its vector. The routine is our own. */
#include "machines/elzet80/clock.h"

#include "core/base/bytes.h"
#include "core/base/calendar.h"

#include <string.h>

enum { VECTOR_TABLE = 0xFF00, CTC_VECTORS = 0xD8, CLOCK_VECTOR = 0xFFDA, ROUTINE = 0xFA40 };

/* Channel 0 divides 4 MHz by 256 and by 125, and channel 1 counts 125 of its pulses. */
enum { TIMER_BY_256 = 0x27, INTERRUPTING_COUNTER = 0xC7, TIME_CONSTANT = 125 };

/* It has a stack of its own, and takes only its return address from the program's. */
static const uint8_t routine[] = {
    0xED, 0x73, 0x36, 0xFA, /*        ld (FA36),sp */
    0x31, 0xC0, 0xFA,       /*        ld sp,FAC0 */
    0xF5, 0xD5, 0xE5,       /*        push af, de, hl */
    0x1E, 0x00,             /*        ld e,0 */
    0x3E, 0x3B,             /*        ld a,59 */
    0x21, 0x35, 0xFA,       /*        ld hl,second */
    0xCD, 0x95, 0xFA,       /*        call count */
    0x21, 0xFB, 0xFE,       /*        ld hl,minute */
    0xDC, 0x95, 0xFA,       /*        call c,count */
    0x3E, 0x17,             /*        ld a,23 */
    0xDC, 0x95, 0xFA,       /*        call c,count */
    0x30, 0x2A,             /*        jr nc,done */
    0x3A, 0xFE, 0xFE,       /*        ld a,(month) */
    0xFE, 0x02,             /*        cp 2 */
    0x20, 0x0C,             /*        jr nz,other */
    0x3A, 0xFF, 0xFE,       /*        ld a,(year) */
    0xE6, 0x03,             /*        and 3 */
    0xFE, 0x01,             /*        cp 1          carry in a leap year */
    0x3E, 0x1C,             /*        ld a,28 */
    0x8B,                   /*        adc a,e */
    0x18, 0x08,             /*        jr day */
    0xFE, 0x08,             /* other: cp 8          long months are odd before August, then even */
    0x9B,                   /*        sbc a,e */
    0x2F,                   /*        cpl */
    0xE6, 0x01,             /*        and 1 */
    0xC6, 0x1E,             /*        add a,30 */
    0x1C,                   /* day:   inc e */
    0xCD, 0x95, 0xFA,       /*        call count */
    0x3E, 0x0C,             /*        ld a,12 */
    0xDC, 0x95, 0xFA,       /*        call c,count */
    0x1D,                   /*        dec e */
    0x3E, 0x63,             /*        ld a,99 */
    0xDC, 0x95, 0xFA,       /*        call c,count */
    0xE1, 0xD1, 0xF1,       /* done:  pop hl, de, af */
    0xED, 0x7B, 0x36, 0xFA, /*        ld sp,(FA36) */
    0xFB,                   /*        ei */
    0xED, 0x4D,             /*        reti */
    0x34,                   /* count: inc (hl)      from E up to A; past A, on to the next with carry */
    0xBE,                   /*        cp (hl) */
    0xD0,                   /*        ret nc */
    0x73,                   /*        ld (hl),e */
    0x23,                   /*        inc hl */
    0xC9,                   /*        ret */
};

void elzet_clock_load(Elzet80 *elzet)
{
    uint8_t *ram = elzet->ram;
    DateTime now = calendar_or_default(elzet->world->power_on_time);
    memcpy(ram + ROUTINE, routine, sizeof routine);
    ram[ELZET_SECOND] = now.second;
    ram[ELZET_MINUTE] = now.minute;
    ram[ELZET_HOUR] = now.hour;
    ram[ELZET_DAY] = now.day;
    ram[ELZET_MONTH] = now.month;
    ram[ELZET_YEAR] = (uint8_t)(now.year % 100);
}

void elzet_clock_start(Elzet80 *elzet)
{
    put_le16(elzet->ram + CLOCK_VECTOR, ROUTINE);
    z80ctc_write(&elzet->ctc, 0, CTC_VECTORS);
    z80ctc_write(&elzet->ctc, 1, INTERRUPTING_COUNTER);
    z80ctc_write(&elzet->ctc, 1, TIME_CONSTANT);
    z80ctc_write(&elzet->ctc, 0, TIMER_BY_256);
    z80ctc_write(&elzet->ctc, 0, TIME_CONSTANT);
}

void elzet_clock_enable_interrupts(Elzet80 *elzet)
{
    elzet->cpu.i = VECTOR_TABLE >> 8;
    elzet->cpu.im = 2;
    elzet->cpu.iff1 = elzet->cpu.iff2 = true;
}
