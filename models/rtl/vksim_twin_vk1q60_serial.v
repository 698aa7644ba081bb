// The serial side of vksim_twin_vk1q60: START, a command, ACK, one byte, a ninth clock and STOP
// (VK1Q60 datasheet, 8 and 9).
module vksim_twin_vk1q60_serial (
    input  wire       rst,
    input  wire       clk,
    input  wire       dio_in,
    output reg        dio_low,
    output reg  [2:0] level,
    output reg        seven_segments,
    output reg        display_on,
    output reg        sleep_set,
    input  wire       sleep_clear,
    output reg        stop_set,  // the key scan has been stopped since the last tick
    input  wire       stop_clear,
    input  wire       press_set,
    output reg        press_clear,
    input  wire [1:0] row,
    output wire [7:0] row_byte,
    input  wire [7:0] key_code
);
  localparam [1:0] UNKNOWN = 2'd0, SYSTEM = 2'd1, DISPLAY = 2'd2, READ = 2'd3;
  localparam [4:0] COMMAND_END = 5'd8, BYTE_END = 5'd17, FRAME_END = 5'd18;  // in CLK rises

  reg open_set, open_clear;  // between START and STOP
  reg fresh_set, fresh_clear;  // between START and the next CLK rise
  reg [4:0] rises;
  reg [6:0] earlier_bits;
  reg [1:0] command;
  reg [1:0] address;
  reg [7:0] outgoing;
  reg [7:0] ram[0:3];

  wire       in_frame = open_set != open_clear;
  wire [4:0] position = !in_frame ? FRAME_END : fresh_set != fresh_clear ? 5'd0 : rises;
  wire [7:0] received = {earlier_bits, dio_in};
  wire       command_ends = position == COMMAND_END - 5'd1;
  wire       byte_ends = position == BYTE_END - 5'd1;
  wire [1:0] decoded = received[7:3] == 5'b01001 ? (received[0] ? READ : SYSTEM) :
                       received[7:3] == 5'b01101 && !received[0] ? DISPLAY : UNKNOWN;

  // START and STOP are edges of DAT while CLK is high, so here CLK is data and DAT a clock.
  /* verilator lint_off SYNCASYNCNET */
  always @(negedge dio_in or posedge rst)
    if (rst) {open_set, fresh_set} <= 2'b00;
    else if (clk && !dio_low) {open_set, fresh_set} <= {!open_clear, !fresh_clear};

  always @(posedge dio_in or posedge rst)
    if (rst) open_clear <= 1'b0;
    else if (clk && !dio_low) open_clear <= open_set;
  /* verilator lint_on SYNCASYNCNET */

  always @(posedge clk or posedge rst)
    if (rst) begin
      fresh_clear <= 1'b0;
      rises <= FRAME_END;
      command <= UNKNOWN;
      {level, seven_segments, display_on} <= 5'd0;
      {sleep_set, stop_set, press_clear} <= 3'b000;
    end else begin
      fresh_clear <= fresh_set;
      rises <= position == FRAME_END ? FRAME_END : position + 5'd1;
      if (command_ends) command <= decoded;
      if (command_ends && decoded == READ) press_clear <= press_set;
      if (byte_ends && command == SYSTEM) begin
        {level, seven_segments} <= received[6:3];
        sleep_set <= sleep_clear ^ received[2];
        display_on <= received[0];
        if (!received[0]) press_clear <= press_set;
        if (!received[0] && !received[2]) stop_set <= !stop_clear;
      end
    end

  always @(posedge clk) begin
    earlier_bits <= received[6:0];
    if (command_ends) {address, outgoing} <= {received[2:1], key_code};
    else if (position != COMMAND_END) outgoing <= outgoing << 1;
    if (byte_ends && command == DISPLAY) ram[address] <= received;
  end

  always @(negedge clk or posedge rst)
    if (rst) dio_low <= 1'b0;
    else if (position == COMMAND_END) dio_low <= command != UNKNOWN;
    else if (position == BYTE_END) dio_low <= command == SYSTEM || command == DISPLAY;
    else dio_low <= command == READ && position > COMMAND_END && position < BYTE_END && !outgoing[7];

  assign row_byte = ram[row];
endmodule
