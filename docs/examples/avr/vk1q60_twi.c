/* A VK1Q60 on the ATmega328P's TWI, to which each command looks like an address:
 *
 *   vksim run vk1q60_twi.elf --chip VK1Q60 */
#include <vksim/gpio.h>

#include "led_driver.h"

enum { GRIDS = 4, KS_LINES = 7, KEY_HELD = 0x40 };

static void step(uint8_t action) {
    TWCR = _BV(TWINT) | _BV(TWEN) | action;
    loop_until_bit_is_set(TWCR, TWINT);
}

/* After an odd command the TWI receives the second byte, and does not acknowledge it. */
static uint8_t transfer(uint8_t command, uint8_t byte) {
    step(_BV(TWSTA));
    TWDR = command;
    step(0);
    TWDR = byte;
    step(0);
    byte = TWDR;
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    return byte;
}

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    TWBR = (F_CPU / 100000 - 16) / 2;
    vksim_delay_ns(60000000); /* TPR: the chip hears nothing during its power-on reset */
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    for (uint8_t grid = 0; grid < count; grid++)
        transfer(0x68 + 2 * grid, (uint8_t)grids[grid]);
}

void led_set_brightness(uint8_t level) {
    transfer(0x48, ((level + 1) & 7) << 4 | 1);
}

uint32_t led_read_keys(void) {
    uint8_t code = transfer(0x4F, 0xFF);
    if (!(code & KEY_HELD))
        return 0;
    return UINT32_C(1) << ((code & 3) * KS_LINES + (code >> 3 & 7));
}
