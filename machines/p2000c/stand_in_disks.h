/* What the stand-in's floppy and hard disk routines share: the DMA channel and the disk latch. */
#ifndef MACHINES_P2000C_STAND_IN_DISKS_H
#define MACHINES_P2000C_STAND_IN_DISKS_H

#include "machines/p2000c/board.h"

/* For the buffer in the parameters, in the direction of the command. */
void p2c_start_disk_dma(P2000c *m);
void p2c_stop_disk_dma(P2000c *m);

/* Makes port 1F agree with the flags and the drive. */
void p2c_set_disk_latch(P2000c *m);

#endif
