/* Scenarios on live firmware: keys, resets, crashes, and a capture's case on its source. */
#include "tests/frontend/regression/shows.h"

/* Shows 12.34, and adds one for each press of K1/KS3: as it goes down, or as it comes up. */
static const char firmware[] =
    "#include <stdlib.h>\n#include <vksim/gpio.h>\n#include \"led_driver.h\"\n"
    "int main(void) {\n"
    "    static const uint16_t shapes[] = {0x66, 0x6D, 0x7D, 0x07};\n"
    "    uint32_t held = 0, count = 0;\n"
    "    led_init();\n"
    "    for (;;) {\n"
    "        uint32_t keys = led_read_keys();\n"
    "        if (keys & 1) abort();\n"
    "        count += (ON_RELEASE ? held & ~keys : keys & ~held) >> 2 & 1;\n"
    "        held = keys;\n"
    "        led_write((uint16_t[]){0x06, 0xDB, 0x4F, shapes[count % 4]}, 4);\n"
    "        vksim_delay_ns(5000000);\n"
    "    }\n"
    "}\n";

static const char *write_live_case(const char *path, int on_release, const char *steps) {
    const char *examples = source_path("docs/examples/firmware");
    write_file("main.c", firmware);
    return write_file(path, text_of("chip: VK1668\nsource: [main.c, \"%s/vk1668.c\"]\n"
                                    "include: \"%s\"\ndefine: {ON_RELEASE: %d}\n"
                                    "map: {stb: 4, clk: 5, dio: 6}\nallow: [PWSTB]\nsteps:\n%s",
                                    examples, examples, on_release, steps));
}

START_TEST(a_press_counts_on_either_edge) {
    write_live_case("case.yaml", _i,
                    "  - wait: 100ms\n"
                    "  - expect: {text: \"12.34\", brightness: 7}\n"
                    "  - press: {key: K1/KS3, for: 30ms}\n"
                    "  - expect: {text: \"12.35\", within: 50ms}\n"
                    "  - press: K1/KS3\n"
                    "  - press: K1/KS3\n"
                    "  - expect: {text: \"12.37\", within: 50ms}\n"
                    "  - wait: 50ms\n"
                    "  - reset\n"
                    "  - expect: {text: \"12.37\"}\n"
                    "  - expect: {text: \"12.34\", within: 20ms}\n"
                    "  - power-cycle\n"
                    "  - expect: {display-on: false}\n"
                    "  - expect: {text: \"12.34\", within: 20ms}\n");
    assert_status(run_vksim("test", "case.yaml"), 0);
    write_file("case.yaml", replaced(read_file("case.yaml"), "key: K1/KS3", "key: K1/KS4"));
    assert_status(run_vksim("test", "case.yaml"), 1);
}
END_TEST

START_TEST(a_crash_fails_its_own_case_alone) {
    const char *steps = "  - expect: {text: \"12.34\", within: 1s}\n";
    write_live_case("a.yaml", 0, text_of("%s  - press: K1/KS1\n", steps));
    write_live_case("b.yaml", 0, steps);
    program_result result = run_vksim("test", ".", "--json");
    assert_status(result, 1);
    ck_assert_str_eq(json_text_at(parse_json(result.out), "cases.0.status"), "failed");
    ck_assert_str_eq(json_text_at(parse_json(result.out), "cases.1.status"), "passed");
}
END_TEST

static const struct {
    const char *driver, *chip, *map, *press;
} buses[] = {
    {"vk1668.c", "VK1668", "stb=4,clk=5,dio=6", "K1/KS1@100ms..180ms"},
    {"tm1637.c", "TM1637", "clk=5,dio=6", "K1/KS1@100ms..180ms"},
    {"vk1q60.c", "VK1Q60", "clk=5,dio=6", "GRID1/KS1@100ms..180ms"},
};

START_TEST(keys_in_a_recording_are_pressed_for_the_firmware) {
    const char *counter = source_path("docs/examples/firmware/counter.c");
    const char *led_driver = source_path(text_of("docs/examples/firmware/%s", buses[_i].driver));
    assert_status(run_vksim("run", counter, led_driver, "--chip", buses[_i].chip, "--map",
                            buses[_i].map, "--press", buses[_i].press, "--for=300ms",
                            "--wave=bus.vcd"),
                  0);
    assert_status(run_vksim("record", "bus.vcd", "--chip", buses[_i].chip, "-ocase.yaml"), 0);
    assert_contains(read_file("case.yaml"), "text: \"1235\"");
    assert_status(run_vksim("test", "case.yaml"), 0);
    assert_status(run_vksim("test", "case.yaml", "--source", counter, "--source", led_driver,
                            "--map", buses[_i].map),
                  0);
}
END_TEST

START_TEST(warm_does_not_excuse_firmware_that_leaves_the_display_off) {
    const char *examples = source_path("docs/examples/firmware");
    write_file("dark.c",
               replaced(read_file(text_of("%s/vk1668.c", examples)), "led_set_brightness(7);", ""));
    write_case("warm: true\nsteps: [expect: {text: 1234, within: 50ms}]\n");
    program_result result =
        run_vksim("test", "case.yaml", "--source", text_of("%s/counter.c", examples),
                  "--source=dark.c", "-I", examples, "--map=stb=4,clk=5,dio=6");
    assert_status(result, 1);
    assert_contains(result.out, "but saw \"\"");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_press_counts_on_either_edge, 0, 2);
    tcase_add_test(tests, a_crash_fails_its_own_case_alone);
    add_table_test(tests, keys_in_a_recording_are_pressed_for_the_firmware, buses);
    tcase_add_test(tests, warm_does_not_excuse_firmware_that_leaves_the_display_off);
}
