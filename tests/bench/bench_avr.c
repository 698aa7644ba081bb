/* What the chip adds to bare simavr on the same binary, in CPU time over both processes. vksim lets
 * simavr run many instructions in a call, so simavr is also measured with that setting. */
#include <math.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

#define SECONDS "5"
#define DURATION "5s"
enum { ROUNDS = 5 };

typedef struct {
    const char *work, *binary, *flags, *map;
} workload;

static const workload workloads[] = {
    {"AVR, refresh every 10 ms", "vk1668.elf", "CFLAGS=", "stb=4,clk=5,dio=6"},
    {"AVR, the same on the SPI", "vk1668_spi.elf", "CFLAGS=", "stb=SS,clk=SCK,dio=MOSI"},
    {"AVR, bus never idle", "vk1668.elf", "CFLAGS=-DREFRESH_NS=0", "stb=4,clk=5,dio=6"},
};

static void measure(const workload *load) {
    bench_program(1, "make", "-Bf", bench_source_path("docs/examples/avr/Makefile"), load->flags,
                  load->binary);
    const char *peer = bench_build_path("tests/bench/bare_simavr");
    double bare = INFINITY, batched = INFINITY, ours = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        bare = fmin(bare, bench_program(1, peer, load->binary, SECONDS, "1").cpu_seconds);
        batched = fmin(batched, bench_program(1, peer, load->binary, SECONDS, "1000").cpu_seconds);
        ours = fmin(ours, bench_vksim(1, "run", load->binary, "--chip", "VK1668", "--map",
                                      load->map, "--for", DURATION)
                              .cpu_seconds);
    }
    bench_row(load->work, ours <= 1.1 * bare, "at most 10% over bare simavr",
              "%+.0f%% (%.1f times real time); %+.0f%% over simavr in batches",
              100 * (ours / bare - 1), strtod(SECONDS, NULL) / ours, 100 * (ours / batched - 1));
}

void run_benchmark(void) {
    for (size_t i = 0; i < VKSIM_COUNT(workloads); i++)
        measure(&workloads[i]);
}
