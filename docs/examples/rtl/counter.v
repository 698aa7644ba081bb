// A four-digit counter on a VK1668: K1/KS1 counts up, and K2/KS1 clears.
// Every 2 ms it writes the whole display and reads the keys, at 500 kHz.
`timescale 1ns / 1ps

module counter #(
    parameter integer CLOCK_HZ  = 50_000_000,
    parameter integer STROBE_NS = 2000         // STB high between frames; the chip needs 1000
) (
    input  wire clk,
    input  wire rst,
    output reg  vk_stb = 1,
    output reg  vk_clk = 1,
    inout  wire vk_dio
);
  localparam integer MICROSECOND = (CLOCK_HZ + 999_999) / 1_000_000;
  localparam integer STROBE = (MICROSECOND * STROBE_NS + 999) / 1000;

  reg [15:0] count;  // a decimal digit to each four bits

  function [7:0] segments(input [3:0] digit);
    case (digit)
      0: segments = 8'h3F;
      1: segments = 8'h06;
      2: segments = 8'h5B;
      3: segments = 8'h4F;
      4: segments = 8'h66;
      5: segments = 8'h6D;
      6: segments = 8'h7D;
      7: segments = 8'h07;
      8: segments = 8'h7F;
      default: segments = 8'h6F;
    endcase
  endfunction

  function [15:0] plus_one(input [15:0] digits);
    integer i;
    begin
      plus_one = digits + 1;
      for (i = 0; i < 16; i = i + 4)
        if (plus_one[i+:4] == 10) plus_one = plus_one + (16'd6 << i);
    end
  endfunction

  // A refresh is 18 bytes in five frames. Step 13 is the first key byte.
  localparam [4:0] FIRST_KEYS = 13, LAST_STEP = 17;

  function [7:0] byte_at(input [4:0] at);
    case (at)
      0: byte_at = 8'h00;  // four grids
      1: byte_at = 8'h40;  // write, and step the address
      2: byte_at = 8'hC0;  // from address 0, two bytes to a grid
      3: byte_at = segments(count[15:12]);
      5: byte_at = segments(count[11:8]);
      7: byte_at = segments(count[7:4]);
      9: byte_at = segments(count[3:0]);
      11: byte_at = 8'h8F;  // display on, full brightness
      12: byte_at = 8'h42;  // read keys
      default: byte_at = 8'h00;
    endcase
  endfunction

  function ends_frame(input [4:0] at);
    ends_frame = at == 0 || at == 1 || at == 10 || at == 11 || at == LAST_STEP;
  endfunction

  localparam [2:0] LOAD = 0, FALL = 1, RISE = 2, NEXT = 3, CLOSE = 4;

  reg     [2:0] state;
  integer       pause;  // clock cycles until the state is acted on
  reg     [4:0] step;
  reg     [2:0] bits;
  reg     [7:0] shift;
  reg dio_out = 1, dio_oe = 0, was_down;

  assign vk_dio = dio_oe ? dio_out : 1'bz;

  always @(posedge clk)
    if (rst) begin
      {vk_stb, vk_clk, dio_oe} <= 3'b110;
      {count, step, bits, was_down} <= 0;
      state <= LOAD;
      pause <= STROBE;
    end else if (pause != 0) begin
      pause <= pause - 1;
    end else begin
      pause <= MICROSECOND - 1;
      case (state)
        LOAD: begin
          vk_stb <= 0;
          dio_oe <= step < FIRST_KEYS;
          shift  <= byte_at(step);
          state  <= FALL;
        end
        FALL: begin
          vk_clk  <= 0;
          dio_out <= shift[0];
          state   <= RISE;
        end
        RISE: begin
          vk_clk <= 1;
          shift  <= {vk_dio, shift[7:1]};
          bits   <= bits + 1;
          state  <= bits == 7 ? NEXT : FALL;
        end
        NEXT: begin
          if (step == FIRST_KEYS) begin
            was_down <= shift[0];
            if (shift[1]) count <= 0;
            else if (shift[0] && !was_down) count <= plus_one(count);
          end
          step  <= step == LAST_STEP ? 0 : step + 1;
          state <= ends_frame(step) ? CLOSE : LOAD;
        end
        default: begin
          vk_stb <= 1;
          pause  <= (step == 0 ? 1650 * MICROSECOND : STROBE) - 1;
          state  <= LOAD;
        end
      endcase
    end
endmodule
