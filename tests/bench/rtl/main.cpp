// Runs top.sv for as many milliseconds as the first argument says.
#include <cstdlib>

#include "Vtop.h"
#include "Vtop___024root.h" // which includes the scheduler only if there are delays

int main(int, char **argv) {
    VerilatedContext context;
    context.threads(1);
    Vtop top(&context);
    const uint64_t end = std::strtoull(argv[1], nullptr, 10) * 1000000000;
#ifdef VERILATOR_VERILATED_TIMING_H_
    for (top.eval(); context.time() < end; top.eval())
        context.time(top.nextTimeSlot());
#else
    for (top.clk = 0; context.time() < end; context.timeInc(10000), top.clk = !top.clk) {
        top.rst = context.time() < 1000000;
        top.eval();
    }
#endif
    top.final();
}
