/* The two-wire buses. A frame runs from START to STOP: DIO falls, then rises, while CLK is high.
 * At every other time DIO changes only while CLK is low. */
#pragma once

#include <vksim/gpio.h>

#include "led_driver.h"

/* 100 kHz, under every part's limit. A module with 10 nF on its lines needs 150000. */
#ifndef HALF_CLOCK_NS
#define HALF_CLOCK_NS 5000
#endif

static inline void bus_step(int pin, bool level) {
    vksim_gpio_write(pin, level);
    vksim_delay_ns(HALF_CLOCK_NS);
}

/* The levels come before the modes, or the pins would be driven low for a moment. */
static inline void bus_init(enum vksim_gpio_mode dio_mode) {
    vksim_gpio_write(LED_CLK, true);
    vksim_gpio_write(LED_DIO, true);
    vksim_gpio_mode(LED_CLK, VKSIM_OUTPUT);
    vksim_gpio_mode(LED_DIO, dio_mode);
    vksim_delay_ns(HALF_CLOCK_NS);
}

/* One clock, which ends high. Returns DIO's level then: with an open-drain DIO, a 1 leaves the line
 * to the chip, for a key bit or an ACK. */
static inline bool bus_clock(bool level) {
    vksim_gpio_write(LED_CLK, false);
    bus_step(LED_DIO, level);
    bus_step(LED_CLK, true);
    return vksim_gpio_read(LED_DIO);
}

static inline uint8_t bus_exchange(uint8_t byte, bool msb_first) {
    uint8_t read = 0;
    for (uint8_t bit = 0; bit < 8; bit++) {
        uint8_t mask = (uint8_t)(msb_first ? 0x80U >> bit : 1U << bit);
        if (bus_clock(byte & mask))
            read |= mask;
    }
    return read;
}

static inline void bus_start(void) {
    bus_step(LED_DIO, false);
}

static inline void bus_stop(void) {
    bus_clock(false);
    bus_step(LED_DIO, true);
}
