/* How a chip reports: events, violations and the margin on each limit. */
#include "models/internal.h"

vksim_event *vksim_chip_post(vksim_chip *chip, vksim_event_kind kind) {
    if (chip->event_count == VKSIM_OUTBOX)
        chip->events_dropped++;
    else
        chip->event_count++;
    vksim_event *event = &chip->events[chip->event_count - 1];
    event->time = chip->now;
    event->kind = kind;
    event->chip = 0;
    return event;
}

vksim_violation vksim_chip_violation(const vksim_chip *chip, vksim_rule rule, uint32_t detail) {
    const vksim_frame *frame = &chip->frame;
    return (vksim_violation){
        .at = chip->now,
        .transaction = frame->open ? chip->transactions + (frame->whole_bytes == 0) : 0,
        .byte = frame->open ? frame->byte_number : 0,
        .detail = detail,
        .site = chip->site,
        .rule = rule,
        .severity = vksim_rules[rule].severity,
    };
}

vksim_violation *vksim_chip_report(vksim_chip *chip, vksim_rule rule, uint32_t detail) {
    vksim_violation *violation = &vksim_chip_post(chip, VKSIM_EVENT_VIOLATION)->violation;
    *violation = vksim_chip_violation(chip, rule, detail);
    return violation;
}

/* By ratio, since FMAX has a second limit in the key reads of some parts. */
static bool is_tighter(vksim_margin a, vksim_margin b) {
    if (a.limit == b.limit)
        return a.measured < b.measured;
    return b.limit == 0 ||
           (double)a.measured / (double)a.limit < (double)b.measured / (double)b.limit;
}

void vksim_chip_judge(vksim_chip *chip, vksim_interval interval, vksim_ps limit) {
    vksim_margin margin = {interval.to - interval.from, limit};
    if (chip->timing_excused)
        return;
    if (is_tighter(margin, chip->margins[interval.rule]))
        chip->margins[interval.rule] = margin;
    if (vksim_round_ns(margin.measured) >= vksim_round_ns(limit))
        return;
    vksim_violation *violation = vksim_chip_report(chip, interval.rule, 0);
    violation->at = interval.to;
    violation->site = interval.site;
    violation->measured = margin.measured;
    violation->limit = limit;
}

void vksim_chip_judge_by_table(vksim_chip *chip, vksim_interval interval) {
    vksim_ps limit = vksim_chip_limit(chip, interval.rule);
    vksim_ps *of_note = &chip->of_note[interval.rule];
    if (interval.to - interval.from >= *of_note || chip->timing_excused)
        return;
    *of_note = vksim_later(interval.to - interval.from, limit);
    vksim_chip_judge(chip, interval, limit);
}
