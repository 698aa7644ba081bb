// A VK1Q60 as someone else might build it: a data pin in three ports, a port for each GRID, and a
// scan that starts 3000 ticks late.
module keypad_chip (
    input  wire        osc,
    input  wire        rst_n,
    input  wire        scl,
    input  wire        sda_i,
    output wire        sda_o,
    output wire        sda_oe,
    input  wire [27:0] buttons,
    output wire [ 7:0] SEG,
    output wire        GRID1, GRID2, GRID3, GRID4,
    output wire        irq
);
  reg [11:0] waited;
  wire kp;

  always @(negedge osc or negedge rst_n)
    if (!rst_n) waited <= 12'd0;
    else if (waited != 12'd3000) waited <= waited + 12'd1;

  vksim_twin_vk1q60 twin (
      .osc(osc && waited == 12'd3000), .rst(!rst_n), .clk(scl), .dio_in(sda_i), .dio_low(sda_oe),
      .keys(buttons), .seg(SEG), .grid({GRID4, GRID3, GRID2, GRID1}), .kp(kp)
  );

  assign sda_o = 1'b0;
  assign irq = !kp;
endmodule
