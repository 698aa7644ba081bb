/* What C and C++ firmware calls in place of its MCU's registers. It keeps its own main():
 *
 *     vksim run main.c driver.c --chip VK1668 --map stb=4,clk=5,dio=6
 *
 * Time is virtual, and passes only here: each GPIO call takes --gpio-ns and acts at its end.
 * A pin begins as an input whose output latch is low. Pins are numbered 0 to 255; one that --map
 * does not name is connected to nothing. */
#ifndef VKSIM_GPIO_H
#define VKSIM_GPIO_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum vksim_gpio_mode {
    VKSIM_INPUT,
    VKSIM_INPUT_PULLUP,
    VKSIM_OUTPUT,    /* drives the latch's level */
    VKSIM_OPEN_DRAIN /* drives a low latch, and lets go for a high one */
};

void vksim_gpio_mode(int pin, enum vksim_gpio_mode mode);
/* Sets the latch, in any mode. */
void vksim_gpio_write(int pin, bool level);
/* The level on the wire, in any mode. */
bool vksim_gpio_read(int pin);
void vksim_delay_ns(uint64_t ns);

#ifdef __cplusplus
}
#endif

#endif
