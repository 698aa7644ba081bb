/* Dumps of many simulators, from the folder `dialects` of the corpus. The figures are those of
 * its README. */
#include "tests/waveforms/reading.h"
#include "waveforms/survey.h"

#define NS UINT64_C(1000)
#define SECOND (1000000000 * NS)

static const struct {
    const char *file;
    size_t signals, codes;
    uint64_t end_ps;
} dialects[] = {
    {"amaranth_up_counter.vcd", 6, 6, 58000000},
    {"chronovu_spiflash.vcd", 16, 16, 20971515 * NS},
    {"ghdl_alu.vcd", 25, 25, 500000 / 1000},
    {"icarus_counter_tb.vcd", 8, 5, 26 * SECOND},
    {"modelsim_clkdiv2n_tb.vcd", 13, 12, 510 * NS},
    {"modelsim_quartus_cpu.vcd", 706, 706, 1000000},
    {"myhdl_simple_memory.vcd", 42, 37, 4000 * NS},
    {"ncsim_ffdiv_32bit_tb.vcd", 126, 121, 6300 * NS},
    {"nvc_manytypes2.vcd", 32, 32, 1050000000 / 1000},
    {"questa_uart.vcd", 127, 94, 4370000},
    {"riviera_tic_tac_toe.vcd", 318, 155, 303000},
    {"sigrok_real_analog.vcd", 13, 13, 5000 * NS * 1000},
    {"systemc_reals.vcd", 16, 16, 2878938 / 1000},
    {"systemc_registradores.vcd", 8, 8, 600000},
    {"treadle_gcd.vcd", 16, 16, 4},
    {"unknown_jtag_capture.vcd", 5, 5, 13050 * NS},
    {"vcs_apb_slave.vcd", 18, 18, 405 * NS},
    {"verilator_empty_scope.vcd", 159, 65, 1201},
    {"vivado_iladata.vcd", 10, 10, 1014},
    {"xsim_test.vcd", 87, 48, 999000},
};

static vksim_error error;

static vksim_trace *open_dialect(const char *file) {
    vksim_trace *trace = vksim_trace_open(corpus_path(text_of("dialects/%s", file)), NULL, &error);
    ck_assert_msg(trace, "%s", error.text);
    return trace;
}

/* Hearing every value and scanning for one wire are separate paths, which must agree. */
static void read_by_both_paths(vksim_trace *trace) {
    vksim_survey all, one;
    ck_assert_msg(vksim_survey_all(trace, UINT64_MAX, &all, &error), "%s", error.text);
    ck_assert(all.whole && all.wire_count > 0);
    for (size_t i = 0; i < all.wire_count; i += 1 + all.wire_count / 12) {
        ck_assert(vksim_survey_wires(trace, &all.wires[i].wire, 1, UINT64_MAX, &one, &error));
        ck_assert_uint_eq(one.wires[0].count, all.wires[i].count);
        vksim_survey_free(&one);
    }
    ck_assert_uint_eq(vksim_trace_about(trace)->warnings.count, 0);
    vksim_survey_free(&all);
}

START_TEST(each_vcd_is_read_to_its_end) {
    vksim_trace *trace = open_dialect(dialects[_i].file);
    const vksim_trace_info *info = vksim_trace_about(trace);
    read_by_both_paths(trace);
    ck_assert_uint_eq(info->signals.count, dialects[_i].signals);
    ck_assert_uint_eq(info->signals.code_count, dialects[_i].codes);
    ck_assert_uint_eq(info->end_ps, dialects[_i].end_ps);
    vksim_trace_close(trace);
}
END_TEST

static const struct {
    const char *file;
    size_t signals;
    uint64_t end_ps;
} fst_files[] = {
    /* As fst2vcd converts them. */
    {"nvc_manytypes2.fst", 32, 1050000000 / 1000},
    {"vcd2fst_clkdiv2n_tb.fst", 13, 510 * NS},
    {"verilator_basic_test.fst", 7, 7},
};

START_TEST(each_fst_is_read_to_its_end) {
    vksim_trace *trace = open_dialect(fst_files[_i].file);
    read_by_both_paths(trace);
    ck_assert_uint_eq(vksim_trace_about(trace)->signals.count, fst_files[_i].signals);
    ck_assert_uint_eq(vksim_trace_about(trace)->end_ps, fst_files[_i].end_ps);
    vksim_trace_close(trace);
}
END_TEST

START_TEST(an_fst_gives_the_samples_of_its_vcd) {
    const char *wires = "clkdiv2n_tb.clk,clkdiv2n_tb.reset,clkdiv2n_tb.clk_out";
    reading vcd = read_trace(corpus_path("dialects/modelsim_clkdiv2n_tb.vcd"), wires);
    ck_assert_str_eq(vcd.error, "");
    ck_assert_pstr_eq(read_trace(corpus_path("dialects/vcd2fst_clkdiv2n_tb.fst"), wires).samples,
                      vcd.samples);
}
END_TEST

void add_tests(TCase *tests) {
    require_corpus("dialects");
    add_table_test(tests, each_vcd_is_read_to_its_end, dialects);
    add_table_test(tests, each_fst_is_read_to_its_end, fst_files);
    tcase_add_test(tests, an_fst_gives_the_samples_of_its_vcd);
}
