// Ten benches on ten threads, from C++: each runs the same <vksim/gpio.h> driver.
#include <cstdio>
#include <memory>
#include <thread>
#include <vector>
#include <vksim/gpio.h>
#include <vksim/vksim.h>

using Bench = std::unique_ptr<vksim_bench, decltype(&vksim_bench_destroy)>;

enum { STB, CLK, DIO };

static void frame(const std::vector<int> &bytes) {
    vksim_gpio_write(STB, false);
    for (int byte : bytes) {
        for (int bit = 0; bit < 8; bit++) {
            vksim_gpio_write(CLK, false);
            vksim_gpio_write(DIO, byte >> bit & 1);
            vksim_gpio_write(CLK, true);
        }
    }
    vksim_gpio_write(STB, true);
}

static void show(vksim_bench *bench, int segments) {
    int pin = STB;
    for (const char *line : {"STB", "CLK", "DIO"}) {
        vksim_bench_connect(bench, line, pin);
        vksim_gpio_write(pin, true);
        vksim_gpio_mode(pin++, VKSIM_OUTPUT);
    }
    frame({0x00});
    frame({0xC0, segments, 0, 0, 0, 0, 0, 0, 0});
    frame({0x8F});
}

int main() {
    std::vector<Bench> benches;
    std::vector<std::thread> threads;
    for (int segments : {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F}) {
        benches.emplace_back(vksim_bench_create("VK1620"), vksim_bench_destroy);
        threads.emplace_back(show, benches.back().get(), segments);
    }
    for (std::thread &thread : threads)
        thread.join();
    for (const Bench &bench : benches)
        std::printf("%s%s", vksim_bench_text(bench.get(), 0), vksim_bench_report(bench.get()));
}
