#include "sim/hosts/avr/mcus.h"

#include <strings.h>

#include "waveforms/support/suggest.h"

#define MEGA16_BUSES .sda = "C1", .scl = "C0", .ss = "B4", .mosi = "B5", .miso = "B6", .sck = "B7"
#define MEGA128_BUSES .sda = "D1", .scl = "D0", .ss = "B0", .mosi = "B2", .miso = "B3", .sck = "B1"

static const vksim_pinout mega16_pins = {.ports = "A8B8C8D8", MEGA16_BUSES};
static const vksim_pinout mega128_pins = {.ports = "A8B8C8D8E8F8G5", MEGA128_BUSES};
static const vksim_pinout mega1281_pins = {.ports = "A8B8C8D8E8F8G6", MEGA128_BUSES};
static const vksim_pinout arduino_mega_pins = {
    .ports = "A8B8C8D8E8F8G6H8J8K8L8",
    .arduino = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0"
               "D7G2G1G0L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
    .first_analog = 54,
    .analog_count = 16,
    MEGA128_BUSES,
};
static const vksim_pinout leonardo_pins = {
    .ports = "B8C8D8E7F8",
    .arduino = "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0F7F6F5F4F1F0D4D7B4B5B6D6D5",
    .first_analog = 18,
    .analog_count = 12,
    MEGA128_BUSES,
};
static const vksim_pinout tiny85_pins = {.ports = "B6"};
static const vksim_pinout tiny84_pins = {.ports = "A8B4"};
static const vksim_pinout tiny2313_pins = {.ports = "A3B8D7"};

/* Addresses in data space. */
enum { MCUCR = 0x55, SFIOR = 0x50, MEGA128_SFIOR = 0x40 };

static const vksim_avr_family mega8 = {&vksim_uno_pinout, SFIOR, 2, false};
static const vksim_avr_family mega16 = {&mega16_pins, SFIOR, 2, false};
static const vksim_avr_family mega128 = {&mega128_pins, MEGA128_SFIOR, 2, false};
static const vksim_avr_family mega328 = {&vksim_uno_pinout, MCUCR, 4, true};
static const vksim_avr_family mega644 = {&mega16_pins, MCUCR, 4, true};
static const vksim_avr_family mega1281 = {&mega1281_pins, MCUCR, 4, true};
static const vksim_avr_family mega2560 = {&arduino_mega_pins, MCUCR, 4, true};
static const vksim_avr_family mega32u4 = {&leonardo_pins, MCUCR, 4, true};
static const vksim_avr_family tiny85 = {&tiny85_pins, MCUCR, 6, true};
static const vksim_avr_family tiny84 = {&tiny84_pins, MCUCR, 6, true};
static const vksim_avr_family tiny2313 = {&tiny2313_pins, MCUCR, 7, true};

const vksim_avr_mcu vksim_avr_mcus[] = {
    {{"atmega328p", "atmega328"}, 32, 1024, &mega328},
    {{"atmega168", "atmega168a", "atmega168p", "atmega168pa"}, 16, 512, &mega328},
    {{"atmega88", "atmega88a", "atmega88p", "atmega88pa"}, 8, 512, &mega328},
    {{"atmega48", "atmega48a", "atmega48p", "atmega48pa"}, 4, 256, &mega328},
    {{"atmega8", "atmega8a"}, 8, 512, &mega8},
    {{"atmega16", "atmega16a"}, 16, 512, &mega16},
    {{"atmega32", "atmega32a"}, 32, 1024, &mega16},
    {{"atmega164p", "atmega164a", "atmega164pa"}, 16, 512, &mega644},
    {{"atmega324pa", "atmega324a", "atmega324p"}, 32, 1024, &mega644},
    {{"atmega644", "atmega644a", "atmega644p", "atmega644pa"}, 64, 2048, &mega644},
    {{"atmega1284p", "atmega1284"}, 128, 4096, &mega644},
    {{"atmega128", "atmega128a"}, 128, 4096, &mega128},
    {{"atmega1281"}, 128, 4096, &mega1281},
    {{"atmega1280"}, 128, 4096, &mega2560},
    {{"atmega2560"}, 256, 4096, &mega2560},
    {{"atmega32u4"}, 32, 1024, &mega32u4},
    {{"attiny13", "attiny13a"}, 1, 64, &tiny85},
    {{"attiny25"}, 2, 128, &tiny85},
    {{"attiny45"}, 4, 256, &tiny85},
    {{"attiny85"}, 8, 512, &tiny85},
    {{"attiny24", "attiny24a"}, 2, 128, &tiny84},
    {{"attiny44", "attiny44a"}, 4, 256, &tiny84},
    {{"attiny84", "attiny84a"}, 8, 512, &tiny84},
    {{"attiny2313"}, 2, 128, &tiny2313},
    {{"attiny2313a"}, 2, 128, &tiny2313},
    {{"attiny4313"}, 4, 256, &tiny2313},
};
const size_t vksim_avr_mcu_count = VKSIM_COUNT(vksim_avr_mcus);

const vksim_avr_mcu *vksim_avr_require_mcu(const char *name, vksim_error *error) {
    vksim_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < vksim_avr_mcu_count; i++) {
        for (const char *const *known = vksim_avr_mcus[i].names; *known; known++) {
            if (strcasecmp(name, *known) == 0)
                return &vksim_avr_mcus[i];
            vksim_suggest(&suggestion, *known);
        }
    }
    vksim_error_set(error, "'%s' is not an MCU that can be simulated", name);
    vksim_suggestion_append(&suggestion, error);
    return NULL;
}
