/* The simulated MCU as the host sees it: a page of memory shared with the firmware's process,
 * whose descriptor is the process's only argument. It outlives a crash. */
#pragma once

#include "models/time.h"

enum { VKSIM_MCU_PINS = 256, VKSIM_STACK_SITES = 8 };

typedef struct {
    /* From the host. */
    vksim_ps call_time;
    uint16_t net_bits[VKSIM_MCU_PINS]; /* 0 for a pin that is connected to nothing */

    /* From the firmware. */
    uint8_t changes[VKSIM_MCU_PINS];   /* of each pin's state, up to 255 */
    uint32_t stack[VKSIM_STACK_SITES]; /* where it crashed or stands still, innermost first */
    uint8_t wants_interrupt;           /* it has attached a handler to a connected pin */
} vksim_mcu_page;
