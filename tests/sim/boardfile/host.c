#include "tests/sim/boardfile/host.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct {
    FILE *file;
    uint64_t now, step;
    bool open_drain;
} host;

void host_wait(uint64_t ns) {
    fprintf(host.file, "#%" PRIu64 "\n", host.now += ns);
}

/* A line's name is also its code in the file. */
static void put(const char *line, char level) {
    fprintf(host.file, "%c%s\n", level == '1' && host.open_drain ? 'z' : level, line);
    host_wait(host.step);
}

void host_begin(const char *names, uint64_t step_ns, bool open_drain) {
    host.file = fopen("host.vcd", "w");
    ck_assert_ptr_nonnull(host.file);
    host.now = 0;
    host.step = step_ns;
    host.open_drain = open_drain;
    const char *levels = "";
    fputs("$timescale 1ns $end\n", host.file);
    for (char *rest = keep(vksim_copy_text(names)), *name; (name = strsep(&rest, " "));) {
        fprintf(host.file, "$var wire 1 %s %s $end\n", name, name);
        levels = text_of("%s%c%s\n", levels, open_drain ? 'z' : '1', name);
    }
    fprintf(host.file, "$enddefinitions $end\n#0\n%s", levels);
    host_wait(step_ns);
}

static void clock_bit(char level) {
    put("CLK", '0');
    put("DIO", level);
    put("CLK", '1');
}

static void clock_byte(const char *hex, bool msb_first) {
    unsigned long value = strtoul(hex, NULL, 16);
    for (unsigned i = 0; i < 8; i++)
        clock_bit("01z"[*hex == '-' ? 2 : value >> (msb_first ? 7 - i : i) & 1]);
}

void host_frame(const char *stb, const char *bytes, unsigned reads) {
    put(stb, '0');
    for (size_t at = 0; at < strlen(bytes); at += 3)
        clock_byte(bytes + at, false);
    if (reads)
        put("DIO", 'z');
    for (unsigned i = 0; i < reads; i++)
        clock_byte("--", false);
    put(stb, '1');
}

void host_two_wire(const char *bytes, bool msb_first) {
    put("DIO", '0');
    for (size_t at = 0; at < strlen(bytes); at += 3) {
        clock_byte(bytes + at, msb_first);
        clock_bit('z');
    }
    clock_bit('0');
    put("DIO", '1');
}

json_t *host_replay(const char *board, const char *presses) {
    ck_assert_int_eq(fflush(host.file), 0);
    const char *argv[16] = {build_path("vksim"), "replay",
                            "host.vcd",          "--json",
                            "--board",           write_file("board.yaml", board)};
    size_t count = 6;
    for (char *rest = presses ? keep(vksim_copy_text(presses)) : NULL; rest;) {
        argv[count++] = "--press";
        argv[count++] = strsep(&rest, " ");
    }
    program_result result = run_argv(argv, NULL);
    ck_assert_msg(result.status < 2, "%s", result.err);
    return parse_json(result.out);
}
