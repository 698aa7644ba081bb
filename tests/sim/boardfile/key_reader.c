/* Firmware that reads a VK1668's first key byte and shows it on the first digit. It lets go of DIO
 * with RELEASE, and spends a second inside a frame, where a test may reset it. */
#include <vksim/gpio.h>

#ifndef RELEASE
#define RELEASE VKSIM_INPUT
#endif

enum { STB, CLK, DIO };

static unsigned transfer(unsigned byte) {
    unsigned read = 0;
    for (int bit = 0; bit < 8; bit++) {
        vksim_gpio_write(CLK, false);
        vksim_gpio_write(DIO, byte >> bit & 1);
        vksim_gpio_write(CLK, true);
        read |= (unsigned)vksim_gpio_read(DIO) << bit;
    }
    return read;
}

static void begin_frame(unsigned command) {
    vksim_gpio_write(STB, true);
    vksim_gpio_mode(DIO, VKSIM_OUTPUT);
    vksim_gpio_write(STB, false);
    transfer(command);
}

int main(void) {
    for (int pin = STB; pin <= DIO; pin++) {
        vksim_gpio_write(pin, true);
        vksim_gpio_mode(pin, VKSIM_OUTPUT);
    }
    vksim_delay_ns(20000000);
    begin_frame(0x42);
    vksim_gpio_mode(DIO, RELEASE);
    unsigned keys = transfer(0);
    begin_frame(0xC0);
    transfer(keys | 0x04);
    begin_frame(0x8F);
    begin_frame(0xC1);
    vksim_gpio_write(CLK, false);
    vksim_gpio_write(CLK, true);
    vksim_delay_ns(1000000000);
    return 0;
}
