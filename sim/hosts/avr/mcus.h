/* The AVR parts that binaries can run on: the facts about each that simavr does not hold. */
#pragma once

#include "sim/hosts/pins/pins.h"

typedef struct {
    const vksim_pinout *pinout;
    uint8_t pud_register, pud_bit; /* the bit that switches all pull-ups off */
    bool pin_write_toggles;
} vksim_avr_family;

typedef struct {
    const char *names[5]; /* simavr's name first; ends in NULL */
    unsigned flash_kib;
    unsigned eeprom_bytes;
    const vksim_avr_family *family;
} vksim_avr_mcu;

extern const vksim_avr_mcu vksim_avr_mcus[];
extern const size_t vksim_avr_mcu_count;

/* Ignores case. The error suggests the nearest name. */
const vksim_avr_mcu *vksim_avr_require_mcu(const char *name, vksim_error *error);
