/* A lone chip that nobody watches skips most of the work for an edge. Whatever the traffic, it must
 * end up as a watched one does, which the other suites hold to the datasheets. */
#include "tests/models/any_input.h"
#include "tests/support/testing.h"

enum { FRAMES = 300, MOST_BYTES = 6, MOST_INPUTS = 512, HOST_KINDS = 3 };

typedef struct {
    uint64_t random;
    const vksim_placement *chip;
    vksim_ps now, pace;
    uint16_t low;
    vksim_input inputs[MOST_INPUTS];
    size_t count;
} traffic;

static bool one_in(traffic *bus, uint64_t odds) {
    return random_below(&bus->random, odds) == 0;
}

/* Now and then a change comes early enough to break a limit, or together with the one before. */
static void set(traffic *bus, vksim_pin pin, bool level) {
    uint16_t net = vksim_net_bit(bus->chip->nets[pin]);
    bus->low = level ? bus->low & (uint16_t)~net : bus->low | net;
    vksim_ps early = bus->pace >> random_below(&bus->random, 8);
    if (bus->count && one_in(bus, 30))
        bus->count--;
    else
        bus->now += one_in(bus, 12) ? early : bus->pace + random_below(&bus->random, bus->pace);
    bus->inputs[bus->count++] = (vksim_input){
        bus->now, .drive = {.low = bus->low, .high = one_in(bus, 40) ? net & ~bus->low : 0},
        .site = (uint32_t)random_next(&bus->random)};
}

static void add_byte(traffic *bus, unsigned byte) {
    const vksim_bus *kind = bus->chip->part->bus;
    for (unsigned bit = 0; bit < 8U + kind->acknowledges; bit++) {
        set(bus, VKSIM_PIN_CLK, false);
        set(bus, VKSIM_PIN_DIO, bit == 8 || (byte >> (kind->i2c_like ? 7 - bit : bit) & 1));
        set(bus, VKSIM_PIN_CLK, true);
        if (one_in(bus, 60)) /* a stray change inside a byte */
            set(bus, (vksim_pin)random_below(&bus->random, VKSIM_PIN_DIO + 1), one_in(bus, 2));
    }
}

static void add_frame(traffic *bus) {
    static const uint8_t commands[] = {0x03, 0x40, 0x42, 0x48, 0x4F, 0x68, 0x8F, 0xC0};
    vksim_pin framing = bus->chip->part->bus->has_stb ? VKSIM_PIN_STB : VKSIM_PIN_DIO;
    set(bus, framing, false);
    add_byte(bus, commands[random_below(&bus->random, sizeof commands)]);
    for (uint64_t left = random_below(&bus->random, MOST_BYTES); left > 0; left--)
        add_byte(bus, (uint8_t)random_next(&bus->random));
    if (framing == VKSIM_PIN_DIO) {
        set(bus, VKSIM_PIN_CLK, false);
        set(bus, VKSIM_PIN_DIO, false);
        set(bus, VKSIM_PIN_CLK, true);
    }
    set(bus, framing, true);
}

static void ignore_event(void *context, const vksim_board *board, const vksim_event *event) {
    (void)context, (void)board, (void)event;
}

static void compare_boards(const vksim_part *part, unsigned variant) {
    static vksim_board watched, unwatched;
    vksim_circuit circuit;
    vksim_circuit_for_part(&circuit, part);
    vksim_board_options options = {.host = variant % HOST_KINDS,
                                   .sample_period = variant == HOST_KINDS ? VKSIM_NS : 0};
    vksim_board_init(&unwatched, &circuit, &options);
    watched = unwatched;
    watched.observer = ignore_event;
    traffic bus = {.random = variant + 1, .chip = &circuit.chips[0]};
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        bus.pace = (FRAMES - frame) * 10 * VKSIM_NS; /* from within every limit to beyond most */
        bus.count = 0;
        add_frame(&bus);
        for (size_t done = 0, batch = 0; done < bus.count; done += batch) {
            batch = 1 + random_below(&bus.random, bus.count - done);
            vksim_board_apply(&watched, bus.inputs + done, batch);
            vksim_board_apply(&unwatched, bus.inputs + done, batch);
            require_same_boards(&watched, &unwatched);
        }
    }
    ck_assert_uint_gt(unwatched.chips[0].transactions, FRAMES / 4);
    ck_assert_uint_gt(unwatched.findings[0][part->bus->setup_rule].count, 0);
}

START_TEST(the_short_way_leads_to_the_same_place) {
    for (unsigned variant = 0; variant <= HOST_KINDS; variant++)
        compare_boards(&vksim_parts[_i], variant);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_short_way_leads_to_the_same_place, 0, (int)vksim_part_count);
}
