/* The main board's ports, and the bits of its latches. */
#ifndef MACHINES_P2000C_PORTS_H
#define MACHINES_P2000C_PORTS_H

enum {
    P2C_PORT_DMA = 0x00, /* to 0F */
    P2C_PORT_SERIAL_DMA = 0x10,
    P2C_PORT_PRINTER_DATA = 0x14,
    P2C_PORT_PRINTER_CONTROL = 0x15,
    P2C_PORT_SASI_DATA = 0x16,    /* and 17 */
    P2C_PORT_SASI_CONTROL = 0x18, /* and 19 */
    P2C_PORT_FDC_STATUS = 0x1A,
    P2C_PORT_FDC_DATA = 0x1B,
    P2C_PORT_MEMORY_LATCH = 0x1E,
    P2C_PORT_DISK_LATCH = 0x1F,
    P2C_PORT_CTC1 = 0x20, /* to 23 */
    P2C_PORT_CTC2 = 0x24, /* to 27 */
    P2C_PORT_SERIAL_DATA = 0x28,
    P2C_PORT_SERIAL_CONTROL = 0x29,
    P2C_PORT_TERMINAL_DATA = 0x2A,
    P2C_PORT_TERMINAL_CONTROL = 0x2B,
    P2C_PORT_COPOWER_VECTOR = 0x30,
    P2C_PORT_COPOWER_CONTROL = 0x31,
    P2C_PORT_BANK_LATCH = 0xFF
};

/* The 8251's mode and command, as a boot leaves them. */
enum { P2C_PRINTER_MODE = 0xCE, P2C_PRINTER_COMMAND = 0x27 };

/* Port 18: written, and read above the controller's lines. */
enum { P2C_SASI_SELECT = 0x04, P2C_SASI_RESET = 0x08, P2C_SASI_CONNECTED = 0x80 };

/* Port 1E. */
enum { P2C_ROM_HIDDEN = 0x02 };

/* Port 1F. */
enum { P2C_FDC_RUNS = 0x10, P2C_MOTORS_ON = 0x20, P2C_DRIVE_4_ALLOWED = 0x40, P2C_SASI_CHOSEN = 0x80 };

/* What the CTCs' channels count. */
enum { P2C_CTC1_SERIAL_BAUD = 1, P2C_CTC1_PRINTER_BAUD = 2, P2C_CTC1_DMA_COUNT = 3 };
enum { P2C_CTC2_CLOCK = 0, P2C_CTC2_COPOWER = 2, P2C_CTC2_DISKS = 3 };

#endif
