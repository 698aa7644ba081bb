// The example controller, with or without a chip. Its pins are outputs, so that Verilator keeps the
// logic behind them either way. With delays it clocks itself, and otherwise main.cpp does.
`timescale 1ns / 1ps

module top (
`ifndef VERILATOR_TIMING
    input  wire       clk,
    input  wire       rst,
`endif
`ifdef WATCHED
    output wire [15:0] seg, grid,
`endif
    output wire [2:0] pins
);
  wire stb, sclk, dio;
  assign pins = {stb, sclk, dio};
  pullup (dio);

  counter dut (.clk(clk), .rst(rst), .vk_stb(stb), .vk_clk(sclk), .vk_dio(dio));

`ifndef ALONE
  /* verilator lint_off PINCONNECTEMPTY */
  vksim_chip chip (
      .stb(stb), .clk(sclk), .dio(dio), .dout(), .kp(), .keys(40'b0),
`ifdef WATCHED
      .seg(seg), .grid(grid)
`else
      .seg(), .grid()
`endif
  );
  /* verilator lint_on PINCONNECTEMPTY */
`endif

`ifdef VERILATOR_TIMING
  reg clk = 0, rst = 1;
  initial forever #10 clk = !clk;
  initial begin
    #1000 rst = 0;
    #(64'd10_000_000_000) $finish;
  end
`endif
endmodule
