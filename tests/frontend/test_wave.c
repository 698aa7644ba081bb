/* --wave as another tool reads it: sigrok-cli turns the file into samples, one for each tick of a
 * 512 kHz oscillator, and the pulses in them are held against the datasheets. */
#include <stdlib.h>
#include <string.h>

#include "tests/models/driver.h"

enum { SAMPLES_PER_MS = 512, SETTING_MS = 30, SETTLING_MS = 10 };

static const struct {
    const char *part;
    unsigned modes; /* 0 without a mode command */
    unsigned grids, slot_us, slots_besides_grids;
    unsigned sixteenths[8];
} parts[] = {
    /* VK1668 8.2 and 10.4, VK1620 9.4, VK1629B 10.3, VK1Q60 8.3 and 11.3 */
    {"VK1668", 4, 4, 500, 1, {1, 2, 4, 10, 11, 12, 13, 14}},
    {"VK1668B", 4, 4, 500, 1, {1, 2, 4, 10, 11, 12, 13, 14}},
    {"VK1620", 3, 4, 500, 1, {1, 2, 4, 10, 11, 12, 13, 14}},
    {"VK1629B", 0, 8, 500, 1, {1, 2, 4, 10, 11, 12, 13, 14}},
    {"VK1Q60", 0, 4, 2000, 0, {16, 2, 4, 6, 8, 10, 12, 14}},
};

typedef struct {
    const char *rows; /* "0,1,0\n" each */
    size_t row_length;
} samples;

/* The channels must be named in the file's order. */
static samples read_with_sigrok(const char *channels) {
    program_result result = run_program("sigrok-cli", "-I", "vcd:downsample=1953125", "-i",
                                        "wave.vcd", "-C", channels, "-O", "csv");
    assert_status(result, 0);
    const char *rows = strchr(strstr(result.out, "\nlogic") + 1, '\n') + 1;
    return (samples){rows, strcspn(rows, "\n") + 1};
}

static size_t next_change_to(samples read, size_t column, char level, size_t from) {
    const char *at = read.rows + from * read.row_length + 2 * column;
    for (; at[0] == level || at[read.row_length] != level; at += read.row_length)
        from++;
    return from + 1;
}

static void check_setting(samples read, size_t from, unsigned slot, unsigned slots,
                          unsigned sixteenths) {
    size_t selected = next_change_to(read, 0, '0', from);
    ck_assert_uint_eq(next_change_to(read, 0, '1', selected) - selected, slot * sixteenths / 16);
    ck_assert_uint_eq(next_change_to(read, 1, '0', selected) - selected, slot);
    ck_assert_uint_eq(next_change_to(read, 0, '0', selected) - selected, slot * slots);
    ck_assert_uint_eq(next_change_to(read, 2, '1', selected - 1), selected);
    ck_assert_uint_eq(next_change_to(read, 2, '0', selected) - selected, slot * sixteenths / 16);
}

START_TEST(slots_frames_and_pulses_measure_as_the_datasheet_says) {
    unsigned settings = 8 * (parts[_i].modes ? parts[_i].modes : 1);
    driver *host = new_driver(parts[_i].part);
    begin_recording(host, "host.vcd");
    fill_ram(host, 0);
    write_ram(host, 0, 0x04);
    for (unsigned setting = 0; setting < settings; setting++) {
        if (parts[_i].modes)
            send(host, (uint8_t)(setting / 8));
        display_on(host, setting % 8);
        pass_time_until(host, (setting + 1) * SETTING_MS * VKSIM_MS);
    }
    end_recording(host);
    assert_status(
        run_vksim("replay", "host.vcd", "--chip", parts[_i].part, "--wave", "wave.vcd", "--strict"),
        0);
    samples read = read_with_sigrok("GRID1,GRID2,SEG3");
    for (unsigned setting = 0; setting < settings; setting++)
        check_setting(read, (setting * SETTING_MS + SETTLING_MS) * SAMPLES_PER_MS,
                      parts[_i].slot_us * SAMPLES_PER_MS / 1000,
                      parts[_i].grids + setting / 8 + parts[_i].slots_besides_grids,
                      parts[_i].sixteenths[setting % 8]);
}
END_TEST

/* VK1668 8.2: KS1-8 in one frame's key slot, KS9-10 in the next one's, with the display off too. */
START_TEST(ks_pulses_take_two_frames) {
    driver *host = new_driver("VK1668");
    begin_recording(host, "host.vcd");
    send(host, 0x40);
    end_recording(host);
    assert_status(
        run_vksim("replay", "host.vcd", "--chip", "VK1668", "--wave", "wave.vcd", "--for", "20ms"),
        0);
    samples read = read_with_sigrok("SEG1,SEG8,SEG10");
    const size_t first_key_slot = 7 * 256;
    ck_assert_uint_eq(next_change_to(read, 0, '1', 0), first_key_slot);
    ck_assert_uint_eq(next_change_to(read, 0, '0', 0), first_key_slot + 32);
    ck_assert_uint_eq(next_change_to(read, 1, '1', 0), first_key_slot + 7 * 32);
    ck_assert_uint_eq(next_change_to(read, 2, '1', 0), first_key_slot + 4 * SAMPLES_PER_MS + 32);
    ck_assert_uint_eq(next_change_to(read, 0, '1', first_key_slot),
                      first_key_slot + 8 * SAMPLES_PER_MS);
}
END_TEST

START_TEST(a_shared_pin_is_a_seg_in_one_mode_and_a_grid_in_another) {
    driver *host = new_driver("VK1668");
    begin_recording(host, "host.vcd");
    fill_ram(host, 0);
    write_ram(host, 1, 0x20);
    for (uint8_t mode = 0; mode < 2; mode++) {
        send(host, mode);
        display_on(host, 0);
        pass_time_until(host, (mode + 1U) * SETTING_MS * VKSIM_MS);
    }
    end_recording(host);
    assert_status(run_vksim("replay", "host.vcd", "--chip", "VK1668", "--wave", "wave.vcd"), 0);
    samples read = read_with_sigrok("GRID1,PIN_SEG14_GRID5");
    size_t selected = next_change_to(read, 0, '0', SETTLING_MS * SAMPLES_PER_MS);
    ck_assert_uint_eq(next_change_to(read, 1, '1', selected - 1), selected);
    selected = next_change_to(read, 0, '0', (SETTING_MS + SETTLING_MS) * SAMPLES_PER_MS);
    ck_assert_uint_eq(next_change_to(read, 1, '0', selected), selected + 4 * 256);
}
END_TEST

START_TEST(the_wave_holds_the_chips_answers_and_replays_alike) {
    const char *trace = source_path("tests/traces/avr_maxint_tm1650.vcd");
    json_t *first = parse_json(
        run_vksim("replay", trace, "--chip", "TM1650", "--wave", "wave.vcd", "--json").out);
    json_t *second = parse_json(run_vksim("replay", "wave.vcd", "--chip", "TM1650", "--json").out);
    ck_assert_str_eq(json_dump_at(first, "chips.0.keys_recorded"), "null");
    ck_assert_str_eq(json_dump_at(second, "chips.0.keys_recorded"), "[46]");
    ck_assert_str_eq(json_text_at(second, "chips.0.text"), "1650");
    ck_assert_double_eq(json_number_at(second, "chips.0.transactions"), 11);
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, slots_frames_and_pulses_measure_as_the_datasheet_says, parts);
    tcase_add_test(tests, ks_pulses_take_two_frames);
    tcase_add_test(tests, a_shared_pin_is_a_seg_in_one_mode_and_a_grid_in_another);
    tcase_add_test(tests, the_wave_holds_the_chips_answers_and_replays_alike);
}
