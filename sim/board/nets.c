/* RC edges. A driven line switches at once. A released one rises as 1 - exp(-t/RC): inputs see it
 * high from mid-supply, and the datasheet promises that only from VIH. Without a pull-up it keeps
 * its level. */
#include <math.h>

#include "sim/board/internal.h"

#define HOST_PULLUP_OHMS 35e3 /* the middle of an AVR's 20-50 kΩ */
#define USUAL_VDD 5.0
#define LONGEST_RISE_S 3600.0

uint16_t vksim_nets_find_slow(const vksim_circuit *circuit) {
    uint16_t slow = 0;
    for (unsigned index = 0; index < circuit->net_count; index++) {
        const vksim_net *net = &circuit->nets[index];
        if (isinf(net->pullup) || (net->pullup > 0 && net->capacitance > 0))
            slow |= vksim_net_bit(index);
    }
    return slow;
}

/* Of all pull-ups in parallel, in siemens. */
static double conductance(const vksim_board *board, unsigned net) {
    double total = 1 / board->circuit.nets[net].pullup;
    if (board->nets.drive.weak & vksim_net_bit(net))
        total += 1 / HOST_PULLUP_OHMS;
    for (unsigned index = 0; index < board->circuit.chip_count; index++) {
        const vksim_placement *chip = &board->circuit.chips[index];
        const vksim_ratings *ratings = chip->part->ratings;
        if (chip->nets[VKSIM_PIN_CLK] == net && ratings->clk_pullup > 0)
            total += 1 / ratings->clk_pullup;
        if (chip->nets[VKSIM_PIN_DIO] == net && ratings->dio_pullup > 0)
            total += 1 / ratings->dio_pullup;
    }
    return total;
}

static bool is_on_net(const vksim_board *board, unsigned chip, unsigned net) {
    return vksim_net_bit(net) & (board->ports[chip].stb | board->ports[chip].clk |
                                 board->ports[chip].dio | board->ports[chip].answer);
}

static double stated_or(double stated, double otherwise) {
    return stated > 0 ? stated : otherwise;
}

/* The highest VIH on the net, as a share of the level that it rises to. */
static double vih_share(const vksim_board *board, unsigned net) {
    double share = 0.5;
    double high = stated_or(board->circuit.nets[net].volts, board->circuit.host_vdd);
    for (unsigned index = 0; index < board->circuit.chip_count; index++) {
        const vksim_placement *chip = &board->circuit.chips[index];
        const vksim_ratings *ratings = chip->part->ratings;
        double vdd = stated_or(chip->vdd, stated_or(high, USUAL_VDD));
        double vih = ratings->vih_share * vdd + ratings->vih_volts;
        if (is_on_net(board, index, net))
            share = fmax(share, vih / stated_or(high, vdd));
    }
    return fmin(share, 0.99);
}

static vksim_ps time_to_reach(double share, double time_constant) {
    return (vksim_ps)(fmin(-time_constant * log(1 - share), LONGEST_RISE_S) * (double)VKSIM_SECOND);
}

static void begin_rise(vksim_board *board, unsigned net) {
    vksim_rise *rise = &board->rises[net];
    double siemens = conductance(board, net);
    *rise = (vksim_rise){board->now, VKSIM_NEVER, VKSIM_NEVER};
    if (siemens > 0) {
        double time_constant = board->circuit.nets[net].capacitance / siemens;
        rise->switches_at = board->now + time_to_reach(0.5, time_constant);
        rise->valid_at = board->now + time_to_reach(vih_share(board, net), time_constant);
    }
    board->rising |= vksim_net_bit(net);
}

static void check_rise(vksim_board *board, unsigned chip, unsigned net) {
    const vksim_rise *rise = &board->rises[net];
    if (!(board->rising & vksim_net_bit(net)) || board->now >= rise->valid_at)
        return;
    vksim_violation violation = vksim_board_violation(board, chip, VKSIM_RULE_SLOW_EDGE, net);
    violation.measured = board->now - rise->released_at;
    violation.limit = rise->valid_at - (rise->valid_at == VKSIM_NEVER ? 0 : rise->released_at);
    vksim_board_record(board, chip, violation);
}

/* The high phase of CLK or STB is used, and over, when the line is pulled low again. */
static void end_high_phase(vksim_board *board, unsigned net) {
    for (unsigned chip = 0; chip < board->circuit.chip_count; chip++)
        if (vksim_net_bit(net) & (board->ports[chip].stb | board->ports[chip].clk))
            check_rise(board, chip, net);
}

static bool level_of(vksim_board *board, unsigned net, bool ideal) {
    uint16_t bit = vksim_net_bit(net);
    bool was_rising = board->rising & bit;
    if (!ideal || (board->nets.drive.high & bit)) {
        if (!ideal)
            end_high_phase(board, net);
        board->rising &= (uint16_t)~bit;
        return ideal;
    }
    if (board->nets.levels & bit)
        return true;
    bool floats = was_rising && board->rises[net].switches_at == VKSIM_NEVER;
    if (!was_rising || (floats && conductance(board, net) > 0))
        begin_rise(board, net);
    return board->now >= board->rises[net].switches_at;
}

uint16_t vksim_nets_slow_down(vksim_board *board, uint16_t ideal) {
    uint16_t levels = ideal;
    for (unsigned net = 0; net < board->circuit.net_count; net++)
        if ((board->slow_nets & vksim_net_bit(net)) && !level_of(board, net, ideal >> net & 1))
            levels &= (uint16_t)~vksim_net_bit(net);
    return levels;
}

vksim_ps vksim_nets_next_switch(const vksim_board *board) {
    vksim_ps next = VKSIM_NEVER;
    for (unsigned net = 0; net < board->circuit.net_count; net++)
        if (board->rising & ~board->nets.levels & vksim_net_bit(net))
            next = vksim_earlier(next, board->rises[net].switches_at);
    return next;
}

void vksim_nets_check_read(vksim_board *board, unsigned chip) {
    uint16_t answer = board->ports[chip].answer & board->slow_nets;
    if (!answer)
        return;
    unsigned net = vksim_first_net(answer);
    if (conductance(board, net) == 0 && !(board->nets.drive.high & answer))
        vksim_board_report(board, chip, VKSIM_RULE_FLOATING_LINE, net);
    else
        check_rise(board, chip, net);
}

void vksim_nets_check_write(vksim_board *board, unsigned chip) {
    check_rise(board, chip, board->circuit.chips[chip].nets[VKSIM_PIN_DIO]);
}
