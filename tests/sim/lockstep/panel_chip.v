// A VK1668 as someone else might build it: other names and polarities, an inout, vectors without
// holes, a clock of 2.048 MHz, a scan that starts late, and outputs that pass two more registers.
module panel_chip #(
    parameter LATE_TICKS = 0
) (
    input  wire        sys_clk,
    input  wire        por_n,
    input  wire        cs_n,
    input  wire        sck,
    inout  wire        sda,
    input  wire        enable,
    input  wire        scan_test,
    input  wire [ 2:1] sense,
    output reg  [12:0] anodes,
    output reg  [ 7:1] digit_on
);
  reg [ 1:0] divider;
  reg [15:0] waited;
  reg [19:0] stage;
  wire pull;
  wire [15:0] seg;
  wire [7:0] grid;

  always @(posedge sys_clk or negedge por_n)
    if (!por_n) begin
      divider <= 2'd1;
      waited  <= 16'd0;
    end else begin
      divider <= divider + 2'd1;
      if (divider == 2'd0 && waited != LATE_TICKS) waited <= waited + 16'd1;
    end

  wire osc = divider[1] && waited == LATE_TICKS;

  vksim_twin_vk1668 twin (
      .osc(osc), .rst(!por_n), .stb(cs_n || !enable), .clk(sck), .dio_in(sda), .dio_low(pull),
      .k({1'b0, sense, 1'b0}), .seg(seg), .grid(grid)
  );

  assign sda = pull ? 1'b0 : 1'bz;

  always @(posedge osc) {anodes, digit_on, stage} <= {stage, seg[13:11], seg[9:0], ~grid[6:0]};
endmodule
