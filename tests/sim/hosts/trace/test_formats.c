/* One recording, through other tools' converters, gives one report. */
#include <string.h>

#include "tests/sim/hosts/trace/expected.h"

#define RECORDING "tests/traces/avr_maxint_tm1668"

/* Each makes `t` from in.sr, whose channels are renamed and shuffled. */
static const char *const conversions[] = {
    "sigrok-cli -i in.sr -O vcd >t",
    "sigrok-cli -i in.sr -O vcd | gzip >t",
    "sed '/^#/s/ /\\n/g' in.vcd >t.vcd; vcd2fst t.vcd t", /* it needs a line for each change */
    "sigrok-cli -i in.sr -O csv >t",
    "sigrok-cli -i in.sr -O csv:time=true >t",
    "sigrok-cli -i in.sr -O csv:time=true:dedup=true:label=channel >t",
    "sigrok-cli -i in.sr -O ols >t",
    "sigrok-cli -I vcd -i in.vcd -O csv:time=true >t",
};

/* What a logic analyser would take of the recording, where a released line reads high. */
static void sample_recording(unsigned megahertz) {
    run_shell(text_of("awk '/^#/ { printf \"#%%d\\n\", substr($0, 2) * %u / 1000; next }"
                      " /timescale/ { print \"$timescale 1 ns $end\"; next }"
                      " / STB / { stb = $0; next } / DIO / { print; $0 = stb } 1' '%s' |"
                      " sed 's/^z/1/; s/ STB / D2 /; s/ CLK / D0 /; s/ DIO / D1 /' >ticks.vcd\n"
                      "sigrok-cli -I vcd -i ticks.vcd -O binary | tail -n +2 >samples\n"
                      "sigrok-cli -I binary:numchannels=3:samplerate=%u000000 -i samples -o in.sr",
                      megahertz, source_path(RECORDING ".vcd"), megahertz));
}

static const char *verdict_of(json_t *report) {
    return text_of("%s %s %s", json_dump_at(report, "end_ns"), json_dump_at(report, "chips"),
                   json_dump_at(report, "findings"));
}

START_TEST(every_conversion_gives_one_report) {
    sample_recording(_i ? 24 : 1);
    json_t *report = replay_json("in.sr", "--chip", "TM1668");
    assert_decodes_as_expected(report,
                               parse_json(read_file(source_path(RECORDING ".expected.json"))));
    run_shell("sigrok-cli -i in.sr -O vcd >in.vcd");
    /* Through a VCD, sigrok-cli would take the 24 MHz capture for one at 1 GHz. */
    for (size_t i = 0; i < VKSIM_COUNT(conversions) - (size_t)_i; i++) {
        run_shell(conversions[i]);
        const char *verdict = verdict_of(replay_json("t", "--chip", "TM1668"));
        ck_assert_msg(strcmp(verdict, verdict_of(report)) == 0, "%s:\n%s\n%s", conversions[i],
                      verdict, verdict_of(report));
        if (_i > 0)
            continue;
        program_result piped = run_program(
            "sh", "-c", "cat t | \"$0\" replay - --chip TM1668 --json", build_path("vksim"));
        ck_assert_str_eq(verdict_of(parse_json(piped.out)), verdict);
    }
}
END_TEST

/* Saleae's layout, with a clock pulse of 250 ns where the VK1668 needs 500. */
static void write_short_pulse(void) {
    const char *text = "Time [s],STB,CLK,DIO\n0.0,1,1,1\n0.00001,0,1,1\n";
    for (int bit = 0; bit < 8; bit++) {
        int level = 0x8F >> bit & 1, fall = 20000 + 2000 * bit;
        text = text_of("%s0.%09d,0,0,%d\n0.%09d,0,1,%d\n", text, fall, level,
                       fall + (bit == 2 ? 250 : 1000), level);
    }
    write_file("t.csv", text_of("%s0.00005,1,1,1\n0.00006,1,1,1\n", text));
}

START_TEST(a_capture_without_a_rate_is_taken_as_exact_until_given_one) {
    write_short_pulse();
    assert_contains(run_vksim("replay", "t.csv", "--chip", "VK1668").out, "--sample-rate");
    ck_assert_str_eq(finding_rules(replay_json("t.csv", "--chip", "VK1668"), "error"), "PWCLK");
    json_t *coarse = replay_json("t.csv", "--chip", "VK1668", "--sample-rate", "2M");
    ck_assert_str_eq(finding_rules(coarse, "error"), "");
    assert_contains(finding_rules(coarse, "uncertain"), "PWCLK");
}
END_TEST

START_TEST(a_cut_dump_replays_up_to_the_cut) {
    run_shell(
        text_of("head -c -30 '%s' >t.vcd; printf '#1' >>t.vcd", source_path(RECORDING ".vcd")));
    program_result result = run_vksim("replay", "t.vcd", "--chip", "TM1668", "--json");
    assert_status(result, 0);
    assert_contains(result.err, "cut off");
    json_t *expected = parse_json(read_file(source_path(RECORDING ".expected.json")));
    ck_assert_str_eq(json_dump_at(parse_json(result.out), "chips.0.ram"),
                     json_dump_at(expected, "ram"));
}
END_TEST

START_TEST(a_fault_after_good_traffic_gives_no_report) {
    run_shell(text_of("(cat '%s'; echo '#5') >t.vcd", source_path(RECORDING ".vcd")));
    assert_refused(run_vksim("replay", "t.vcd", "--chip", "TM1668"), "time runs backwards");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_conversion_gives_one_report, 0, 2);
    tcase_add_test(tests, a_capture_without_a_rate_is_taken_as_exact_until_given_one);
    tcase_add_test(tests, a_cut_dump_replays_up_to_the_cut);
    tcase_add_test(tests, a_fault_after_good_traffic_gives_no_report);
}
