/* <vksim/gpio.h> on a real ATmega328P, so that the drivers in ../firmware build for it unchanged.
 * Pins have an Arduino Uno's numbers. Delays must be constants, and count cycles of F_CPU. */
#pragma once

#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>

enum vksim_gpio_mode { VKSIM_INPUT, VKSIM_INPUT_PULLUP, VKSIM_OUTPUT, VKSIM_OPEN_DRAIN };

#define GPIO_INLINE static inline __attribute__((always_inline))
#define GPIO_REGISTER(name, pin) (*((pin) < 8 ? &name##D : (pin) < 14 ? &name##B : &name##C))
#define GPIO_MASK(pin) (1 << ((pin) < 8 ? (pin) : (pin) < 14 ? (pin)-8 : (pin)-14))
#define GPIO_SET(name, pin, on)                                                                    \
    ((on) ? (GPIO_REGISTER(name, pin) |= GPIO_MASK(pin))                                           \
          : (GPIO_REGISTER(name, pin) &= ~GPIO_MASK(pin)))

/* The AVR has no open-drain mode, and its PORT bit is both the latch and the pull-up. So each
 * source file remembers both for the pins that it drives. */
static struct {
    uint8_t mode;
    bool latch;
} gpio_pins[20] __attribute__((unused));

GPIO_INLINE void vksim_gpio_write(int pin, bool level) {
    gpio_pins[pin].latch = level;
    if (gpio_pins[pin].mode == VKSIM_OUTPUT)
        GPIO_SET(PORT, pin, level);
    else if (gpio_pins[pin].mode == VKSIM_OPEN_DRAIN)
        GPIO_SET(DDR, pin, !level);
}

GPIO_INLINE void vksim_gpio_mode(int pin, enum vksim_gpio_mode mode) {
    bool latch = gpio_pins[pin].latch;
    gpio_pins[pin].mode = mode;
    if (mode != VKSIM_OUTPUT)
        GPIO_SET(DDR, pin, false);
    GPIO_SET(PORT, pin, mode == VKSIM_OUTPUT ? latch : mode == VKSIM_INPUT_PULLUP);
    if (mode == VKSIM_OUTPUT || (mode == VKSIM_OPEN_DRAIN && !latch))
        GPIO_SET(DDR, pin, true);
}

GPIO_INLINE bool vksim_gpio_read(int pin) {
    return GPIO_REGISTER(PIN, pin) & GPIO_MASK(pin);
}

#define vksim_delay_ns(ns) __builtin_avr_delay_cycles(((ns)*1ULL * F_CPU + 999999999) / 1000000000)
