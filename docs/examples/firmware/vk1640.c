/* Reference driver for the two-wire bus without ACK: a VK1640, with 16 GRIDs and no keys. */
#include "two_wire_bus.h"

enum { GRIDS = 16 };

static void send_frame(uint8_t command, const uint16_t *grids, uint8_t count) {
    bus_start();
    bus_exchange(command, false);
    for (uint8_t grid = 0; grid < count; grid++)
        bus_exchange((uint8_t)grids[grid], false);
    bus_stop();
}

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    bus_init(VKSIM_OUTPUT); /* the chip never answers */
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    send_frame(0x40, 0, 0);
    send_frame(0xC0, grids, count);
}

void led_set_brightness(uint8_t level) {
    send_frame((uint8_t)(0x88 | (level & 7)), 0, 0);
}

uint32_t led_read_keys(void) {
    return 0;
}
