/* Replaying big VCDs, with every check on, beside the tools that people use on them today. */
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/waveforms/bus_dump.h"

#define MB UINT64_C(1000000)
#define CHIP "--chip", "VK1668"

enum { RUNS = 5, MEMORY_GOAL_MB = 32 };

static const char *write_dump(const char *path, uint64_t bytes, unsigned others) {
    FILE *file = fopen(path, "w");
    if (file)
        write_bus_dump(file, (bus_dump){.bytes = bytes, .others = others});
    if (!file || ferror(file) || fclose(file) != 0) {
        perror(path);
        exit(1);
    }
    return path;
}

/* sigrok-cli gets a smaller file, since it would take minutes, and the coarsest sampling that
 * still resolves the bus. */
static void compare_with_sigrok(double our_seconds_per_mb) {
    enum { SIZE_MB = 10 };
    bench_cost theirs = bench_program(
        1, "sigrok-cli", "-I", "vcd:downsample=500", "-i", write_dump("short.vcd", SIZE_MB * MB, 0),
        "-P", "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first", "-A",
        "spi=mosi-data");
    double ratio = theirs.seconds / SIZE_MB / our_seconds_per_mb;
    bench_row("bus-only VCD, against sigrok-cli's spi decoder", ratio >= 100, "100 times",
              "%.0f times faster per byte (%.0f and %.1f MB/s)", ratio, 1 / our_seconds_per_mb,
              SIZE_MB / theirs.seconds);
}

static bench_cost compare_with_vcd2fst(const char *work, const char *path, double goal) {
    bench_cost ours = bench_vksim(RUNS, "replay", path, CHIP);
    bench_cost theirs = bench_program(2, "vcd2fst", path, "out.fst");
    char *goal_text = vksim_format("%.0f times", goal);
    double ratio = theirs.seconds / ours.seconds;
    bench_row(work, ratio >= goal, goal_text, "%.1f times faster (%.3f s, of CPU %.3f s; %.2f s)",
              ratio, ours.seconds, ours.cpu_seconds, theirs.seconds);
    free(goal_text);
    return ours;
}

static void measure_wide_dump(void) {
    const char *path = write_dump("wide.vcd", 200 * MB, 500);
    bench_cost ours = compare_with_vcd2fst("200 MB, 500 other signals, against vcd2fst", path, 10);
    bench_cost floor = bench_program(RUNS, "wc", "-l", path);
    bench_row("the same, against wc -l", ours.seconds <= 2 * floor.seconds, "2 times",
              "%.2f times as long (%.3f s and %.3f s)", ours.seconds / floor.seconds, ours.seconds,
              floor.seconds);
    bench_note("the same as FST", "%.3f s", bench_vksim(RUNS, "replay", "out.fst", CHIP).seconds);
    unlink(path);
}

/* The pipe's figure is the largest of the shell, cat and vksim. */
static void measure_memory(const char *path, double megabytes[2]) {
    megabytes[0] = bench_vksim(1, "replay", path, CHIP).megabytes;
    megabytes[1] = bench_program(1, "sh", "-c", "cat \"$1\" | \"$0\" replay - --chip VK1668",
                                 bench_build_path("vksim"), path)
                       .megabytes;
    unlink(path);
}

static void compare_memory(const char *path_of_200_mb) {
    double small[2], large[2];
    measure_memory(path_of_200_mb, small);
    measure_memory(write_dump("huge.vcd", 2000 * MB, 0), large);
    for (int pipe = 0; pipe < 2; pipe++)
        bench_row(pipe ? "memory at 200 MB and 2 GB, from a pipe"
                       : "memory at 200 MB and 2 GB, from a file",
                  fmax(small[pipe], large[pipe]) < MEMORY_GOAL_MB && large[pipe] < small[pipe] + 1,
                  "same, under 32 MB", "%.1f MB and %.1f MB", small[pipe], large[pipe]);
}

static void measure_small_trace(void) {
    enum { MANY_RUNS = 50 };
    const char *path = bench_source_path("tests/traces/avr_maxint_tm1668.vcd");
    double start = bench_vksim(MANY_RUNS, "replay", path, CHIP).seconds;
    bench_row("start to report on a small trace", start < 0.010, "under 10 ms",
              "%.1f ms (/bin/true: %.1f ms)", 1e3 * start,
              1e3 * bench_program(MANY_RUNS, "true").seconds);
    double second = bench_vksim(MANY_RUNS, "replay", path, CHIP, "--for", "1s").cpu_seconds;
    double hour = bench_vksim(MANY_RUNS, "replay", path, CHIP, "--for", "1h").cpu_seconds;
    bench_row("an idle hour, against an idle second", hour < 1.1 * second, "the same within 10%",
              "%.2f ms and %.2f ms of CPU", 1e3 * hour, 1e3 * second);
}

void run_benchmark(void) {
    measure_small_trace();
    measure_wide_dump();
    const char *path = write_dump("bus.vcd", 200 * MB, 0);
    bench_cost ours = compare_with_vcd2fst("200 MB bus-only VCD, against vcd2fst", path, 6);
    compare_with_sigrok(ours.seconds / 200);
    compare_memory(path);
}
