/* A unit test of a small VK1668 driver, on a simulated chip.
 *
 *     cc test_display.c $(pkg-config --cflags --libs vksim) && ./a.out
 */
#include <stdio.h>
#include <vksim/vksim.h>

static vksim_bench *bench;

/* ---- The driver under test. On the MCU these calls would be port writes. ---- */

static void send_byte(unsigned byte) {
    for (int bit = 0; bit < 8; bit++) {
        vksim_bench_write(bench, "CLK", false);
        vksim_bench_write(bench, "DIO", byte >> bit & 1);
        vksim_bench_write(bench, "CLK", true);
    }
}

static void begin(void) {
    vksim_bench_write(bench, "STB", true);
}

static void show_number(unsigned number) {
    static const unsigned font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    vksim_bench_write(bench, "STB", false);
    send_byte(0xC0);
    for (unsigned place = 1000000; place > 0; place /= 10) {
        send_byte(font[number / place % 10]);
        send_byte(0);
    }
    vksim_bench_write(bench, "STB", true);
    vksim_bench_write(bench, "STB", false);
    send_byte(0x8F); /* display on */
    vksim_bench_write(bench, "STB", true);
}

static unsigned read_first_key_byte(void) {
    unsigned byte = 0;
    vksim_bench_write(bench, "STB", false);
    send_byte(0x42);
    vksim_bench_release(bench, "DIO");
    vksim_bench_wait_ns(bench, 2000); /* Twait */
    for (int bit = 0; bit < 8; bit++) {
        vksim_bench_write(bench, "CLK", false);
        vksim_bench_write(bench, "CLK", true);
        byte |= (unsigned)vksim_bench_read(bench, "DIO") << bit;
    }
    vksim_bench_write(bench, "STB", true);
    return byte;
}

/* ---- The test ---- */

int main(void) {
    bench = vksim_bench_create("VK1668");
    if (!bench)
        return 1;

    begin();
    show_number(1234567);
    vksim_bench_set_key(bench, "K1/KS1", true);
    vksim_bench_wait_ns(bench, 20000000); /* the chip scans its keys every 8 ms */
    unsigned keys = read_first_key_byte();

    bool passed =
        vksim_bench_shows(bench, 0, "1234567") && keys == 0x01 && vksim_bench_passed(bench);
    printf("shows %s, keys %02X\n%s", vksim_bench_text(bench, 0), keys, vksim_bench_report(bench));
    vksim_bench_destroy(bench);
    return passed ? 0 : 1;
}
