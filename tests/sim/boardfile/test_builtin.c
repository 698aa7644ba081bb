/* The built-in boards, against what third-party drivers send to the real modules. */
#include "tests/sim/boardfile/host.h"

static const struct {
    const char *trace, *board;
} traces[] = {
    {"avr_gavin_tm1638", "led-and-key"},     {"avr_maxint_tm1638", "led&key"},
    {"rtl_alangarf_tm1638", "ledkey"},       {"rtl_bgm_tm1638_50mhz", "LED-and-KEY"},
    {"avr_avishorp_tm1637", "tm1637-clock"}, {"rtl_mongoq_tm1637", "tm1637-clock"},
    {"avr_maxint_tm1640", "tm1640-16digit"}, {"avr_maxint_tm1650", "vk1q60-4digit"},
};

START_TEST(a_drivers_trace_shows_its_text) {
    const char *stem = source_path(text_of("tests/traces/%s", traces[_i].trace));
    json_t *expected = parse_json(read_file(text_of("%s.expected.json", stem)));
    const char *map = text_of("clk=%s,dio=%s", json_text_at(expected, "map.clk"),
                              json_text_at(expected, "map.dio"));
    if (json_is_string(json_at(expected, "map.stb")))
        map = text_of("%s,stb=%s", map, json_text_at(expected, "map.stb"));
    json_t *report = parse_json(run_vksim("replay", text_of("%s.vcd", stem), "--board",
                                          traces[_i].board, "--map", map, "--json")
                                    .out);
    ck_assert_str_eq(json_text_at(report, "chips.0.text"), json_text_at(expected, "shows"));
}
END_TEST

static const char *text_on(const char *board) {
    return json_text_at(host_replay(text_of("base: %s", board), NULL), "chips.0.text");
}

/* TM1638plus explains its model 2 with these bytes. */
START_TEST(the_qyf_is_addressed_by_segment) {
    host_begin("STB CLK DIO", 2000, false);
    host_frame("STB", "C0 FF 00 FE 00 FF 00 FF 00 FE 00 FF 00 01 00 00 00", 0);
    host_frame("STB", "8F", 0);
    ck_assert_str_eq(text_on("qyf-tm1638"), "00000005");
}
END_TEST

START_TEST(tm1637_modules_differ) {
    host_begin("CLK DIO", 5000, true);
    host_two_wire("C0 06 DB 4F 66", false);
    host_two_wire("8F", false);
    host_wait(20000000);
    ck_assert_str_eq(text_on("tm1637-clock"), "12:34");
    ck_assert_str_eq(finding_rules(host_replay("base: tm1637-clock", NULL), NULL), "");
    ck_assert_str_eq(finding_rules(host_replay("base: tm1637-6digit", NULL), NULL),
                     "unwritten-ram");
    host_two_wire("C4 6D 7D", false);
    ck_assert_str_eq(text_on("tm1637-6digit"), "32.1654");
}
END_TEST

START_TEST(the_appliances_two_displays_read_apart) {
    host_begin("STB CLK DIO", 2000, false);
    host_frame("STB", "C0 06 00 DB 00 4F 00 3F 00 06 00 7F 00 BF 00", 0);
    host_frame("STB", "8F", 0);
    ck_assert_str_eq(text_on("appliance"), "12:30 180");
}
END_TEST

/* The bytes that TM1638plus's readButtons() and ReadKey16() take for these switches. */
static const struct {
    const char *board, *key, *bytes;
} keys[] = {
    {"led-and-key", "S1", "[1,0,0,0]"},  {"led-and-key", "S2", "[0,1,0,0]"},
    {"led-and-key", "S4", "[0,0,0,1]"},  {"led-and-key", "S5", "[16,0,0,0]"},
    {"led-and-key", "S8", "[0,0,0,16]"}, {"qyf-tm1638", "S1", "[4,0,0,0]"},
    {"qyf-tm1638", "S2", "[64,0,0,0]"},  {"qyf-tm1638", "S9", "[2,0,0,0]"},
    {"qyf-tm1638", "S16", "[0,0,0,32]"},
};

START_TEST(a_named_key_sends_what_drivers_expect) {
    host_begin("STB CLK DIO", 2000, false);
    host_wait(20000000);
    host_frame("STB", "42", 4);
    json_t *report =
        host_replay(text_of("base: %s", keys[_i].board), text_of("%s@0..1s", keys[_i].key));
    ck_assert_str_eq(json_dump_at(report, "chips.0.keys"), keys[_i].bytes);
}
END_TEST

START_TEST(each_listed_board_prints_a_file_that_gives_the_same_report) {
    json_t *boards = parse_json(run_vksim("boards", "--json").out);
    ck_assert_uint_eq(json_array_size(boards), 8);
    const char *table = run_vksim("boards").out;
    const char *trace = source_path("tests/traces/avr_maxint_tm1668.vcd");
    for (size_t i = 0; i < json_array_size(boards); i++) {
        const char *name = json_text_at(json_array_get(boards, i), "name");
        assert_contains(table, name);
        write_file("copy.yaml", run_vksim("boards", name).out);
        program_result copy = run_vksim("replay", trace, "--board", "copy.yaml", "--json");
        ck_assert_msg(copy.status < 2, "%s", copy.err);
        ck_assert_str_eq(copy.out, run_vksim("replay", trace, "--board", name, "--json").out);
    }
    assert_refused(run_vksim("boards", "aplliance"), "did you mean 'appliance'?");
}
END_TEST

START_TEST(a_bad_board_file_stops_the_run_and_is_never_overwritten) {
    const char *trace = source_path("tests/traces/avr_maxint_tm1668.vcd");
    write_file("bad.yaml", "chip: VK1668\npanel:\n  - digits: GRID1..8\n");
    assert_refused(run_vksim("replay", trace, "--board", "bad.yaml"), "bad.yaml:3: GRID8");
    write_file("good.yaml", "chip: VK1668\n");
    assert_refused(run_vksim("replay", trace, "--board", "good.yaml", "--wave", "good.yaml"),
                   "good.yaml");
    ck_assert_str_eq(read_file("good.yaml"), "chip: VK1668\n");
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, a_drivers_trace_shows_its_text, traces);
    tcase_add_test(tests, the_qyf_is_addressed_by_segment);
    tcase_add_test(tests, tm1637_modules_differ);
    tcase_add_test(tests, the_appliances_two_displays_read_apart);
    add_table_test(tests, a_named_key_sends_what_drivers_expect, keys);
    tcase_add_test(tests, each_listed_board_prints_a_file_that_gives_the_same_report);
    tcase_add_test(tests, a_bad_board_file_stops_the_run_and_is_never_overwritten);
}
