/* Reference driver for the three-wire bus: a VK1668 or VK1628 with 7 GRIDs and 2 x 10 keys. */
#include "strobe_bus.h"

enum { GRIDS = 7, KS_LINES = 10, KEY_BYTES = 5 };

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    bus_init();
    bus_command(0x03); /* 7 GRIDs of 10 SEGs */
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    bus_write_grids(grids, count);
}

void led_set_brightness(uint8_t level) {
    bus_command((uint8_t)(0x88 | (level & 7)));
}

/* A byte holds two KS lines: K1 and K2 are bits 0 and 1, then 3 and 4 (datasheet, 8.1). */
uint32_t led_read_keys(void) {
    uint8_t bytes[KEY_BYTES];
    uint32_t keys = 0;
    bus_read_keys(LED_DIO, bytes, KEY_BYTES);
    for (unsigned ks = 0; ks < KS_LINES; ks++) {
        uint32_t lines = (uint32_t)bytes[ks / 2] >> (ks % 2 * 3);
        keys |= (lines & 1) << ks | (lines >> 1 & 1) << (KS_LINES + ks);
    }
    return keys;
}
