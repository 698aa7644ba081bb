#include "sim/hosts/lockstep/bench.h"

#include <stdarg.h>
#include <stdio.h>

#include "waveforms/support/memory.h"

enum { RESET_CYCLES = 8 };

void vksim_bench_halt(vksim_bench *bench, const char *format, ...) {
    if (!vksim_bench_running(bench))
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(bench->why, sizeof bench->why, format, arguments);
    va_end(arguments);
    bench->state = VKSIM_BENCH_HALTED;
}

static void step_design(vksim_bench *bench) {
    if (!vksim_bench_running(bench))
        return;
    const char *why = bench->design.step(&bench->now.inputs, &bench->now.design);
    if (why)
        vksim_bench_halt(bench, "the design stopped: %s", why);
}

static void take_events(vksim_bench *bench) {
    vksim_chip *chip = &bench->chip;
    for (uint32_t i = 0; i < chip->event_count; i++) {
        vksim_history_add_event(&bench->history, &chip->events[i]);
        if (bench->checks != VKSIM_CHECK_NOTHING)
            vksim_cover_event(&bench->coverage, chip->part, &chip->events[i]);
    }
    chip->event_count = 0;
}

static void step_model(vksim_bench *bench) {
    vksim_chip *chip = &bench->chip;
    vksim_chip_advance(chip, vksim_bench_time(bench));
    take_events(bench);
    bench->now.model.dio = bench->now.inputs.host_dio && !chip->answer.pulls_low;
    bench->now.model.kp = !chip->scan.key_flag;
}

static void remember(vksim_bench *bench) {
    bench->now.compared = bench->checks == VKSIM_CHECK_ALL;
    vksim_history_add_moment(&bench->history, &bench->now);
}

/* `numbered` pins come a bit each, and the lowest that differs is named. */
static void compare(vksim_bench *bench, const char *name, bool numbered, unsigned model,
                    unsigned design) {
    if (model == design || !vksim_bench_running(bench))
        return;
    int bit = __builtin_ctz(model ^ design);
    vksim_mismatch *mismatch = &bench->mismatch;
    *mismatch = (vksim_mismatch){
        .time = vksim_bench_time(bench), .model_level = model >> bit & 1, .scan = bench->chip.scan};
    if (numbered)
        snprintf(mismatch->pin, sizeof mismatch->pin, "%s%d", name, bit + 1);
    else
        snprintf(mismatch->pin, sizeof mismatch->pin, "%s", name);
    bench->now.mismatched = true;
    bench->state = VKSIM_BENCH_MISMATCH;
}

/* A level counts as covered once it has shone, unchanged, for the slot in progress and a frame. */
static void cover_tick(vksim_bench *bench, vksim_outputs outputs) {
    const vksim_scan *scan = &bench->chip.scan;
    vksim_ps now = vksim_bench_time(bench);
    unsigned settings = (unsigned)(scan->mode << 5 | scan->brightness << 2 |
                                   scan->seven_segment << 1 | vksim_scan_shining(scan));
    if (settings != bench->settings) {
        bench->settings = settings;
        bench->steady_since = now;
    }
    vksim_cover_outputs(&bench->coverage, outputs);
    if (outputs.grids &&
        now - bench->steady_since >= vksim_scan_frame_length(scan) + VKSIM_SLOT_TICKS * scan->tick)
        vksim_cover_level(&bench->coverage, scan);
}

static void check_tick(vksim_bench *bench) {
    const vksim_scan *scan = &bench->chip.scan;
    vksim_moment *now = &bench->now;
    vksim_outputs outputs = vksim_scan_outputs(scan, now->inputs.time);
    now->model.segs = outputs.segs;
    now->model.grids = outputs.grids;
    if (bench->checks >= VKSIM_CHECK_GRIDS) /* as levels: a GRID is active low */
        compare(bench, "GRID", true, ~(unsigned)outputs.grids, ~(unsigned)now->design.grids);
    if (bench->checks != VKSIM_CHECK_ALL) {
        bench->steady_since = now->inputs.time;
        return;
    }
    compare(bench, "SEG", true, outputs.segs, now->design.segs);
    if (scan->seven_segment && now->inputs.time >= bench->kp_settled)
        compare(bench, "KP", false, now->model.kp, now->design.kp);
    bench->compared_ticks++;
    cover_tick(bench, outputs);
}

static vksim_ps next_clock_edge(const vksim_bench *bench) {
    vksim_ps tick = bench->chip.scan.tick;
    return bench->tick * tick + bench->clock_edge * tick / (2 * bench->design.cycles_per_tick);
}

static void take_clock_edge(vksim_bench *bench) {
    if (!bench->clock_held) {
        bench->now.inputs.osc = bench->clock_edge % 2 == 0;
        step_design(bench);
    }
    if (bench->clock_edge == 0) {
        step_model(bench);
        check_tick(bench);
        remember(bench);
    }
    if (++bench->clock_edge == 2 * bench->design.cycles_per_tick) {
        bench->clock_edge = 0;
        bench->tick++;
    }
}

void vksim_bench_run(vksim_bench *bench, vksim_ps until) {
    while (vksim_bench_running(bench)) {
        vksim_ps edge = next_clock_edge(bench);
        bench->now.inputs.time = vksim_earlier(edge, until);
        if (edge > until)
            return;
        take_clock_edge(bench);
    }
}

void vksim_bench_run_ticks(vksim_bench *bench, uint64_t ticks) {
    vksim_bench_run(bench, vksim_bench_time(bench) + ticks * bench->chip.scan.tick);
}

void vksim_bench_run_on(vksim_bench *bench) {
    bench->state = VKSIM_BENCH_MATCHING;
    bench->checks = VKSIM_CHECK_NOTHING;
    vksim_bench_run_ticks(bench, 2 * VKSIM_SLOT_TICKS);
    bench->state = VKSIM_BENCH_MISMATCH;
}

static void check_clock_rise(vksim_bench *bench) {
    step_model(bench);
    if (bench->checks != VKSIM_CHECK_NOTHING) {
        compare(bench, "DIO", false, bench->now.model.dio, bench->now.design.dio);
        bench->compared_rises++;
    }
    if (!bench->exact)
        bench->kp_settled = vksim_bench_time(bench) + VKSIM_LATENCY_TICKS * bench->chip.scan.tick;
}

void vksim_bench_drive(vksim_bench *bench, unsigned pin, bool level) {
    vksim_design_inputs *inputs = &bench->now.inputs;
    bool *input = pin == VKSIM_STB   ? &inputs->stb
                  : pin == VKSIM_CLK ? &inputs->clk
                                     : &inputs->host_dio;
    if (*input == level || !vksim_bench_running(bench))
        return;
    if (pin == VKSIM_CLK && level)
        check_clock_rise(bench);
    if (vksim_bench_running(bench)) {
        *input = level;
        uint8_t mode = bench->chip.scan.mode;
        vksim_chip_drive(&bench->chip, inputs->time,
                         (inputs->stb ? VKSIM_STB : 0U) | (inputs->clk ? VKSIM_CLK : 0U) |
                             (inputs->host_dio ? VKSIM_DIO : 0U) | VKSIM_RECORDED);
        step_model(bench);
        step_design(bench);
        /* No datasheet says where the scan stands after a change of mode. */
        if (!bench->exact && bench->chip.scan.mode != mode && bench->checks > VKSIM_CHECK_DIO)
            bench->checks = VKSIM_CHECK_DIO;
    }
    remember(bench);
}

void vksim_bench_hold_keys(vksim_bench *bench, uint64_t keys) {
    if (!vksim_bench_running(bench))
        return;
    uint64_t before = bench->now.inputs.keys;
    /* Releases first, or moving a finger would count as a combination. */
    for (int down = 0; down < 2; down++)
        for (uint64_t moved = down ? keys & ~before : before & ~keys; moved; moved &= moved - 1) {
            vksim_chip_set_key(&bench->chip, vksim_bench_time(bench),
                               (unsigned)__builtin_ctzll(moved), down);
            take_events(bench);
        }
    bench->now.inputs.keys = keys;
    step_design(bench);
    remember(bench);
}

uint64_t vksim_bench_period(const vksim_bench *bench) {
    const vksim_scan *scan = &bench->chip.scan;
    unsigned frames =
        scan->part->keys->format == VKSIM_KEYS_NONE ? 1 : scan->part->keys->scan_frames;
    return vksim_scan_frame_length(scan) / scan->tick * frames;
}

/* Reset gets an edge and some clock cycles, to suit a design that is reset either way. */
static void reset_design(vksim_bench *bench) {
    vksim_design_inputs *inputs = &bench->now.inputs;
    inputs->stb = inputs->clk = inputs->host_dio = true;
    step_design(bench);
    inputs->reset = true;
    step_design(bench);
    for (unsigned edge = 0; edge < 2 * RESET_CYCLES; edge++) {
        inputs->osc = !inputs->osc;
        step_design(bench);
    }
    inputs->reset = false;
    step_design(bench);
}

vksim_bench *vksim_bench_new(const vksim_part *part, vksim_design design, bool exact,
                             uint64_t seed) {
    vksim_bench *bench = vksim_alloc(1, sizeof *bench);
    bench->design = design;
    bench->exact = exact;
    bench->checks = exact ? VKSIM_CHECK_ALL : VKSIM_CHECK_DIO;
    vksim_chip_power_on(&bench->chip, part, &(vksim_chip_options){.seed = seed});
    reset_design(bench);
    vksim_bench_run(bench, 0);
    return bench;
}
