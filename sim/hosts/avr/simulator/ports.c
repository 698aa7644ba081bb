/* The ports that have a pin on a net: DDR and PORT drive the board, and PIN reads it. */
#include "sim/hosts/avr/simulator/machine.h"

static bool pull_ups_work(const vksim_machine *machine) {
    const vksim_avr_family *family = machine->mcu->family;
    return !(machine->avr->data[family->pud_register] >> family->pud_bit & 1);
}

static uint8_t blend(uint8_t base, uint8_t mask, uint8_t over) {
    return (uint8_t)((base & ~mask) | (over & mask));
}

static void set_pin(const vksim_avr_port *port, unsigned bit, bool high) {
    avr_raise_irq(port->io->io.irq + bit, high); /* sets PIN, and raises the pin's interrupts */
}

void vksim_avr_sense(vksim_machine *machine) {
    uint16_t levels = machine->board->nets.levels;
    for (unsigned changed = levels ^ machine->levels; changed; changed &= changed - 1) {
        unsigned net = (unsigned)__builtin_ctz(changed), bit = machine->wires[net].bit;
        const vksim_avr_port *port = machine->wires[net].port;
        if (port) {
            bool high = levels >> net & 1;
            /* Or simavr would raise a pulled-up pin whenever a timer writes to the port. */
            port->io->external.pull_value =
                blend(port->io->external.pull_value, (uint8_t)(1U << bit), high ? 0xFF : 0);
            set_pin(port, bit, high);
        }
    }
    machine->levels = levels;
}

static vksim_drive present_drive(const vksim_machine *machine) {
    const uint8_t *data = machine->avr->data;
    unsigned output = 0, high = 0, pulled_up = 0;
    for (const vksim_avr_port *const *each = machine->wired_ports; *each; each++) {
        const vksim_avr_port *port = *each;
        uint8_t ddr = data[port->io->r_ddr], value = data[port->io->r_port];
        output |= port->nets[blend(ddr, port->direction_taken, port->direction)];
        high |= port->nets[blend(value, port->value_taken, port->value)];
        pulled_up |= port->nets[value];
    }
    vksim_drive drive = {.low = (uint16_t)(output & ~high),
                         .high = (uint16_t)(output & high),
                         .weak = (uint16_t)(pull_ups_work(machine) ? pulled_up & ~output : 0)};
    if (machine->spi.miso.net)
        vksim_avr_spi_add_drive(machine, &drive);
    return drive;
}

void vksim_avr_drive(vksim_machine *machine, vksim_cycle cycle, uint32_t site) {
    vksim_drive drive = present_drive(machine);
    if (drive.low == machine->drive.low && drive.high == machine->drive.high &&
        drive.weak == machine->drive.weak)
        return;
    machine->drive = drive;
    machine->driven_at = cycle;
    machine->levels_before = machine->levels;
    vksim_guest_drive(vksim_avr_reach(machine, 2 * cycle), drive,
                      site ? site : vksim_avr_site(machine));
    vksim_avr_sense(machine);
    vksim_avr_set_alarm(machine);
}

bool vksim_avr_sample(vksim_machine *machine, uint64_t half_cycles, uint16_t net, uint32_t site) {
    uint16_t levels = vksim_guest_sample(vksim_avr_reach(machine, half_cycles), net, site);
    vksim_avr_sense(machine);
    vksim_avr_set_alarm(machine);
    return levels & net;
}

/* A pin that is on no net follows its output or its pull-up, and otherwise keeps its level. */
static void update_open_pins(const vksim_avr_port *port) {
    const uint8_t *data = port->machine->avr->data;
    uint8_t value = data[port->io->r_port];
    unsigned held = (data[port->io->r_ddr] | value) & ~(unsigned)port->wired;
    for (unsigned changed = held & (value ^ data[port->io->r_pin]); changed;
         changed &= changed - 1) {
        unsigned bit = (unsigned)__builtin_ctz(changed);
        set_pin(port, bit, value >> bit & 1);
    }
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    vksim_avr_port *port = context;
    uint8_t changed = avr->data[address] ^ value;
    if (changed & port->wired || port == port->machine->spi.mosi.port) {
        vksim_cycle end = vksim_avr_finish_write(port->machine);
        avr->data[address] = value;
        vksim_avr_drive(port->machine, end, 0);
    }
    avr->data[address] = value;
    if (changed & ~port->wired)
        update_open_pins(port);
}

static void write_pin(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    (void)address;
    const vksim_avr_port *port = context;
    if (port->machine->mcu->family->pin_write_toggles) {
        uint8_t toggled = value & vksim_avr_bits_written(avr);
        write_register(avr, port->io->r_port, avr->data[port->io->r_port] ^ toggled, context);
    }
}

static uint8_t read_pin(avr_t *avr, avr_io_addr_t address, void *context) {
    (void)address;
    const vksim_avr_port *port = context;
    vksim_machine *machine = port->machine;
    vksim_cycle cycle = avr->cycle + vksim_avr_access_cycles(avr) - 1;
    if (machine->alarm <= cycle) {
        vksim_avr_catch_up(machine, cycle);
        vksim_avr_set_alarm(machine);
    }
    uint16_t sampled = port->nets[vksim_avr_bits_read(avr) & port->listening];
    if (sampled)
        vksim_avr_sample(machine, cycle ? 2 * cycle - 1 : 0, sampled, vksim_avr_site(machine));
    /* The synchronizer has not yet seen what the instruction just before did to the pins. */
    uint16_t levels = machine->driven_at == cycle ? machine->levels_before : machine->levels;
    uint8_t value = avr->data[port->io->r_pin] & (uint8_t)~port->wired;
    for (unsigned pins = port->wired; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        value |= (uint8_t)(levels & port->nets[1U << bit] ? 1U << bit : 0);
    }
    return value;
}

/* A timer's compare output has written to PORT, or PUD may have changed. */
static void drive_again(avr_irq_t *irq, uint32_t value, void *context) {
    (void)irq, (void)value;
    vksim_machine *machine = context;
    vksim_avr_catch_up(machine, machine->avr->cycle);
    vksim_avr_drive(machine, machine->avr->cycle, 0);
}

static void take_over(vksim_avr_port *port) {
    avr_t *avr = port->machine->avr;
    avr_ioport_t *io = port->io;
    vksim_avr_on_write(avr, io->r_port, write_register, port);
    vksim_avr_on_write(avr, io->r_ddr, write_register, port);
    vksim_avr_on_write(avr, io->r_pin, write_pin, port);
    vksim_avr_on_read(avr, io->r_pin, read_pin, port);
    io->external.pull_mask = port->wired;
    io->io.irq[IOPORT_IRQ_REG_PORT].flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    if (port->wired)
        avr_irq_register_notify(io->io.irq + IOPORT_IRQ_REG_PORT, drive_again, port->machine);
}

vksim_avr_pin vksim_avr_find_pin(vksim_machine *machine, const char *name) {
    vksim_avr_port *port = &machine->ports[name[0] - 'A'];
    uint8_t mask = (uint8_t)(1U << (name[1] - '0'));
    return (vksim_avr_pin){port, mask, port->nets[mask]};
}

void vksim_avr_take_direction(vksim_avr_pin pin, bool taken, bool output) {
    pin.port->direction_taken = blend(pin.port->direction_taken, pin.mask, taken ? 0xFF : 0);
    pin.port->direction = blend(pin.port->direction, pin.mask, output ? 0xFF : 0);
}

void vksim_avr_take_value(vksim_avr_pin pin, bool taken, bool high) {
    pin.port->value_taken = blend(pin.port->value_taken, pin.mask, taken ? 0xFF : 0);
    pin.port->value = blend(pin.port->value, pin.mask, high ? 0xFF : 0);
}

static void wire(vksim_machine *machine, unsigned net, const char *name) {
    const vksim_circuit *circuit = &machine->board->circuit;
    uint16_t clocks = vksim_circuit_nets_of(circuit, VKSIM_PIN_STB) |
                      vksim_circuit_nets_of(circuit, VKSIM_PIN_CLK);
    vksim_avr_pin pin = vksim_avr_find_pin(machine, name);
    if (!pin.port->io)
        vksim_avr_fail(machine, "simavr's %s has no port %c", machine->mcu->names[0], name[0]);
    machine->wires[net].port = pin.port;
    machine->wires[net].bit = (uint8_t)(name[1] - '0');
    for (unsigned pins = 0; pins < VKSIM_COUNT(pin.port->nets); pins++)
        pin.port->nets[pins] |= pins & pin.mask ? vksim_net_bit(net) : 0;
    pin.port->wired |= pin.mask;
    pin.port->listening |= clocks & vksim_net_bit(net) ? 0 : pin.mask;
}

void vksim_avr_ports_init(vksim_machine *machine, char *const *pin_of_net, unsigned net_count) {
    avr_t *avr = machine->avr;
    for (avr_ioport_t *io = NULL; (io = vksim_avr_find_io(avr, "port", (avr_io_t *)io));)
        machine->ports[io->name - 'A'] = (vksim_avr_port){.machine = machine, .io = io};
    for (unsigned net = 0; net < net_count; net++)
        if (pin_of_net[net][0] != '-')
            wire(machine, net, pin_of_net[net]);
    for (unsigned i = 0, wired = 0; i < VKSIM_AVR_PORTS; i++) {
        if (machine->ports[i].io)
            take_over(&machine->ports[i]);
        if (machine->ports[i].wired)
            machine->wired_ports[wired++] = &machine->ports[i];
    }
    vksim_avr_watch(avr, machine->mcu->family->pud_register, drive_again, machine);
}

void vksim_avr_ports_reset(vksim_machine *machine) {
    /* A reset clears the PIN registers, but not the levels that simavr compares changes with. */
    for (unsigned i = 0; i < VKSIM_AVR_PORTS; i++) {
        for (unsigned bit = 0; machine->ports[i].io && bit < 8; bit++) {
            machine->ports[i].io->io.irq[bit].value = 0;
            machine->ports[i].io->external.pull_value = 0;
        }
    }
    machine->levels = 0;
    vksim_avr_sense(machine);
    vksim_avr_drive(machine, machine->avr->cycle, 0);
    machine->driven_at = VKSIM_NEVER;
}
