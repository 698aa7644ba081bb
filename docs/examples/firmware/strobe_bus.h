/* The STB, CLK and DIO bus, LSB first (VK1668 datasheet, 9.1, 10.5 and 13.3). */
#pragma once

#include <vksim/gpio.h>

#include "led_driver.h"

#define HALF_CLOCK_NS 500 /* PWCLK and FMAX; it also covers setup, hold, tPLZ and tPZL */
#define STROBE_NS 1000    /* tCLK-STB and PWSTB */
#define WAIT_NS 2000      /* Twait */

/* The level comes before the mode, or the pin would be driven low for a moment. */
static inline void bus_drive_high(int pin) {
    vksim_gpio_write(pin, true);
    vksim_gpio_mode(pin, VKSIM_OUTPUT);
}

static inline void bus_init(void) {
    bus_drive_high(LED_STB);
    bus_drive_high(LED_CLK);
    bus_drive_high(LED_DIO);
    vksim_delay_ns(STROBE_NS);
}

static inline void bus_send(uint8_t byte) {
    for (uint8_t bit = 0; bit < 8; bit++) {
        vksim_gpio_write(LED_CLK, false);
        vksim_gpio_write(LED_DIO, (byte >> bit) & 1);
        vksim_delay_ns(HALF_CLOCK_NS);
        vksim_gpio_write(LED_CLK, true);
        vksim_delay_ns(HALF_CLOCK_NS);
    }
}

/* The chip changes its bit after CLK falls, so the bit is read once CLK has risen. */
static inline uint8_t bus_receive(int pin) {
    uint8_t byte = 0;
    for (uint8_t bit = 0; bit < 8; bit++) {
        vksim_gpio_write(LED_CLK, false);
        vksim_delay_ns(HALF_CLOCK_NS);
        vksim_gpio_write(LED_CLK, true);
        if (vksim_gpio_read(pin))
            byte |= (uint8_t)(1U << bit);
        vksim_delay_ns(HALF_CLOCK_NS);
    }
    return byte;
}

static inline void bus_begin(uint8_t command) {
    vksim_gpio_write(LED_STB, false);
    bus_send(command);
}

static inline void bus_end(void) {
    vksim_delay_ns(STROBE_NS);
    vksim_gpio_write(LED_STB, true);
    vksim_delay_ns(STROBE_NS);
}

static inline void bus_command(uint8_t command) {
    bus_begin(command);
    bus_end();
}

/* Two bytes a GRID, from address 0 up. */
static inline void bus_write_grids(const uint16_t *grids, uint8_t count) {
    bus_command(0x40);
    bus_begin(0xC0);
    for (uint8_t grid = 0; grid < count; grid++) {
        bus_send((uint8_t)grids[grid]);
        bus_send((uint8_t)(grids[grid] >> 8));
    }
    bus_end();
}

/* The chip's output is open drain: the pin must not be driven while it answers. */
static inline void bus_read_keys(int pin, uint8_t *bytes, uint8_t count) {
    bus_begin(0x42);
    vksim_gpio_mode(pin, VKSIM_INPUT_PULLUP);
    vksim_delay_ns(WAIT_NS);
    for (uint8_t i = 0; i < count; i++)
        bytes[i] = bus_receive(pin);
    bus_end();
    bus_drive_high(LED_DIO);
}
