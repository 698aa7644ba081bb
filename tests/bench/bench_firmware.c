/* Source firmware against real time. Each example refreshes its display and reads its keys every
 * 10 ms. The first run fills the build cache, and the least time of the runs counts. */
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/bench.h"

#define SIMULATED "200s"
#define WIRED "--chip", "VK1668", "--map", "stb=4,clk=5,dio=6"

static const char *example(const char *name) {
    char *relative = vksim_format("docs/examples/%s", name);
    const char *path = bench_source_path(relative);
    free(relative);
    return path;
}

static void report(const char *work, bench_cost cost) {
    double simulated = strtod(SIMULATED, NULL), speed = simulated / cost.seconds;
    bench_row(work, speed >= 100, "100x real time", "%.0fx (%.0fx by CPU time)", speed,
              simulated / cost.cpu_seconds);
}

void run_benchmark(void) {
    const char *counter = example("firmware/counter.c"), *driver = example("firmware/vk1668.c");
    const char *sketch = example("arduino/counter/counter.ino");
    char *folder = get_current_dir_name();
    setenv("XDG_CACHE_HOME", folder, 1);
    free(folder);

    for (int cached = 0; cached < 2; cached++) {
        bench_cost c = bench_vksim(1, "run", counter, driver, WIRED, "--for", "20ms");
        bench_cost ino = bench_vksim(1, "run", sketch, "--chip", "VK1Q60", "--for", "80ms");
        bench_note(cached ? "Firmware, start to report, cached"
                          : "Firmware, start to report, first build",
                   "C %.0f ms, sketch %.0f ms", c.seconds * 1e3, ino.seconds * 1e3);
    }
    report("C firmware on a VK1668, refreshing every 10 ms",
           bench_vksim(3, "run", counter, driver, WIRED, "--for", SIMULATED));
    report("Sketch on Wire and millis(), refreshing every 10 ms",
           bench_vksim(3, "run", sketch, "--chip", "VK1Q60", "--for", SIMULATED));
}
