/* A suite of many small scenarios, and recording a trace that is ten times as long as another. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/bench/bench.h"
#include "tests/waveforms/bus_dump.h"

enum { CASES = 1000 };

static FILE *create(const char *path) {
    FILE *file = fopen(path, "w");
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

static void write_dump(const char *path, uint64_t bytes) {
    FILE *file = create(path);
    write_bus_dump(file, (bus_dump){.bytes = bytes});
    fclose(file);
}

static void run_suite(void) {
    mkdir("cases", 0777);
    write_dump("small.vcd", 20 << 10);
    for (int i = 0; i < CASES; i++) {
        char path[32];
        snprintf(path, sizeof path, "cases/%04d.yaml", i);
        FILE *file = create(path);
        fprintf(file,
                "chip: VK1668\nsource: ../small.vcd\nseed: %d\n"
                "steps:\n  - expect: {text: \"1234567\", within: 1s}\n"
                "timeline:\n  - {text: \"1234567\"}\n",
                i);
        fclose(file);
    }
    bench_cost all = bench_vksim(2, "test", "cases", "--junit", "results.xml");
    bench_cost alone = bench_vksim(1, "test", "cases", "--jobs", "1");
    bench_cost replay = bench_vksim(20, "replay", "small.vcd", "--chip", "VK1668");
    bench_row("1,000 small scenarios", all.seconds < 5, "under 5 s", "%.2f s (%.2f s of CPU)",
              all.seconds, all.cpu_seconds);
    bench_note("The same with --jobs 1", "%.2f s; 1,000 replays of their trace take %.2f s",
               alone.seconds, replay.seconds * CASES);
}

static bench_cost record(uint64_t megabytes) {
    write_dump("long.vcd", megabytes << 20);
    return bench_vksim(1, "record", "long.vcd", "--chip", "VK1668", "-o", "long.yaml");
}

void run_benchmark(void) {
    run_suite();
    bench_cost shorter = record(20), longer = record(200);
    bench_cost replay = bench_vksim(1, "replay", "long.vcd", "--chip", "VK1668");
    remove("long.vcd");
    bench_row("Memory of record, at 20 MB and at 200 MB", longer.megabytes < shorter.megabytes + 1,
              "the same", "%.1f MB and %.1f MB", shorter.megabytes, longer.megabytes);
    bench_note("record on 200 MB, beside replay", "%.2f s and %.2f s of CPU", longer.cpu_seconds,
               replay.cpu_seconds);
}
