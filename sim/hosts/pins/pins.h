/* An MCU's pins by the names that --map takes (4, D4, A4, PD4, SDA), and the pin of each net. */
#pragma once

#include "sim/session/setup.h"

typedef struct {
    /* Pins are written as a port's letter and a bit: "B5". */
    const char *ports;   /* each port's letter, and its count of pins: "B8C7D8" */
    const char *arduino; /* the pins in the order of their Arduino numbers; NULL if it has none */
    unsigned first_analog, analog_count;
    const char *sda, *scl;              /* NULL without a TWI */
    const char *ss, *mosi, *miso, *sck; /* NULL without an SPI */
    unsigned spare_numbers; /* numbers below this are pins too, although they have no port */
} vksim_pinout;

extern const vksim_pinout vksim_uno_pinout;

typedef struct {
    bool connected;
    char port;  /* 'D', or 0 */
    int number; /* Arduino's, or -1 */
    unsigned bit;
} vksim_mcu_pin;

/* Ignores case. */
bool vksim_parse_mcu_pin(const vksim_pinout *pinout, const char *name, vksim_mcu_pin *pin,
                         vksim_error *error);

/* The pin of each net, from --map. A two-wire part that --map leaves out is on SDA and SCL. A DOUT
 * that it leaves out, or puts on DIO's pin, is moved onto DIO's net in the setup's circuit. KP may
 * stay unconnected. Otherwise no two nets share a pin. What was assumed is noted in the setup. */
bool vksim_wire_pins(const vksim_pinout *pinout, const vksim_pairs *map, vksim_setup *setup,
                     vksim_mcu_pin pins[VKSIM_MAX_NETS], vksim_error *error);
