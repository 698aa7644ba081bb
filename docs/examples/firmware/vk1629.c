/* Reference driver for the four-wire bus: a VK1629, whose key bits leave on DOUT. */
#include "strobe_bus.h"

enum { GRIDS = 8, KS_LINES = 8, K_LINES = 4, KEY_BYTES = 4 };

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    bus_init();
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    bus_write_grids(grids, count);
}

void led_set_brightness(uint8_t level) {
    bus_command((uint8_t)(0x88 | (level & 7)));
}

/* A nibble holds one KS line, with K0 in its top bit. */
uint32_t led_read_keys(void) {
    uint8_t bytes[KEY_BYTES];
    uint32_t keys = 0;
    bus_read_keys(LED_DOUT, bytes, KEY_BYTES);
    for (unsigned ks = 0; ks < KS_LINES; ks++)
        for (unsigned k = 0; k < K_LINES; k++)
            if (bytes[ks / 2] >> (ks % 2 * 4 + 3 - k) & 1)
                keys |= UINT32_C(1) << (k * KS_LINES + ks);
    return keys;
}
