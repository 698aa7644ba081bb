/* Every change to what the chip displays, and the states that become findings if they last. */
#include <string.h>

#include "models/internal.h"

enum {
    SYSTEM_ON = 0x01, /* VK1Q60 8.3: 0LLL SZ0E */
    SYSTEM_SLEEP = 0x04,
    SYSTEM_SEVEN_SEGMENT = 0x08,
};

/* A bit per address that holds garbage for some LED. After a warm start such RAM is unknown to us,
 * but may well have been written. */
static uint32_t unwritten_addresses(const vksim_chip *chip) {
    const vksim_scan *scan = &chip->scan;
    const vksim_geometry *geometry = &chip->part->geometry;
    if (chip->options.warm || scan->written == (1U << geometry->ram_bytes) - 1)
        return 0;
    uint32_t addresses = 0;
    for (unsigned grid = 0; grid < vksim_scan_grids(scan); grid++) {
        unsigned shown = vksim_scan_unwritten(scan, grid) & ~(unsigned)chip->options.unwired[grid];
        addresses |= ((shown & 0xFF ? 1U : 0U) | (shown >> 8 ? 2U : 0U))
                     << (grid * geometry->bytes_per_grid);
    }
    return addresses;
}

static void watch(const vksim_chip *chip, vksim_watch *state, bool holds) {
    if (holds == state->holds)
        return;
    vksim_ps due = holds ? chip->now + vksim_scan_frame_length(&chip->scan) : VKSIM_NEVER;
    *state = (vksim_watch){holds, chip->site, chip->now, due};
}

void vksim_display_changed(vksim_chip *chip) {
    bool shining = vksim_scan_shining(&chip->scan);
    watch(chip, &chip->bad_mode, shining && !chip->part->geometry.modes[chip->scan.mode].offered);
    watch(chip, &chip->unwritten_ram, shining && unwritten_addresses(chip));
    vksim_chip_plan(chip);
    vksim_chip_post(chip, VKSIM_EVENT_DISPLAY);
}

static void report_lasting(vksim_chip *chip, vksim_watch *state, vksim_rule rule, uint32_t detail) {
    vksim_violation *violation = vksim_chip_report(chip, rule, detail);
    violation->at = state->since;
    violation->transaction = violation->byte = 0;
    violation->site = state->site;
    state->due = VKSIM_NEVER;
}

void vksim_display_run_watches(vksim_chip *chip) {
    if (chip->bad_mode.due == chip->now)
        report_lasting(chip, &chip->bad_mode, VKSIM_RULE_BAD_MODE, chip->scan.mode);
    if (chip->unwritten_ram.due == chip->now)
        report_lasting(chip, &chip->unwritten_ram, VKSIM_RULE_UNWRITTEN_RAM,
                       unwritten_addresses(chip));
}

void vksim_display_write(vksim_chip *chip, unsigned address, uint8_t byte) {
    vksim_scan *scan = &chip->scan;
    chip->written_by[address] = chip->transactions;
    if (scan->ram[address] == byte && (scan->written >> address & 1))
        return;
    vksim_scan_hold(scan, chip->now);
    scan->ram[address] = byte;
    scan->written |= (uint16_t)(1U << address);
    vksim_display_changed(chip);
}

/* VK1668 10.1: a new mode turns the display off; the same mode does nothing. After a warm start
 * the first mode command is taken to repeat the one before the trace. */
void vksim_display_set_mode(vksim_chip *chip, uint8_t mode) {
    vksim_scan *scan = &chip->scan;
    bool repeats_unseen = chip->mode_assumed;
    chip->mode_assumed = false;
    if (mode == scan->mode)
        return;
    vksim_scan_hold(scan, chip->now);
    scan->mode = mode;
    scan->on = scan->on && repeats_unseen;
    vksim_scan_restart(scan, chip->now);
    vksim_keys_rescan(chip);
    vksim_display_changed(chip);
}

void vksim_display_control(vksim_chip *chip, bool on, uint8_t brightness) {
    vksim_scan *scan = &chip->scan;
    chip->control_assumed = false;
    if (on == scan->on && brightness == scan->brightness)
        return;
    vksim_scan_hold(scan, chip->now);
    scan->on = on;
    scan->brightness = brightness;
    vksim_display_changed(chip);
}

void vksim_display_set_system(vksim_chip *chip, uint8_t parameter) {
    vksim_scan *scan = &chip->scan;
    chip->control_assumed = false;
    vksim_scan_hold(scan, chip->now);
    scan->on = parameter & SYSTEM_ON;
    scan->asleep = parameter & SYSTEM_SLEEP;
    scan->seven_segment = parameter & SYSTEM_SEVEN_SEGMENT;
    scan->brightness = parameter >> 4 & 7;
    scan->key_flag = scan->key_flag && scan->on;
    if (!scan->on && !scan->asleep)
        chip->keys.sampled = 0;
    vksim_keys_rescan(chip);
    vksim_display_changed(chip);
}

/* A valid press also ends sleep. */
void vksim_display_set_key_flag(vksim_chip *chip, bool raised) {
    vksim_scan *scan = &chip->scan;
    if (!raised && !scan->key_flag)
        return;
    vksim_scan_hold(scan, chip->now);
    scan->key_flag = raised;
    scan->asleep = scan->asleep && !raised;
    vksim_display_changed(chip);
}

void vksim_chip_short_segs(vksim_chip *chip, const uint16_t shorted[VKSIM_KEY_ROWS]) {
    if (memcmp(chip->scan.shorted, shorted, sizeof chip->scan.shorted) == 0)
        return;
    memcpy(chip->scan.shorted, shorted, sizeof chip->scan.shorted);
    vksim_display_changed(chip);
}
