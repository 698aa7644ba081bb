/* Setting a bench up, and driving it. */
#include "sim/library/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_GPIO_NS 3500
#define LATEST_NS (UINT64_C(200) * 86400 * 1000000000) /* leaves room for deadlines in 64 bits */

_Thread_local vksim_bench *vksim_selected_bench;

bool vksim_bench_misuse(vksim_bench *bench, const char *before, const char *name,
                        const char *after) {
    if (bench->misuses++ == 0) {
        snprintf(bench->misuse, sizeof bench->misuse, "%s%.60s%s", before, name ? name : "NULL",
                 after);
        bench->first_misuse_ns = vksim_bench_now_ns(bench);
    }
    return false;
}

bool vksim_bench_check_range(vksim_bench *bench, const char *what, int value, int least, int most) {
    if (value >= least && value <= most)
        return true;
    char range[64];
    snprintf(range, sizeof range, " %d; they run from %d to %d", value, least, most);
    return vksim_bench_misuse(bench, "there is no ", what, range);
}

static bool may_set_up(vksim_bench *bench, const char *what) {
    return !bench->started ||
           vksim_bench_misuse(bench, "", what, " must come before the first pin call, wait or key");
}

static void add_panel(vksim_bench *bench) {
    vksim_panel_add_default(&bench->panel, &bench->circuit, bench->circuit.chip_count - 1);
    vksim_board_init(&bench->board, &bench->circuit, &bench->options);
}

vksim_bench *vksim_bench_create(const char *part) {
    const vksim_part *found = part ? vksim_find_part(part) : NULL;
    vksim_bench *bench = found ? calloc(1, sizeof *bench) : NULL;
    if (!bench)
        return NULL;
    bench->options.host = VKSIM_HOST_FIRMWARE;
    bench->gpio_ns = DEFAULT_GPIO_NS;
    vksim_circuit_for_part(&bench->circuit, found);
    add_panel(bench);
    return bench;
}

void vksim_bench_destroy(vksim_bench *bench) {
    if (vksim_selected_bench == bench)
        vksim_selected_bench = NULL;
    free(bench);
}

void vksim_bench_set(vksim_bench *bench, enum vksim_bench_option option, uint64_t value) {
    if (!vksim_bench_check_range(bench, "option", (int)option, 0, VKSIM_BENCH_BOUNCE_NS))
        return;
    if (option == VKSIM_BENCH_GPIO_NS) {
        bench->gpio_ns = value;
    } else if (option == VKSIM_BENCH_STRICT) {
        bench->strict = value != 0;
    } else if (option == VKSIM_BENCH_BOUNCE_NS && value > VKSIM_SECOND / VKSIM_NS) {
        vksim_bench_misuse(bench, "", "the bounce", " is past the limit of 1 s");
    } else if (may_set_up(bench, "the seed, cold and bounce")) {
        if (option == VKSIM_BENCH_SEED)
            bench->options.seed = value;
        else if (option == VKSIM_BENCH_COLD)
            bench->options.cold = value != 0;
        else
            bench->options.bounce = value * VKSIM_NS;
        vksim_board_init(&bench->board, &bench->circuit, &bench->options);
    }
}

int vksim_bench_add_chip(vksim_bench *bench, const char *part, const char *stb, const char *clk,
                         const char *dio) {
    const vksim_part *found = part ? vksim_find_part(part) : NULL;
    vksim_circuit circuit = bench->circuit;
    int chip = (int)circuit.chip_count;
    if (!found)
        vksim_bench_misuse(bench, "no part is called '", part, "'");
    if (!found || !may_set_up(bench, "vksim_bench_add_chip()") ||
        !vksim_bench_check_range(bench, "chip", chip, 0, VKSIM_MAX_CHIPS - 1))
        return -1;
    vksim_placement *placed = &circuit.chips[circuit.chip_count++];
    *placed = (vksim_placement){.part = found};
    snprintf(placed->name, sizeof placed->name, "U%d", chip + 1);
    const char *names[VKSIM_PIN_COUNT] = {stb, clk, dio};
    for (vksim_pin pin = 0; pin < VKSIM_PIN_COUNT; pin++) {
        const char *name = names[pin] ? names[pin] : vksim_pin_name(pin);
        placed->nets[pin] = VKSIM_NO_NET;
        if (vksim_part_has_pin(found, pin) &&
            !vksim_circuit_join_net(&circuit, name, &placed->nets[pin])) {
            vksim_bench_misuse(bench, "line '", name,
                               "' is past the limit of 16 lines or 31 bytes");
            return -1;
        }
    }
    bench->circuit = circuit;
    add_panel(bench);
    return chip;
}

uint64_t vksim_bench_now_ns(const vksim_bench *bench) {
    return bench->board.now / VKSIM_NS;
}

void vksim_bench_wait_ns(vksim_bench *bench, uint64_t ns) {
    bench->started = true;
    if (ns > LATEST_NS - vksim_bench_now_ns(bench))
        vksim_bench_misuse(bench, "", "the time", " is past the limit of 200 days");
    else
        vksim_board_advance(&bench->board, bench->board.now + ns * VKSIM_NS);
}

static void apply(vksim_bench *bench, vksim_input input) {
    bench->started = true;
    input.time = bench->board.now;
    vksim_board_apply(&bench->board, &input, 1);
}

static uint16_t with(uint16_t mask, uint16_t nets, bool set) {
    return (uint16_t)(set ? mask | nets : mask & ~nets);
}

void vksim_bench_drive(vksim_bench *bench, uint16_t nets, vksim_line_state state) {
    vksim_drive *drive = &bench->drive;
    vksim_bench_wait_ns(bench, bench->gpio_ns);
    drive->low = with(drive->low, nets, state == VKSIM_LINE_LOW);
    drive->high = with(drive->high, nets, state == VKSIM_LINE_HIGH);
    drive->weak = with(drive->weak, nets, state == VKSIM_LINE_WEAK);
    apply(bench, (vksim_input){.kind = VKSIM_INPUT_DRIVE, .drive = *drive});
}

bool vksim_bench_sample(vksim_bench *bench, uint16_t nets) {
    vksim_bench_wait_ns(bench, bench->gpio_ns);
    apply(bench, (vksim_input){.kind = VKSIM_INPUT_SAMPLE, .sampled = nets});
    return bench->board.nets.levels & nets;
}

static uint16_t find_line(vksim_bench *bench, const char *line) {
    unsigned net;
    if (line && vksim_circuit_find_net(&bench->circuit, line, &net))
        return vksim_net_bit(net);
    vksim_bench_misuse(bench, "no line is called '", line, "'");
    return 0;
}

void vksim_bench_write(vksim_bench *bench, const char *line, bool level) {
    vksim_bench_drive(bench, find_line(bench, line), level ? VKSIM_LINE_HIGH : VKSIM_LINE_LOW);
}

void vksim_bench_release(vksim_bench *bench, const char *line) {
    vksim_bench_drive(bench, find_line(bench, line), VKSIM_LINE_RELEASED);
}

bool vksim_bench_read(vksim_bench *bench, const char *line) {
    return vksim_bench_sample(bench, find_line(bench, line));
}

void vksim_bench_select(vksim_bench *bench) {
    vksim_selected_bench = bench;
}

void vksim_bench_connect(vksim_bench *bench, const char *line, int pin) {
    uint16_t net = find_line(bench, line);
    if (vksim_bench_check_range(bench, "pin", pin, 0, VKSIM_BENCH_PINS - 1))
        bench->pins[pin].nets |= net;
    vksim_bench_select(bench);
}

void vksim_bench_set_key(vksim_bench *bench, const char *key, bool down) {
    unsigned chip, number;
    if (key && vksim_panel_find_key(&bench->panel, &bench->circuit, key, &chip, &number))
        apply(bench, (vksim_input){.kind = VKSIM_INPUT_KEY,
                                   .key = {(uint8_t)chip, (uint8_t)number, down}});
    else
        vksim_bench_misuse(bench, "no one key is called '", key,
                           "'; write K1/KS3, GRID2/KS3 or U2:K1/KS3");
}

void vksim_bench_reset_mcu(vksim_bench *bench) {
    bench->drive = (vksim_drive){0};
    for (size_t i = 0; i < VKSIM_BENCH_PINS; i++)
        bench->pins[i] = (vksim_bench_pin){.nets = bench->pins[i].nets};
    apply(bench, (vksim_input){.kind = VKSIM_INPUT_HOST_RESET});
}

void vksim_bench_power_cycle(vksim_bench *bench) {
    apply(bench, (vksim_input){.kind = VKSIM_INPUT_POWER_CYCLE});
    vksim_bench_reset_mcu(bench);
}
