/* Cycles as picoseconds, and one simavr timer for whatever is due next. */
#include "sim/hosts/avr/simulator/machine.h"

static vksim_ps time_of(const vksim_machine *machine, uint64_t half_cycles) {
    return half_cycles * machine->half_cycle_ps +
           (half_cycles >> 32) * machine->half_cycle_fraction +
           ((half_cycles & UINT32_MAX) * machine->half_cycle_fraction >> 32);
}

static vksim_cycle first_cycle_to_see(const vksim_machine *machine, vksim_ps time) {
    if (time == VKSIM_NEVER)
        return VKSIM_NEVER;
    vksim_cycle cycle = (vksim_cycle)((double)time * 1e-12 * machine->avr->frequency);
    while (cycle == 0 || time_of(machine, 2 * cycle - 1) < time)
        cycle++;
    return cycle;
}

/* A time that has become too early stays: waking for nothing costs less than moving it. */
static vksim_cycle next_due(vksim_machine *machine) {
    vksim_ps due = vksim_guest_due();
    if (due < machine->board_due) {
        machine->board_due = due;
        machine->board_cycle = first_cycle_to_see(machine, due);
    }
    return vksim_earlier(machine->board_cycle, vksim_earlier(machine->spi.due, machine->twi.due));
}

vksim_ps vksim_avr_reach(vksim_machine *machine, uint64_t half_cycles) {
    machine->now = vksim_later(machine->now, time_of(machine, half_cycles));
    return machine->now;
}

void vksim_avr_catch_up(vksim_machine *machine, vksim_cycle cycle) {
    for (vksim_cycle due; (due = next_due(machine)) <= cycle;) {
        if (due == machine->board_cycle) {
            machine->now = vksim_later(machine->now, machine->board_due);
            machine->board_due = machine->board_cycle = VKSIM_NEVER;
            vksim_guest_advance(machine->now);
            vksim_avr_sense(machine);
        } else if (due == machine->spi.due) {
            vksim_avr_spi_step(machine);
        } else {
            vksim_avr_twi_step(machine);
        }
    }
}

static vksim_cycle ring(avr_t *avr, vksim_cycle when, void *context) {
    (void)when;
    vksim_machine *machine = context;
    vksim_avr_catch_up(machine, avr->cycle);
    machine->alarm = VKSIM_NEVER;
    vksim_avr_set_alarm(machine);
    return 0;
}

void vksim_avr_set_alarm(vksim_machine *machine) {
    vksim_cycle due = next_due(machine), cycle = machine->avr->cycle;
    if (due < machine->alarm) {
        machine->alarm = due;
        avr_cycle_timer_register(machine->avr, due > cycle ? due - cycle : 0, ring, machine);
    }
}

vksim_cycle vksim_avr_finish_write(vksim_machine *machine) {
    vksim_cycle end = machine->avr->cycle + vksim_avr_access_cycles(machine->avr);
    if (machine->alarm <= end)
        vksim_avr_catch_up(machine, end);
    return end;
}

void vksim_avr_clock_init(vksim_machine *machine) {
    uint64_t half_cycles_per_second = 2 * (uint64_t)machine->avr->frequency;
    machine->half_cycle_ps = VKSIM_SECOND / half_cycles_per_second;
    machine->half_cycle_fraction =
        ((VKSIM_SECOND % half_cycles_per_second) << 32) / half_cycles_per_second;
    machine->board_due = machine->board_cycle = VKSIM_NEVER;
}

void vksim_avr_clock_reset(vksim_machine *machine) {
    machine->alarm = VKSIM_NEVER; /* a reset drops all of simavr's timers */
    vksim_avr_set_alarm(machine);
}
