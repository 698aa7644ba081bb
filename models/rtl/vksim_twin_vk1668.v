// A synthesizable twin of the three-wire drivers: the VK1668 group, the VK1620 and the VK1629B.
// It counts every oscillator tick that the C model skips, and `vksim lockstep` compares the two.
//
// CLK clocks the serial side and osc the scan. Each reads the other's registers directly, since
// synchronizers would add latency that the C model does not have: add them before building hardware.
module vksim_twin_vk1668 #(
    parameter [63:0] PART = "VK1668"  // or "VK1620", "VK1629B"
) (
    input  wire        osc,      // 512 kHz; the first rise after reset is tick 0
    input  wire        rst,      // power-on reset
    input  wire        stb,
    input  wire        clk,
    input  wire        dio_in,   // the level on the line
    output wire        dio_low,  // 1 turns the open-drain transistor on
    input  wire [ 3:0] k,        // K0-K3
    output wire [15:0] seg,      // bit n-1 is 1 while SEGn is driven
    output wire [ 7:0] grid      // bit n-1 is 0 while GRIDn is active
);
  localparam IS_1620 = PART == "VK1620";
  localparam IS_1629B = PART == "VK1629B";

  // Section 7.2 of each datasheet. SEG_MASKS holds modes 3, 2, 1 and 0.
  localparam [4:0] RAM_BYTES = IS_1620 ? 5'd12 : IS_1629B ? 5'd16 : 5'd14;
  localparam [3:0] GRID_PINS = IS_1620 ? 4'd6 : IS_1629B ? 4'd8 : 4'd7;
  localparam [63:0] SEG_MASKS = IS_1620  ? 64'h00FF_00FF_10FF_30FF :
                                IS_1629B ? 64'h3FFF_3FFF_3FFF_3FFF : 64'h03FF_0BFF_1BFF_3BFF;
  localparam HAS_MODES = !IS_1629B;
  localparam [4:0] KS_LINES = IS_1620 ? 5'd0 : IS_1629B ? 5'd8 : 5'd10;

  wire [ 1:0] mode;
  wire        display_on;
  wire [ 2:0] brightness;
  wire        restart_request, restart_done;
  wire [ 2:0] row;
  wire [15:0] row_word;
  wire [39:0] key_lines;

  // Section 8.1: a byte carries two KS lines, the odd one in its low field.
  wire [39:0] key_bytes;
  genvar i;
  generate
    for (i = 0; i < 5; i = i + 1) begin : pack
      wire [3:0] odd = key_lines[8*i+:4], even = key_lines[8*i+4+:4];
      wire unused_k3 = odd[3] | even[3];
      assign key_bytes[8*i+:8] = IS_1629B ? {even[0], even[1], 2'b00, odd[0], odd[1], 2'b00}
                                          : {3'b000, even[2:1], 1'b0, odd[2:1]};
    end
  endgenerate

  vksim_twin_vk1668_serial #(
      .RAM_BYTES(RAM_BYTES),
      .HAS_MODES(HAS_MODES),
      .HAS_KEYS (KS_LINES != 0)
  ) serial (
      .rst(rst), .stb(stb), .clk(clk), .dio_in(dio_in), .dio_low(dio_low),
      .mode(mode), .display_on(display_on), .brightness(brightness),
      .restart_request(restart_request), .restart_done(restart_done),
      .row(row), .row_word(row_word), .key_bytes(key_bytes)
  );

  // The VK1620 wakes up scanning seven grids, and has pins and RAM for six.
  wire has_pin = {1'b0, row} < GRID_PINS;

  vksim_twin_vk1668_scan #(
      .KS_LINES(KS_LINES)
  ) scan (
      .osc(osc), .rst(rst),
      .grids(HAS_MODES ? 4'd4 + {2'b00, mode} : GRID_PINS),
      .display_on(display_on && has_pin), .brightness(brightness),
      .restart_request(restart_request), .restart_done(restart_done),
      .row(row), .row_word(row_word & SEG_MASKS[16*mode+:16]),
      .k(k), .key_lines(key_lines), .seg(seg), .grid(grid)
  );
endmodule
