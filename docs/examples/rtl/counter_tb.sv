// Presses a key on the counter's VK1668, and checks the digits. The chip checks the timing.
`timescale 1ns / 1ps

module counter_tb #(
    parameter integer CLOCK_HZ  = 50_000_000,  // what the counter is built for
    parameter integer ACTUAL_HZ = CLOCK_HZ,    // what it gets
    parameter integer STROBE_NS = 2000
);
  localparam time MS = 1_000_000;  // long delays need 64 bits under Verilator 5.006

  reg clk = 0, rst = 1;
  wire stb, sclk, dio;

  initial forever #(0.5e9 / ACTUAL_HZ) clk = !clk;

  counter #(.CLOCK_HZ(CLOCK_HZ), .STROBE_NS(STROBE_NS)) dut (
      .clk(clk), .rst(rst), .vk_stb(stb), .vk_clk(sclk), .vk_dio(dio)
  );

  /* verilator lint_off PINCONNECTEMPTY */
  vksim_chip #(.PART("VK1668")) chip (
      .stb(stb), .clk(sclk), .dio(dio), .dout(), .kp(), .keys(40'b0), .seg(), .grid()
  );
  /* verilator lint_on PINCONNECTEMPTY */

  task automatic expect_text(input string expected);
    if (!chip.shows(expected)) $fatal(1, "expected %s, but it shows %s", expected, chip.text());
  endtask

  initial begin
    string wave;
    if ($value$plusargs("wave=%s", wave)) begin
      $dumpfile(wave);
      $dumpvars(0, stb, sclk, dio);
    end
    #1000 rst = 0;
    #(MS - 1000) expect_text("0000");
    chip.key_down("K1/KS1");
    #(12 * MS) chip.key_up("K1/KS1");
    #(2 * MS) expect_text("0001");
    $finish;
  end
endmodule
