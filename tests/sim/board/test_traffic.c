/* A wrong connection fails with no-traffic, and a driver's slips stay warnings (docs/rules.md). */
#include "tests/models/driver.h"

static bool is_taken_for_miswired(driver *host) {
    vksim_board_finish(&host->board);
    return finding_of(host, VKSIM_RULE_NO_TRAFFIC)->count > 0;
}

static void send_fragments(driver *host, unsigned count) {
    while (count-- > 0) {
        begin_frame(host);
        write_bits(host, 0, 3);
        end_frame(host);
    }
}

static const struct {
    uint8_t command;
    unsigned transactions, fragments;
    bool miswired;
} mixes[] = {{0x00, 4, 0, false},
             {0x00, 5, 0, true},
             {0x00, 1, 3, false},
             {0x00, 1, 4, true},
             {0x01, 1, 100, false}};

START_TEST(nothing_but_zeros_is_a_wrong_connection) {
    driver *host = new_driver("VK1668");
    for (unsigned i = 0; i < mixes[_i].transactions; i++)
        send(host, mixes[_i].command);
    send_fragments(host, mixes[_i].fragments);
    ck_assert_int_eq(is_taken_for_miswired(host), mixes[_i].miswired);
}
END_TEST

/* 0x78 is an OLED's address byte on the VK1Q60's bus. */
static const struct {
    unsigned frames, bytes_each;
    bool with_own_frame, miswired;
} strangers[] = {{2, 2, false, false},
                 {3, 2, false, true},
                 {1, 31, false, false},
                 {1, 32, false, true},
                 {200, 2, true, false}};

START_TEST(one_sound_command_clears_a_bus_of_strangers) {
    driver *host = new_driver("VK1Q60");
    for (unsigned i = 0; i < strangers[_i].frames; i++)
        send_frame(host, (const uint8_t[32]){0x78}, strangers[_i].bytes_each);
    if (strangers[_i].with_own_frame)
        write_ram(host, 0, 0x06);
    ck_assert_int_eq(is_taken_for_miswired(host), strangers[_i].miswired);
}
END_TEST

START_TEST(a_power_cycle_does_not_forget_the_sound_commands) {
    driver *host = new_driver("VK1668");
    send(host, 0x40);
    for (unsigned i = 0; i < 20; i++)
        send(host, 0x80, 0x00);
    vksim_board_apply(&host->board,
                      &(vksim_input){.time = host->now, .kind = VKSIM_INPUT_POWER_CYCLE}, 1);
    send(host, 0x80, 0x00);
    ck_assert(!is_taken_for_miswired(host));
}
END_TEST

static const char *const miswirings[][3] = {
    {"VK1640", "clk=CLK,dio=DIO", "another part's bus"},
    {"TM1637", "clk=CLK,dio=DIO", "another part's bus"},
    {"VK1Q60", "clk=CLK,dio=DIO", "another part's bus"},
    {"VK1668", "stb=DIO,clk=CLK,dio=STB", "swapped with STB"},
};

START_TEST(a_real_trace_fails_on_a_wrong_bus_or_swapped_pins) {
    program_result result = run_vksim("replay", source_path("tests/traces/avr_maxint_tm1668.vcd"),
                                      "--chip", miswirings[_i][0], "--map", miswirings[_i][1]);
    assert_status(result, 1);
    assert_contains(result.out, "error no-traffic");
    assert_contains(result.out, miswirings[_i][2]);
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, nothing_but_zeros_is_a_wrong_connection, mixes);
    add_table_test(tests, one_sound_command_clears_a_bus_of_strangers, strangers);
    tcase_add_test(tests, a_power_cycle_does_not_forget_the_sound_commands);
    add_table_test(tests, a_real_trace_fails_on_a_wrong_bus_or_swapped_pins, miswirings);
}
