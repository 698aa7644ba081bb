#include "tests/waveforms/reading.h"
#include "waveforms/vcd_writer.h"

START_TEST(only_the_last_change_of_each_time_is_written) {
    FILE *file = fopen("out.vcd", "w");
    vksim_vcd_writer *writer = vksim_vcd_writer_open(file);
    vksim_vcd_writer_enter(writer, "U1 $end\n");
    size_t a = vksim_vcd_writer_declare(writer, "a"), b = vksim_vcd_writer_declare(writer, "");
    vksim_vcd_writer_set(writer, 0, a, '1');
    vksim_vcd_writer_set(writer, 5, a, '0');
    vksim_vcd_writer_set(writer, 5, a, '1');
    vksim_vcd_writer_set(writer, 7, b, 'z');
    vksim_vcd_writer_close(writer, 9);
    fclose(file);
    ck_assert_str_eq(read_file("out.vcd"), "$version vksim $end\n$timescale 1ps $end\n"
                                           "$scope module U1__end_ $end\n"
                                           "$var wire 1 % a $end\n$var wire 1 & _ $end\n"
                                           "$upscope $end\n$enddefinitions $end\n"
                                           "#0\n$dumpvars\n1%\nx&\n$end\n#7\nz&\n#9\n");
}
END_TEST

START_TEST(many_signals_read_back) {
    FILE *file = fopen("out.vcd", "w");
    vksim_vcd_writer *writer = vksim_vcd_writer_open(file);
    for (int i = 0; i < 1000; i++)
        vksim_vcd_writer_declare(writer, text_of("s%d", i));
    for (size_t i = 0; i < 1000; i++)
        vksim_vcd_writer_set(writer, i, i, '0');
    vksim_vcd_writer_close(writer, 2000);
    fclose(file);
    ck_assert_pstr_eq(read_trace("out.vcd", "s0,s90,s999").samples,
                      "0:0xx 90:00x 999:000 end:2000");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, only_the_last_change_of_each_time_is_written);
    tcase_add_test(tests, many_signals_read_back);
}
