/* vksim-avr: simavr's core and timers, with ports, an SPI and a TWI of our own that work at the
 * level of pins. simavr's SPI and TWI pass whole bytes, and its ports do not tell of reads.
 *
 * A write reaches its pin as the instruction ends. A read takes the level from half a cycle before
 * the cycle that reads, through the input synchronizer (ATmega328P datasheet, "Reading the Pin
 * Value"). */
#pragma once

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <sim_avr.h>

#include "sim/hosts/avr/image.h"
#include "sim/hosts/link/guest.h"

typedef avr_cycle_count_t vksim_cycle;
typedef struct vksim_machine vksim_machine;

enum { VKSIM_AVR_PORTS = 'L' - 'A' + 1 };

typedef struct {
    vksim_machine *machine;
    avr_ioport_t *io;   /* NULL if the MCU has no such port */
    uint8_t wired;      /* pins that are on a net */
    uint8_t listening;  /* those on a net that a chip answers on */
    uint16_t nets[256]; /* for each set of pins, the set of their nets */
    /* Where a peripheral has taken over from DDR or PORT, and with what. */
    uint8_t direction_taken, direction, value_taken, value;
} vksim_avr_port;

typedef struct {
    vksim_avr_port *port;
    uint8_t mask;
    uint16_t net; /* its bit, or 0 */
} vksim_avr_pin;

typedef struct {
    avr_spi_t *io;
    vksim_avr_pin mosi, miso, sck;
    vksim_cycle due;
    uint32_t site;
    unsigned edges; /* of SCK, so far in this byte */
    uint8_t sending, receiving, received;
    uint8_t flags_seen; /* by a read of SPSR; the next access to SPDR clears them */
    bool out;           /* MOSI's level */
} vksim_avr_spi;

typedef struct {
    avr_twi_t *io;
    vksim_avr_pin sda, scl;
    vksim_cycle due;
    uint32_t site;
    enum { VKSIM_TWI_START, VKSIM_TWI_BYTE, VKSIM_TWI_STOP } job;
    enum {
        VKSIM_TWI_SET_DATA,
        VKSIM_TWI_RELEASE_CLOCK,
        VKSIM_TWI_AWAIT_CLOCK,
        VKSIM_TWI_END_HIGH,
        VKSIM_TWI_END_START,
    } step;
    unsigned bit; /* 8 is the acknowledge */
    uint8_t shift;
    bool owns_bus, addressing, receiving, acknowledged;
} vksim_avr_twi;

struct vksim_machine {
    avr_io_t io; /* to hear of resets */
    avr_t *avr;
    const vksim_avr_mcu *mcu;
    const char *path;
    const vksim_avr_image *image;
    const vksim_board *board;
    bool was_reset;

    uint64_t half_cycle_ps, half_cycle_fraction; /* the latter in 2^-32 ps */
    vksim_ps now;                                /* the latest time that the board was given */
    vksim_ps board_due;
    vksim_cycle board_cycle; /* the first whose read would see what is due */
    vksim_cycle alarm;       /* for which simavr's timer is set */

    vksim_avr_port ports[VKSIM_AVR_PORTS];
    const vksim_avr_port *wired_ports[VKSIM_AVR_PORTS + 1]; /* ends in NULL */
    struct {
        vksim_avr_port *port;
        uint8_t bit;
    } wires[VKSIM_MAX_NETS];
    vksim_drive drive;
    uint16_t levels;        /* as the PIN registers hold them */
    uint16_t levels_before; /* the last drive */
    vksim_cycle driven_at;
    avr_extint_t *external_interrupts;
    vksim_avr_spi spi;
    vksim_avr_twi twi;
};

/* clock.c */
void vksim_avr_clock_init(vksim_machine *machine);
void vksim_avr_clock_reset(vksim_machine *machine);
/* The time of this many half cycles, or the board's time if that is later, which it becomes. */
vksim_ps vksim_avr_reach(vksim_machine *machine, uint64_t half_cycles);
/* Lets the board, the SPI and the TWI do all that falls due up to and in this cycle. */
void vksim_avr_catch_up(vksim_machine *machine, vksim_cycle cycle);
/* Call after giving the board an input, or changing when a peripheral is due. */
void vksim_avr_set_alarm(vksim_machine *machine);
/* For a register's write handler: catches up to the instruction's end, and returns that cycle. */
vksim_cycle vksim_avr_finish_write(vksim_machine *machine);

/* code.c: the instruction in progress, for a register's handler. */
unsigned vksim_avr_access_cycles(const avr_t *avr);
uint8_t vksim_avr_bits_read(const avr_t *avr);
uint8_t vksim_avr_bits_written(const avr_t *avr);
/* An address within it, or within the call to the wrapper that it is part of. Never 0. */
uint32_t vksim_avr_site(const vksim_machine *machine);
uint16_t vksim_avr_opcode(const avr_t *avr, uint32_t address);

/* ports.c. Pins are named as in "D4". */
void vksim_avr_ports_init(vksim_machine *machine, char *const *pin_of_net, unsigned net_count);
void vksim_avr_ports_reset(vksim_machine *machine);
vksim_avr_pin vksim_avr_find_pin(vksim_machine *machine, const char *name);
void vksim_avr_take_direction(vksim_avr_pin pin, bool taken, bool output);
void vksim_avr_take_value(vksim_avr_pin pin, bool taken, bool high);
/* Gives the board what the pins now do, if that has changed. */
void vksim_avr_drive(vksim_machine *machine, vksim_cycle cycle, uint32_t site);
/* Reads a net, as a sample that the chips hear of. */
bool vksim_avr_sample(vksim_machine *machine, uint64_t half_cycles, uint16_t net, uint32_t site);
/* Brings the board's levels to the PIN registers and the pins' interrupts. */
void vksim_avr_sense(vksim_machine *machine);

/* interrupts.c */
void vksim_avr_interrupts_init(vksim_machine *machine);
void vksim_avr_interrupts_reset(vksim_machine *machine);
void vksim_avr_raise_level_interrupts(vksim_machine *machine);

/* spi.c and twi.c. A step is what is due now. */
void vksim_avr_spi_init(vksim_machine *machine);
void vksim_avr_spi_reset(vksim_machine *machine);
void vksim_avr_spi_step(vksim_machine *machine);
/* Adds MOSI's drive where it reaches MISO's net through a resistor. */
void vksim_avr_spi_add_drive(const vksim_machine *machine, vksim_drive *drive);
void vksim_avr_twi_init(vksim_machine *machine);
void vksim_avr_twi_reset(vksim_machine *machine);
void vksim_avr_twi_step(vksim_machine *machine);

/* messages.c: the UARTs' output, and what simavr has to say. */
void vksim_avr_silence_simavr(void);
void vksim_avr_messages_init(vksim_machine *machine);
_Noreturn void vksim_avr_fail(vksim_machine *machine, const char *format, ...) VKSIM_PRINTF(2, 3);

/* simavr.c: ways into simavr. */
/* The next peripheral of a kind such as "spi", after `previous` unless that is NULL. */
void *vksim_avr_find_io(const avr_t *avr, const char *kind, const avr_io_t *previous);
/* Unlike simavr's own calls, these replace the handler that is there. */
void vksim_avr_on_read(avr_t *avr, avr_io_addr_t address, avr_io_read_t handler, void *context);
void vksim_avr_on_write(avr_t *avr, avr_io_addr_t address, avr_io_write_t handler, void *context);
/* Calls back after each access to a register, whatever handles it. */
void vksim_avr_watch(avr_t *avr, avr_io_addr_t address, avr_irq_notify_t callback, void *context);
