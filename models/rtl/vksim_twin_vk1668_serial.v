// The serial side of vksim_twin_vk1668: commands, display RAM and key reads (VK1668 datasheet, 9-11).
module vksim_twin_vk1668_serial #(
    parameter [4:0] RAM_BYTES = 5'd14,
    parameter       HAS_MODES = 1'b1,
    parameter       HAS_KEYS  = 1'b1
) (
    input  wire        rst,
    input  wire        stb,
    input  wire        clk,
    input  wire        dio_in,
    output reg         dio_low,
    output reg  [ 1:0] mode,
    output reg         display_on,
    output reg  [ 2:0] brightness,
    output reg         restart_request,  // differs from restart_done while a restart is due
    input  wire        restart_done,
    input  wire [ 2:0] row,
    output wire [15:0] row_word,
    input  wire [39:0] key_bytes
);
  localparam [1:0] COMMAND = 2'd0, WRITING = 2'd1, READING = 2'd2, IGNORING = 2'd3;
  localparam [1:0] SET_MODE = 2'b00, SET_DATA = 2'b01, SET_DISPLAY = 2'b10, SET_ADDRESS = 2'b11;

  reg [ 1:0] phase;
  reg [ 2:0] bit_count;
  reg [ 6:0] earlier_bits;
  reg        fixed_address;
  reg [ 4:0] pointer;
  reg [ 7:0] ram[0:15];
  reg [39:0] outgoing;

  wire       deselected = rst || stb;
  wire [7:0] received = {dio_in, earlier_bits};
  wire [1:0] kind = received[7:6];
  wire       reads_keys = kind == SET_DATA && received[1];
  wire       refused = kind == SET_MODE && !HAS_MODES || kind == SET_DATA && received[0] ||
                       reads_keys && !HAS_KEYS;
  wire       command_ends = bit_count == 3'd7 && phase == COMMAND;
  wire       stores = bit_count == 3'd7 && phase == WRITING && pointer < RAM_BYTES;

  // 9.1: STB high resets the interface, and a byte under way is lost.
  always @(posedge clk or posedge deselected)
    if (deselected) begin
      phase <= COMMAND;
      bit_count <= 3'd0;
    end else begin
      bit_count <= bit_count + 3'd1;
      if (command_ends) phase <= refused ? IGNORING : reads_keys ? READING : WRITING;
    end

  always @(posedge clk or posedge rst)
    if (rst) begin
      mode <= 2'd3;
      display_on <= 1'b0;
      brightness <= 3'd0;
      fixed_address <= 1'b0;
      pointer <= 5'd0;
      restart_request <= 1'b1;
    end else if (command_ends && !refused) begin
      case (kind)
        SET_MODE:
        if (received[1:0] != mode) begin
          mode <= received[1:0];
          display_on <= 1'b0;
          restart_request <= !restart_done;
        end
        SET_DATA: fixed_address <= received[2];
        SET_DISPLAY: {display_on, brightness} <= received[3:0];
        SET_ADDRESS: pointer <= {1'b0, received[3:0]};
      endcase
    end else if (stores && !fixed_address) begin
      pointer <= pointer + 5'd1;
    end

  always @(posedge clk) begin
    earlier_bits <= received[7:1];
    outgoing <= command_ends ? key_bytes : outgoing >> 1;
    if (stores) ram[pointer[3:0]] <= received;
  end

  always @(negedge clk or posedge deselected)
    if (deselected) dio_low <= 1'b0;
    else dio_low <= phase == READING && !outgoing[0];

  assign row_word = {ram[{row, 1'b1}], ram[{row, 1'b0}]};
endmodule
