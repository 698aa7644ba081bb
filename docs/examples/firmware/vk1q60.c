/* Reference driver for the I2C-like bus, MSB first: a VK1Q60 or VK1650 with 4 x 7 keys. */
#include "two_wire_bus.h"

enum { GRIDS = 4, KS_LINES = 7, KEY_HELD = 0x40 };

/* Every frame is a command and one more byte, each with a ninth clock (datasheet, 8.1). */
static uint8_t transfer(uint8_t command, uint8_t byte) {
    bus_start();
    bus_exchange(command, true);
    bus_clock(true);
    uint8_t read = bus_exchange(byte, true);
    bus_clock(true);
    bus_stop();
    return read;
}

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    bus_init(VKSIM_OPEN_DRAIN);
    vksim_delay_ns(60000000); /* TPR: the chip hears nothing during its power-on reset */
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    for (uint8_t grid = 0; grid < count; grid++)
        transfer((uint8_t)(0x68 + 2 * grid), (uint8_t)grids[grid]);
}

/* The chip counts its levels from 1, and writes the eighth as 0 (datasheet, 8.3). */
void led_set_brightness(uint8_t level) {
    transfer(0x48, (uint8_t)(((level + 1) & 7) << 4 | 1));
}

/* One key at a time: bits 5-3 of its code are the KS line, and bits 1-0 the GRID. */
uint32_t led_read_keys(void) {
    uint8_t code = transfer(0x4F, 0xFF);
    if (!(code & KEY_HELD))
        return 0;
    return UINT32_C(1) << ((code & 3) * KS_LINES + (code >> 3 & 7));
}
