// The key scan of vksim_twin_vk1q60: a sample every 40 ms, taken when two in a row agree
// (VK1Q60 datasheet, 7.3 and 11.3).
module vksim_twin_vk1q60_keys (
    input  wire        osc,
    input  wire        rst,
    input  wire [27:0] keys,
    input  wire        display_on,
    input  wire        sleep_set,
    output reg         sleep_clear,
    input  wire        stop_set,
    output reg         stop_clear,
    output reg         press_set,
    input  wire        press_clear,
    output wire [ 7:0] code
);
  localparam [12:0] PERIOD = 13'd5120;
  localparam [27:0] WAKING_KEYS = 28'h000FFFF;  // KS1-KS4

  function [4:0] lowest(input [27:0] held);
    integer i;
    begin
      lowest = 5'd0;
      for (i = 27; i >= 0; i = i - 1) if (held[i]) lowest = i[4:0];
    end
  endfunction

  reg  [12:0] tick;
  reg  [27:0] kept;
  reg  [ 4:0] reported;
  reg         down;

  wire        asleep = sleep_set != sleep_clear;
  wire [27:0] sample = asleep ? keys & WAKING_KEYS : keys;
  wire [27:0] previous = stop_set != stop_clear ? 28'd0 : kept;

  assign code = {1'b0, down, reported[4:2], 1'b1, reported[1:0]};

  always @(posedge osc or posedge rst)
    if (rst) begin
      tick <= 13'd0;
      kept <= 28'd0;
      {down, reported} <= {1'b0, 3'd5, 2'd2};  // reads as 2E
      {sleep_clear, stop_clear, press_set} <= 3'b000;
    end else begin
      tick <= tick == PERIOD - 13'd1 ? 13'd0 : tick + 13'd1;
      stop_clear <= stop_set;
      kept <= previous;
      if (!display_on && !asleep) begin
        kept <= 28'd0;
      end else if (tick == 13'd0) begin
        kept <= sample;
        if (sample == previous && !(down && sample[reported])) begin
          down <= sample != 28'd0;
          if (sample != 28'd0) begin
            reported <= lowest(sample);
            press_set <= !press_clear;
            sleep_clear <= sleep_set;
            if (!display_on) kept <= 28'd0;  // awake and dark, the scan stops at once
          end
        end
      end
    end
endmodule
