#include "tests/waveforms/bus_dump.h"

#include <stdbool.h>

enum { STB, CLK, DIO, BUS_WIRES, STEP_NS = 500, CLOCK_NS = 50, MOST_CHANGES = 24 };

typedef struct {
    FILE *file;
    unsigned others;
    uint64_t random, now_ns, written;
    bool levels[BUS_WIRES];
    size_t used;
    char text[1 << 16];
} writer;

static uint64_t next_random(writer *w) {
    w->random = w->random * UINT64_C(6364136223846793005) + 1;
    return w->random >> 32;
}

static void flush(writer *w) {
    w->written += fwrite(w->text, 1, w->used, w->file);
    w->used = 0;
}

static void put(writer *w, char letter) {
    if (w->used == sizeof w->text)
        flush(w);
    w->text[w->used++] = letter;
}

static void put_text(writer *w, const char *text) {
    while (*text)
        put(w, *text++);
}

static void put_number(writer *w, uint64_t number) {
    char digits[21] = "", *first = digits + 20;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    put_text(w, first);
}

/* As Icarus and Verilator count. The bus comes in the middle of the signals. */
static void put_code(writer *w, unsigned signal) {
    for (unsigned rest = signal + 1; rest > 0; rest = (rest - 1) / 94)
        put(w, (char)('!' + (rest - 1) % 94));
}

static unsigned bus_signal(const writer *w, unsigned wire) {
    return w->others / 2 + wire;
}

static unsigned other_signal(const writer *w, unsigned other) {
    return other < w->others / 2 ? other : other + BUS_WIRES;
}

static unsigned width_of(unsigned other) {
    return other % 4 == 3 ? 4U << other / 4 % 4 : 1;
}

static void put_value(writer *w, unsigned signal, unsigned width, uint64_t value) {
    if (width > 1)
        put(w, 'b');
    for (unsigned bit = width; bit-- > 0;)
        put(w, (char)('0' + (value >> bit & 1)));
    if (width > 1)
        put(w, ' ');
    put_code(w, signal);
    put(w, '\n');
}

static void put_time(writer *w) {
    put(w, '#');
    put_number(w, w->now_ns);
    put(w, '\n');
}

static void tick_design(writer *w) {
    w->now_ns += CLOCK_NS;
    put_time(w);
    put_value(w, other_signal(w, 0), 1, w->now_ns / CLOCK_NS);
    for (uint64_t changes = next_random(w) % (MOST_CHANGES + 1); changes > 0; changes--) {
        unsigned other = 1 + (unsigned)(next_random(w) % (w->others - 1));
        put_value(w, other_signal(w, other), width_of(other), next_random(w));
    }
}

static void set_after(writer *w, unsigned steps, unsigned wire, bool level) {
    for (unsigned ns = 0; w->others && ns < steps * STEP_NS; ns += CLOCK_NS)
        tick_design(w);
    w->now_ns += w->others ? 0 : steps * STEP_NS;
    if (w->levels[wire] == level)
        return;
    if (!w->others)
        put_time(w);
    w->levels[wire] = level;
    put_value(w, bus_signal(w, wire), 1, level);
}

static void send_frame(writer *w, const char *bytes, size_t count) {
    set_after(w, 4, STB, false);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        set_after(w, 2, CLK, false);
        set_after(w, 1, DIO, (uint8_t)bytes[bit / 8] >> bit % 8 & 1);
        set_after(w, 1, CLK, true);
    }
    set_after(w, 3, STB, true);
}

static void declare(writer *w, unsigned signal, unsigned width, const char *name) {
    put_text(w, "$var wire ");
    put_number(w, width);
    put(w, ' ');
    put_code(w, signal);
    put(w, ' ');
    put_text(w, name ? name : "n");
    if (!name)
        put_number(w, signal);
    put_text(w, " $end\n");
}

static void write_header(writer *w, const bus_dump *dump) {
    static const char *const pins[] = {"STB", "CLK", "DIO"};
    put_text(w, "$timescale 1ns $end\n$scope module top $end\n");
    for (unsigned other = 0; other < w->others; other++)
        declare(w, other_signal(w, other), width_of(other), other == 0 ? "clock" : NULL);
    for (unsigned wire = 0; wire < BUS_WIRES; wire++)
        declare(w, bus_signal(w, wire), 1, dump->names[wire] ? dump->names[wire] : pins[wire]);
    put_text(w, "$upscope $end\n$enddefinitions $end\n#0\n");
    for (unsigned wire = 0; wire < BUS_WIRES; wire++)
        put_value(w, bus_signal(w, wire), 1, w->levels[wire] = true);
}

uint64_t write_bus_dump(FILE *file, bus_dump dump) {
    static const char digits[] = "\xC0\x06\0\x5B\0\x4F\0\x66\0\x6D\0\x7D\0\x07";
    static writer w;
    w = (writer){.file = file, .others = dump.others};
    write_header(&w, &dump);
    uint64_t transactions = 0;
    for (; w.written + w.used < dump.bytes && !ferror(file); transactions += 4) {
        send_frame(&w, "\x03", 1);
        send_frame(&w, "\x40", 1);
        send_frame(&w, digits, sizeof digits);
        send_frame(&w, "\x8F", 1);
    }
    w.now_ns += 4 * STEP_NS;
    put_time(&w);
    flush(&w);
    return transactions;
}
