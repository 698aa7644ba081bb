#include <ctype.h>

#include "sim/hosts/pins/pins.h"

static bool same_pin(vksim_mcu_pin a, vksim_mcu_pin b) {
    return a.connected && b.connected && a.number == b.number && a.port == b.port && a.bit == b.bit;
}

static void assume_twi_pins(const vksim_pinout *pinout, vksim_setup *setup, const char **names) {
    for (unsigned i = 0; i < setup->circuit.chip_count && pinout->sda; i++) {
        const vksim_placement *chip = &setup->circuit.chips[i];
        unsigned clk = chip->nets[VKSIM_PIN_CLK], dio = chip->nets[VKSIM_PIN_DIO];
        if (!chip->part->bus->has_stb && !names[clk] && !names[dio]) {
            names[clk] = "SCL";
            names[dio] = "SDA";
            vksim_strings_addf(&setup->notes, "%s is taken to be on SCL (P%s) and %s on SDA (P%s).",
                               setup->circuit.nets[clk].name, pinout->scl,
                               setup->circuit.nets[dio].name, pinout->sda);
            return;
        }
    }
}

static void tie_outputs(vksim_setup *setup, vksim_mcu_pin *pins) {
    vksim_circuit *circuit = &setup->circuit;
    uint16_t inputs = vksim_circuit_input_nets(circuit), tied = 0;
    for (unsigned i = 0; i < circuit->chip_count; i++) {
        uint8_t *nets = circuit->chips[i].nets;
        unsigned dout = nets[VKSIM_PIN_DOUT], dio = nets[VKSIM_PIN_DIO];
        if (dout == VKSIM_NO_NET || inputs & vksim_net_bit(dout))
            continue;
        if (!pins[dout].connected) {
            vksim_strings_addf(&setup->notes, "%s has no pin of its own, so it is tied to %s.",
                               circuit->nets[dout].name, circuit->nets[dio].name);
        }
        if (!pins[dout].connected || same_pin(pins[dout], pins[dio])) {
            nets[VKSIM_PIN_DOUT] = (uint8_t)dio;
            tied |= vksim_net_bit(dout);
        }
    }
    for (unsigned net = 0; net < circuit->net_count; net++)
        pins[net].connected &= !(tied & vksim_net_bit(net));
}

static bool refuse_unmapped(const vksim_pinout *pinout, const vksim_circuit *circuit, unsigned net,
                            vksim_error *error) {
    vksim_error_set(error, "which pin of the MCU is %s on? Name each, as in --map ",
                    circuit->nets[net].name);
    unsigned listed = 0;
    for (unsigned i = 0; i < circuit->net_count; i++) {
        if (vksim_circuit_input_nets(circuit) & vksim_net_bit(i)) {
            vksim_error_append(error, "%s", listed ? "," : "");
            for (const char *c = circuit->nets[i].name; *c; c++)
                vksim_error_append(error, "%c", tolower((unsigned char)*c));
            vksim_error_append(error, "=%s%u", pinout->arduino ? "" : "PB", 2 + listed++);
        }
    }
    return false;
}

bool vksim_wire_pins(const vksim_pinout *pinout, const vksim_pairs *map, vksim_setup *setup,
                     vksim_mcu_pin pins[VKSIM_MAX_NETS], vksim_error *error) {
    const vksim_circuit *circuit = &setup->circuit;
    const char *names[VKSIM_MAX_NETS] = {0};
    if (!vksim_map_nets(map, circuit, names, error))
        return false;
    assume_twi_pins(pinout, setup, names);
    for (unsigned net = 0; net < VKSIM_MAX_NETS; net++) {
        pins[net] = (vksim_mcu_pin){.number = -1};
        if (names[net] && !vksim_parse_mcu_pin(pinout, names[net], &pins[net], error)) {
            vksim_error_locate(error, "--map, %s", circuit->nets[net].name);
            return false;
        }
        if (!names[net] && vksim_circuit_input_nets(circuit) & vksim_net_bit(net))
            return refuse_unmapped(pinout, circuit, net, error);
    }
    tie_outputs(setup, pins);
    for (unsigned net = 0; net < circuit->net_count; net++) {
        for (unsigned other = 0; other < net; other++) {
            if (same_pin(pins[net], pins[other])) {
                return vksim_fail(
                    error, "--map: %s (%s) and %s (%s) are on one pin; give each its own",
                    circuit->nets[other].name, names[other], circuit->nets[net].name, names[net]);
            }
        }
    }
    return true;
}
