/* A four-digit counter: the first key counts up and the second down. It runs on any of the drivers:
 *
 *   vksim run counter.c vk1668.c --chip VK1668 --map stb=4,clk=5,dio=6 --press K1/KS1@0.2s..0.3s */
#include <vksim/gpio.h>

#include "led_driver.h"

#ifndef REFRESH_NS
#define REFRESH_NS 10000000
#endif

enum { DIGITS = 4, KEY_UP = 1, KEY_DOWN = 2 };

static void show(unsigned number) {
    static const uint8_t shapes[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    uint16_t grids[DIGITS];
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
        grids[digit] = shapes[number % 10];
        number /= 10;
    }
    led_write(grids, DIGITS);
}

int main(void) {
    unsigned count = 1234;
    uint32_t held = 0;

    led_init();
    for (;;) {
        uint32_t keys = led_read_keys();
        uint32_t pressed = keys & ~held;
        held = keys;
        if (pressed & KEY_UP)
            count = (count + 1) % 10000;
        if (pressed & KEY_DOWN)
            count = (count + 9999) % 10000;
        show(count);
        vksim_delay_ns(REFRESH_NS);
    }
}
