/* Every expectation, beside a twin that must fail. */
#include "tests/frontend/regression/shows.h"

static const struct {
    const char *steps, *complaint;
} cases[] = {
    {"expect: {at: 50ms, text: 12.30}", NULL},
    {"expect: {at: 50ms, text: 12.3}", "expected text \"12.3\", but saw \"12.30\""},
    {"expect: {at: end, text: 0042}", NULL},
    {"expect: {at: end, text: 42}", "but saw \"0042\""},
    {"expect: {at: end, text: OO42}", NULL},
    {"expect: {text: 12.30}", "no time has passed"},
    {"wait: 50ms, wait: 60ms, expect: {text: 0042}", NULL},
    {"until: 50ms, until: 60ms, expect: {text: 0042}", "but saw \"12.30\""},
    {"expect: {text: 0042, within: 103ms}", NULL},
    {"expect: {text: 0042, within: 99ms}", "within 99 ms"},
    {"expect: {text: 8888, within: 1s}, expect: {text: 12.30, within: 5ms}", NULL},
    {"expect: {text: 0030, within: 1s}", "but saw"},
    {"expect: {text: 0042, within: 1s}, expect: {at: 50ms, text: 0042}", "took longer"},
    {"expect: {at: 30ms, text: 12.30, for: 65ms}", NULL},
    {"expect: {at: 30ms, text: 12.30, for: 75ms}", "for 75 ms, but saw \"0042\""},
    {"expect: {at: 50ms, segments: [bc, abdeg., 0x4F, '?']}", NULL},
    {"expect: {at: 50ms, segments: [bc, abdeg, 0x4F, '?']}", "saw [bc, abdeg., abcdg, abcdef]"},
    {"expect: {at: 50ms, segments: [bc, abdeg.]}", "but saw"},
    {"expect: {at: 50ms, leds: [GRID1/SEG9]}", NULL},
    {"expect: {at: 50ms, leds: []}", "but saw [GRID1/SEG9]"},
    {"expect: {at: 50ms, leds: {digit2.dp: on, seg10: off}}", NULL},
    {"expect: {at: 50ms, leds: {digit1.a: on}}", "but saw {digit1.a: off}"},
    {"expect: {at: 50ms, ram: [0x06, 1, any, 0]}", NULL},
    {"expect: {at: 50ms, ram: {2: 0x5B}}", "but saw {2: 0xDB}"},
    {"expect: {at: 1ms, ram: {0: null}, display_on: no, keys: null}", NULL},
    {"expect: {at: 1ms, ram: [0]}", "but saw [null]"},
    {"expect: {at: 50ms, brightness: 7, display-on: true}", NULL},
    {"expect: {at: end, brightness: 7}", "expected brightness 7, but saw 2"},
    {"expect: {at: 50ms, display-on: false}", "but saw true"},
    {"hold: [K1/KS1, K2/KS1], expect: {at: 50ms, keys: [3, 0, 0, 0, 0]}", NULL},
    {"hold: K1/KS3, expect: {at: 50ms, keys: [K1/KS3]}, release: all, expect: {at: end, keys: []}",
     NULL},
    {"hold: K1/KS3, expect: {at: end, keys: [K2/KS3]}", "but saw [K1/KS3]"},
    {"expect: {at: end, keys-recorded: []}", "but saw null"},
    {"expect: {at: 50ms, picture: {text: '12.30', leds: [GRID1/SEG9]}}", NULL},
    {"expect: {at: 50ms, picture: {text: '12.30'}}", "GRID1/SEG9 is lit"},
    {"expect: {at: 50ms, picture: {text: '12.?0', ignore: [SEG9]}}", NULL},
    {"until: 50ms, power-cycle, expect: {text: '', ram: [null]}", NULL},
    {"expect: {at: end, finding: FMAX}", "expected finding FMAX, but saw []"},
};

START_TEST(holds_only_where_it_should) {
    write_show("good.vcd", SINGLE_WRITES, "20=12.30+8 70=8888 73=12.30+8 100=0042@2 200");
    program_result result = run_vksim("test", write_case(text_of("steps: [%s]", cases[_i].steps)));
    assert_status(result, cases[_i].complaint != NULL);
    assert_contains(result.out, cases[_i].complaint ? cases[_i].complaint : "1 passed");
}
END_TEST

static const struct {
    const char *rest;
    int status;
} verdicts[] = {
    {"steps: [expect: {at: 50ms, text: 1234}]", 1},
    {"steps: [expect: {at: 1ms, text: ''}]", 1}, /* the rest of the recording counts too */
    {"for: 2ms\nsteps: [expect: {at: 1ms, text: ''}]\nallow: [FMAX, PWCLK]", 0},
    {"allow: FMAX\nsteps: [expect: {at: 50ms, text: 1234}]", 1},
    {"allow: [fmax, pwclk]\nsteps: [expect: {at: 50ms, text: 1234}]", 0},
    {"steps: [expect: {finding: [FMAX, PWCLK], within: 1s}]", 0},
    {"steps: [expect: {finding: FMAX, within: 1s}]", 1},
    {"allow: FMAX,PWCLK\nsteps: [press: {key: K1/KS1, for: 40ms}, expect: {text: 1234}]", 0},
    {"allow: FMAX,PWCLK\nstrict: yes\nsteps: [press: {key: K1/KS1, for: 40ms}, expect: {text: "
     "1234}]",
     1},
};

START_TEST(findings_fail_unless_waived_or_expected) {
    write_show("good.vcd", FAST_CLOCK, "20=1234 100");
    assert_status(run_vksim("test", write_case(verdicts[_i].rest)), verdicts[_i].status);
}
END_TEST

START_TEST(a_failure_draws_both_and_can_leave_pictures) {
    write_show("good.vcd", BLOCK_WRITES, "20=1 100");
    write_case("png: end.png\nwave: bus.vcd\nlog: true\nsteps:\n  - expect: {at: 50ms, text: 7}\n");
    program_result result = run_vksim("test", "case.yaml", "--pictures", "out/failures");
    assert_status(result, 1);
    assert_contains(result.out, "case.yaml:7: at 50 ms: expected text \"7\", but saw \"1\"");
    assert_contains(result.out, "  expected  ");
    assert_contains(result.out, "\n          ╺━┓ ");
    assert_contains(result.out, "display on");
    assert_contains(read_file("out/failures/case.yaml.actual.png"), "PNG");
    assert_contains(read_file("out/failures/case.yaml.expected.png"), "PNG");
    assert_contains(read_file("end.png"), "PNG");
    assert_contains(read_file("bus.vcd"), "GRID1");
}
END_TEST

static const struct {
    const char *expectation;
    int status;
} per_chip[] = {
    {"chip: left, text: '1234', ram: [6]", 0},
    {"chip: right, text: '', display-on: false", 0},
    {"chip: right, text: '1234'", 1},
    {"display-on: true", 1},
    {"leds: {left:GRID1/SEG2: on}", 0},
    {"chip: right, leds: {GRID1/SEG2: on}", 1},
    {"chip: right, finding: no-traffic", 0},
    {"chip: left, finding: no-traffic", 1},
    {"ram: [6]", 2},
    {"chip: middle, text: ''", 2},
};

static const char *write_two_chip_case(const char *expectation) {
    const char *dump = read_file(write_show("good.vcd", BLOCK_WRITES, "20=1234 100"));
    write_file("two.vcd", replaced(dump, "$enddefinitions $end\n",
                                   "$var wire 1 s IDLE $end\n$enddefinitions $end\n#0\n1s\n"));
    write_file("two.yaml",
               "chips:\n"
               "  - {name: left, part: VK1668, pins: {stb: STB, clk: CLK, dio: DIO}}\n"
               "  - {name: right, part: VK1668, pins: {stb: IDLE, clk: CLK, dio: DIO}}\n");
    write_file("case.yaml", text_of("board: two.yaml\nsource: two.vcd\nallow: no-traffic\n"
                                    "map: {STB: STB, IDLE: IDLE, CLK: CLK, DIO: DIO}\n"
                                    "steps: [expect: {at: end, %s}]\n",
                                    expectation));
    return read_file("case.yaml");
}

START_TEST(update_leaves_one_value_for_chips_that_differ) {
    const char *before = write_two_chip_case(_i ? "brightness: 7" : "display-on: true");
    program_result result = run_vksim("test", ".", "--update");
    assert_status(result, 1);
    assert_contains(result.out, "name one with 'chip'");
    ck_assert_str_eq(read_file("case.yaml"), before);
}
END_TEST

START_TEST(speaks_of_one_chip_among_several) {
    write_two_chip_case(per_chip[_i].expectation);
    assert_status(run_vksim("test", "."), per_chip[_i].status);
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, holds_only_where_it_should, cases);
    add_table_test(tests, findings_fail_unless_waived_or_expected, verdicts);
    tcase_add_test(tests, a_failure_draws_both_and_can_leave_pictures);
    add_table_test(tests, speaks_of_one_chip_among_several, per_chip);
    tcase_add_loop_test(tests, update_leaves_one_value_for_chips_that_differ, 0, 2);
}
