#include "sim/hosts/firmware/notes.h"

#include <stdlib.h>
#include <string.h>

/* Setting a pin up changes its state once or twice. */
static bool toggles(const vksim_mcu_page *page, unsigned pin) {
    return page->changes[pin] > 2;
}

static void withdraw(vksim_strings *list, const char *note) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == note) {
            free(list->items[i]);
            memmove(&list->items[i], &list->items[i + 1], (list->count - i) * sizeof *list->items);
            list->count--;
            return;
        }
    }
}

static void note_stray_pins(vksim_firmware_notes *notes, const vksim_mcu_page *page,
                            vksim_setup *setup) {
    uint16_t inputs = vksim_circuit_input_nets(&setup->circuit);
    vksim_error stray = {0}, idle = {0};
    unsigned stray_count = 0;
    for (unsigned pin = 0; pin < VKSIM_MCU_PINS; pin++) {
        if (!page->net_bits[pin] && toggles(page, pin))
            vksim_error_append(&stray, "%s%u", stray_count++ ? ", " : "", pin);
        if (page->net_bits[pin] & inputs && !toggles(page, pin))
            vksim_error_append(&idle, "%s%s (pin %u)", idle.text[0] ? " or " : "",
                               setup->circuit.nets[__builtin_ctz(page->net_bits[pin])].name, pin);
    }
    withdraw(&setup->notes, notes->stray_pins);
    notes->stray_pins = NULL;
    notes->all_pins_used = !idle.text[0];
    if (notes->all_pins_used || stray_count == 0)
        return;
    vksim_strings_addf(&setup->notes,
                       "the firmware toggles pin%s %s, which --map does not name, but never %s",
                       stray_count > 1 ? "s" : "", stray.text, idle.text);
    notes->stray_pins = setup->notes.items[setup->notes.count - 1];
}

void vksim_update_firmware_notes(vksim_firmware_notes *notes, const vksim_mcu_page *page,
                                 vksim_setup *setup) {
    if (!notes->all_pins_used)
        note_stray_pins(notes, page, setup);
    if (page->wants_interrupt && !notes->told_of_interrupts) {
        notes->told_of_interrupts = true;
        vksim_strings_add(&setup->notes, "handlers given to attachInterrupt() never run from "
                                         "source; run the AVR binary to have them");
    }
}
