// The example's counter amid things that can pass for a driver's bus by chance: counters, whose
// bits repeat one pattern, and SPI masters that send noise.
`timescale 1ns / 1ps

module noisy_spi #(
    parameter integer DIVIDER = 2
) (
    input wire clk
);
  reg cs = 1, sck = 0;
  reg [7:0] ticks = 0;
  reg [5:0] step = 0;
  reg [15:0] noise = DIVIDER * 7919;

  always @(posedge clk) begin
    ticks <= ticks == DIVIDER ? 0 : ticks + 1;
    if (ticks == DIVIDER) begin
      step <= step + 1;
      cs <= step < 2 || step >= 38;
      if (step >= 4 && step < 36) sck <= !sck;
      if (sck) noise <= {noise[14:0], noise[15] ^ noise[13] ^ noise[12] ^ noise[10]};
    end
  end
endmodule

module divider #(
    parameter integer LAST = 20
) (
    input wire clk
);
  reg [7:0] count = 0;
  wire stb = count == 1;

  always @(posedge clk) count <= count == LAST ? 0 : count + 1;
endmodule

module crowd;
  reg clk = 0, rst = 1;
  wire p, q;
  tri1 r;

  counter #(.CLOCK_HZ(2_000_000)) host (clk, rst, p, q, r);

  genvar i;
  for (i = 0; i < 40; i = i + 1) begin : dividers
    divider #(20 + 3 * i) one (clk);
  end
  for (i = 0; i < 8; i = i + 1) begin : masters
    noisy_spi #(2 + i) one (clk);
  end

  always #250 clk = !clk;

  initial begin
    $dumpfile("t.vcd");
    $dumpvars;
    #2000 rst = 0;
    #3_000_000 $finish;
  end
endmodule
