/* A VK1668 on the ATmega328P's SPI. DIO is wired to both MOSI and MISO:
 *
 *   vksim run vk1668_spi.elf --chip VK1668 --map stb=SS,clk=SCK,dio=MOSI */
#include <vksim/gpio.h>

#include "led_driver.h"

enum { STB = 10, MOSI_PIN = 11, SCK_PIN = 13 };
enum { GRIDS = 7, KS_LINES = 10, KEY_BYTES = 5 };

static uint8_t exchange(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
    return SPDR;
}

static void begin(uint8_t command) {
    vksim_gpio_write(STB, false);
    exchange(command);
}

static void end(void) {
    vksim_delay_ns(1000); /* tCLK-STB */
    vksim_gpio_write(STB, true);
    vksim_delay_ns(1000); /* PWSTB */
}

void led_init(void) {
    static const uint16_t dark[GRIDS] = {0};
    vksim_gpio_write(STB, true);
    vksim_gpio_mode(STB, VKSIM_OUTPUT);
    /* Mode 3, LSB first, at a 32nd of the clock. A 16th would break FMAX above 16 MHz. */
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(DORD) | _BV(CPOL) | _BV(CPHA) | _BV(SPR1);
    SPSR = _BV(SPI2X);
    vksim_gpio_mode(SCK_PIN, VKSIM_OUTPUT);
    vksim_gpio_mode(MOSI_PIN, VKSIM_OUTPUT);
    begin(0x03); /* 7 GRIDs of 10 SEGs */
    end();
    led_write(dark, GRIDS);
    led_set_brightness(7);
}

void led_write(const uint16_t *grids, uint8_t count) {
    begin(0x40);
    end();
    begin(0xC0);
    for (uint8_t grid = 0; grid < count; grid++) {
        exchange((uint8_t)grids[grid]);
        exchange((uint8_t)(grids[grid] >> 8));
    }
    end();
}

void led_set_brightness(uint8_t level) {
    begin(0x88 | (level & 7));
    end();
}

uint32_t led_read_keys(void) {
    uint32_t keys = 0;
    begin(0x42);
    vksim_gpio_mode(MOSI_PIN, VKSIM_INPUT_PULLUP); /* the chip answers on the same wire */
    vksim_delay_ns(2000);                          /* Twait */
    for (unsigned ks = 0; ks < KS_LINES; ks += 2) {
        uint32_t byte = exchange(0xFF);
        keys |= ((byte & 1) | (byte >> 2 & 2)) << ks;
        keys |= ((byte >> 1 & 1) | (byte >> 3 & 2)) << (KS_LINES + ks);
    }
    end();
    vksim_gpio_mode(MOSI_PIN, VKSIM_OUTPUT);
    return keys;
}
