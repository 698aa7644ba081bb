/* The memory that the program and its guest share. They take turns, passing one byte over a socket;
 * out of turn, only the volatile fields are touched. */
#pragma once

#include "sim/board/board.h"

#define VKSIM_CHANNEL_VARIABLE "VKSIM_CHANNEL" /* "memory,socket,size": two descriptors */

enum { VKSIM_JOURNAL = 8192 };

typedef struct {
    volatile vksim_ps pause_at; /* the horizon, or 0 to ask for the turn back */
    volatile vksim_ps now;      /* of the guest's last call */
    vksim_ps horizon;           /* the guest acts only before this time */
    vksim_ps epoch;             /* the board's time at the guest's reset */
    uint32_t last_site;
    uint32_t count;
    bool ended;
    char failure[512];
    uint8_t parts[VKSIM_MAX_CHIPS]; /* rows of vksim_parts: pointers differ between processes */
    vksim_board board;
    vksim_input journal[VKSIM_JOURNAL];
} vksim_channel;
