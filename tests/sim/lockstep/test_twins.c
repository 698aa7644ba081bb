/* The twins against the model, tick for tick, and proof that the comparison can fail. */
#include <string.h>

#include "tests/sim/lockstep/twins.h"

/* Sizes are from sections 7.2 and 8.1 of each datasheet (7.2 and 7.3 of the VK1Q60's). */
static const struct {
    const char *part, *family;
    int modes, leds, keys;
    const char *illegal[10];
} twins[] = {
    {"VK1668",
     "vk1668",
     4,
     4 * 13 + 12 + 11 + 10,
     20,
     {"FMAX", "forbidden-command", "test-mode", "extra-bytes", "bad-address", "aborted-byte",
      "key-overread"}},
    {"VK1620",
     "vk1668",
     4,
     4 * 10 + 9 + 8,
     0,
     {"FMAX", "forbidden-command", "test-mode", "unknown-command", "bad-address", "aborted-byte",
      "bad-mode"}},
    {"VK1629B",
     "vk1668",
     1,
     8 * 14,
     16,
     {"FMAX", "forbidden-command", "test-mode", "unknown-command", "bad-address", "aborted-byte",
      "key-overread", "key-combination"}},
    {"VK1Q60",
     "vk1q60",
     2,
     4 * 8,
     28,
     {"TCLOW", "unknown-command", "extra-bytes", "aborted-byte", "key-combination"}},
};

START_TEST(twin_matches_the_model_for_ten_million_ticks) {
    program_result run =
        run_vksim("lockstep", "--chip", twins[_i].part, "--ticks", "10000000", "--json");
    assert_status(run, 0);
    json_t *report = parse_json(run.out);
    ck_assert_double_ge(json_number_at(report, "ticks"), 10000000);
    ck_assert_double_ge(json_number_at(report, "clk_rises"), 50000);
    ck_assert_str_eq(json_dump_at(report, "alignments"), "0");
    assert_full_coverage(report, twins[_i].modes, twins[_i].leds, twins[_i].keys);
    for (const char *const *rule = twins[_i].illegal; *rule; rule++)
        ck_assert_double_ge(json_number_at(report, text_of("coverage.illegal.%s", *rule)), 5);
    ck_assert(!file_exists("lockstep.vcd"));
}
END_TEST

START_TEST(legal_traffic_breaks_no_rule) {
    program_result run = run_vksim("lockstep", "--chip", twins[_i].part, "--legal", "--ticks",
                                   "1000000", "--seed", "7", "--json");
    assert_status(run, 0);
    ck_assert_str_eq(json_dump_at(parse_json(run.out), "coverage.illegal"), "{}");
}
END_TEST

START_TEST(twin_is_clean_verilog) {
    const char *twin = write_twin((twin_source){.family = twins[_i].family});
    bool has_variants = strcmp(twins[_i].family, "vk1668") == 0;
    const char *variant = has_variants ? text_of("-GPART=\"%s\"", twins[_i].part) : NULL;
    assert_status(
        run_program("verilator", "--lint-only", "-Wall", "-Wno-DECLFILENAME", twin, variant), 0);
    program_result icarus = run_program("iverilog", "-g2005", "-Wall", "-o", "twin.vvp", twin);
    assert_status(icarus, 0);
    ck_assert_str_eq(icarus.err, "");
}
END_TEST

static const struct {
    const char *part;
    twin_source source;
    const char *pin;     /* how the name of the first to differ begins */
    const char *scan;    /* where in the scan, if that is certain */
    bool within_latency; /* only an exact run can see it */
} faults[] = {
    /* 11/16 lasts for ticks 16 to 191. */
    {"VK1668",
     {"vk1668", "sixteenths = 4'd11", "sixteenths = 4'd12"},
     "GRID",
     "tick 192 of GRID",
     false},
    {"VK1668",
     {"vk1668", "ram[pointer[3:0]] <= received",
      "ram[pointer[3:0]] <= pointer == 5'd10 ? {received[6], received[7], received[5:0]} : "
      "received"},
     "SEG7",
     "tick 16 of GRID6",
     false},
    {"VK1668",
     {"vk1668", "slot == 4'd0 && tick == 8'd0", "slot == 4'd1 && tick == 8'd0"},
     "DIO",
     "",
     false},
    {"VK1668",
     {"vk1668", "slot == 4'd0 && tick == 8'd0", "slot == 4'd0 && tick == 8'd1"},
     "DIO",
     "",
     true},
    {"VK1Q60", {"vk1q60", "asleep ? keys & WAKING_KEYS : keys", "keys"}, "", "", false},
};

START_TEST(planted_fault_is_caught) {
    const char *twin = write_twin(faults[_i].source);
    for (int exact = faults[_i].within_latency; exact < 2; exact++) {
        program_result run = run_vksim("lockstep", "--chip", faults[_i].part, twin, "--json",
                                       exact ? "--exact" : NULL);
        assert_status(run, 1);
        json_t *report = parse_json(run.out);
        assert_contains(json_text_at(report, "mismatch.pin"), faults[_i].pin);
        assert_contains(json_text_at(report, "mismatch.scan"), faults[_i].scan);
        if (strcmp(faults[_i].pin, "DIO") == 0) {
            json_t *frames = json_at(report, "mismatch.transactions");
            assert_contains(
                json_text_at(json_array_get(frames, json_array_size(frames) - 1), "bytes"), "...");
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, twin_matches_the_model_for_ten_million_ticks, twins);
    add_table_test(tests, legal_traffic_breaks_no_rule, twins);
    add_table_test(tests, twin_is_clean_verilog, twins);
    add_table_test(tests, planted_fault_is_caught, faults);
}
