/* The report's notes on how firmware uses its pins. A run may end at any time, so they are kept
 * true as it goes. */
#pragma once

#include "sim/hosts/firmware/runtime/page.h"
#include "sim/session/setup.h"

typedef struct {
    const char *stray_pins; /* our note among the setup's, or NULL */
    bool all_pins_used, told_of_interrupts;
} vksim_firmware_notes;

void vksim_update_firmware_notes(vksim_firmware_notes *notes, const vksim_mcu_page *page,
                                 vksim_setup *setup);
