/* Recordings of real hardware, from the folder `captures` of the corpus. No --map is given. */
#include <string.h>

#include "tests/sim/hosts/trace/expected.h"

static const char *const captures[] = {
    "tm1668_lx790_e6_e1.sr",    "tm1668_lx790_starts_midframe.sr", "tm1668_lx790_ends_midframe.sr",
    "tm1640_ols_eight_dot.vcd", "tm1640_ols_eight_dot.ols",        "tm1640_ols_text.vcd",
    "tm1640_ols_text.ols",
};
enum { SIGROK_CAPTURES = 3 };

static const char *path_of(const char *capture) {
    return corpus_path(text_of("captures/%s", capture));
}

static json_t *expected_of(const char *capture) {
    int stem = (int)strcspn(capture, ".");
    return parse_json(read_file(path_of(text_of("%.*s.expected.json", stem, capture))));
}

START_TEST(a_capture_replays_as_expected) {
    json_t *expected = expected_of(captures[_i]);
    const char *path = path_of(captures[_i]), *chip = json_text_at(expected, "chip");
    json_t *report = replay_json(path, "--chip", chip);
    assert_decodes_as_expected(report, expected);
    ck_assert_str_eq(finding_rules(report, "error"), "");
    ck_assert(json_number_at(report, "chips.0.timing.FMAX.measured_ns") ==
              json_number_at(expected, "min_ns.clk_period"));
    json_t *listing = parse_json(run_vksim("signals", path, "--json").out);
    const char *pin;
    json_t *signal;
    json_object_foreach(json_at(expected, "map"), pin, signal)
        assert_contains(json_text_at(listing, text_of("map.%s", pin)), json_string_value(signal));
    assert_contains(json_dump_at(listing, "parts"), text_of("\"VK%s\"", chip + 2));
}
END_TEST

START_TEST(sigrok_clis_vcd_replays_with_one_warning) {
    run_shell(text_of("sigrok-cli -i '%s' -O vcd >t.vcd", path_of(captures[_i])));
    program_result result = run_vksim("replay", "t.vcd", "--chip", "TM1668", "--json");
    assert_status(result, 0);
    assert_decodes_as_expected(parse_json(result.out), expected_of(captures[_i]));
    assert_contains(result.err, "'A0: ");
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}
END_TEST

void add_tests(TCase *tests) {
    require_corpus("captures");
    add_table_test(tests, a_capture_replays_as_expected, captures);
    tcase_add_loop_test(tests, sigrok_clis_vcd_replays_with_one_warning, 0, SIGROK_CAPTURES);
}
