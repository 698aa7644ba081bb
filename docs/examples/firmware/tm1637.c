/* Reference driver for the two-wire bus with ACK, LSB first: a TM1637 with 2 x 8 keys. */
#include "two_wire_bus.h"

enum { GRIDS = 6, KS_LINES = 8 };

static uint8_t exchange(uint8_t byte) {
    uint8_t read = bus_exchange(byte, false);
    bus_clock(true); /* the chip's ACK */
    return read;
}

static void send_command(uint8_t command) {
    bus_start();
    exchange(command);
    bus_stop();
}

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    bus_init(VKSIM_OPEN_DRAIN);
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    send_command(0x40);
    bus_start();
    exchange(0xC0);
    for (uint8_t grid = 0; grid < count; grid++)
        exchange((uint8_t)grids[grid]);
    bus_stop();
}

void led_set_brightness(uint8_t level) {
    send_command((uint8_t)(0x88 | (level & 7)));
}

/* One key at a time. Inverted, its code is the KS line, with bit 3 for K1 or bit 4 for K2. */
uint32_t led_read_keys(void) {
    bus_start();
    exchange(0x42);
    uint8_t code = (uint8_t)~exchange(0xFF);
    bus_stop();
    if (code == 0)
        return 0;
    return UINT32_C(1) << ((code & 0x10 ? KS_LINES : 0) + (code & 7));
}
