// The scan of vksim_twin_vk1668: a slot of 256 ticks for each GRID, then one for the keys. Two such
// frames make a key scan (VK1668 datasheet, 8.2).
module vksim_twin_vk1668_scan #(
    parameter [4:0] KS_LINES = 5'd10
) (
    input  wire        osc,
    input  wire        rst,
    input  wire [ 3:0] grids,
    input  wire        display_on,
    input  wire [ 2:0] brightness,
    input  wire        restart_request,
    output reg         restart_done,
    output wire [ 2:0] row,
    input  wire [15:0] row_word,
    input  wire [ 3:0] k,
    output reg  [39:0] key_lines,  // K0-K3 for each KS line, as of the last whole key scan
    output reg  [15:0] seg,
    output reg  [ 7:0] grid
);
  // 10.4: the pulse width, in sixteenths of a slot.
  function [3:0] sixteenths(input [2:0] level);
    case (level)
      3'd0: sixteenths = 4'd1;
      3'd1: sixteenths = 4'd2;
      3'd2: sixteenths = 4'd4;
      3'd3: sixteenths = 4'd10;
      3'd4: sixteenths = 4'd11;
      3'd5: sixteenths = 4'd12;
      3'd6: sixteenths = 4'd13;
      3'd7: sixteenths = 4'd14;
    endcase
  endfunction

  reg  [ 7:0] next_tick;
  reg  [ 3:0] next_slot;
  reg         next_frame;
  reg  [15:0] word;
  reg  [ 3:0] width;  // 0 in a dark slot
  reg  [39:0] gathered;
  integer     i;

  // Where the coming rise of osc stands in the scan.
  wire        restart = restart_request != restart_done;
  wire [ 7:0] tick = restart ? 8'd0 : next_tick;
  wire [ 3:0] slot = restart ? 4'd0 : next_slot;
  wire        frame = restart ? 1'b0 : next_frame;

  wire        key_slot = slot == grids;
  wire [ 3:0] line = {frame, tick[7:5]};
  wire        key_pulse = key_slot && {1'b0, line} + 5'd1 <= KS_LINES;
  wire        sampling = key_pulse && tick[4:0] == 5'd31;
  wire        lit = tick[7:4] != 4'd0 && tick[7:4] <= width;

  assign row = slot[2:0];

  always @(posedge osc or posedge rst)
    if (rst) begin
      restart_done <= 1'b0;
      {next_frame, next_slot, next_tick} <= 13'd0;
      {word, width} <= 20'd0;
      {gathered, key_lines} <= 80'd0;
      seg <= 16'h0000;
      grid <= 8'hFF;
    end else begin
      restart_done <= restart_request;
      next_tick <= tick + 8'd1;
      next_slot <= tick != 8'd255 ? slot : key_slot ? 4'd0 : slot + 4'd1;
      next_frame <= frame ^ (tick == 8'd255 && key_slot);

      if (tick == 8'd0) begin
        word  <= row_word;
        width <= display_on && !key_slot ? sixteenths(brightness) : 4'd0;
      end
      seg  <= key_pulse ? 16'd1 << line : lit ? word : 16'h0000;
      grid <= lit ? ~(8'd1 << row) : 8'hFF;

      for (i = 0; i < 10; i = i + 1)
        if (sampling && line == i[3:0]) gathered[4*i+:4] <= k;
      if (!restart && !frame && slot == 4'd0 && tick == 8'd0) key_lines <= gathered;
    end
endmodule
