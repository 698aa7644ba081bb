#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/hosts/pins/pins.h"

const vksim_pinout vksim_uno_pinout = {
    .ports = "B8C7D8",
    .arduino = "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5",
    .first_analog = 14,
    .analog_count = 6,
    .sda = "C4",
    .scl = "C5",
    .ss = "B2",
    .mosi = "B3",
    .miso = "B4",
    .sck = "B5",
};

static unsigned arduino_count(const vksim_pinout *pinout) {
    return pinout->arduino ? (unsigned)strlen(pinout->arduino) / 2 : 0;
}

static unsigned number_count(const vksim_pinout *pinout) {
    return pinout->spare_numbers ? pinout->spare_numbers : arduino_count(pinout);
}

static bool find_port_pin(const vksim_pinout *pinout, const char *text, vksim_mcu_pin *pin) {
    char port = (char)toupper((unsigned char)text[0]);
    const char *row = isupper((unsigned char)port) ? strchr(pinout->ports, port) : NULL;
    if (!row || text[1] < '0' || text[1] >= row[1])
        return false;
    *pin = (vksim_mcu_pin){true, port, -1, (unsigned)(text[1] - '0')};
    for (unsigned i = 0; i < arduino_count(pinout) && pin->number < 0; i++)
        if (pinout->arduino[2 * i] == port && pinout->arduino[2 * i + 1] == text[1])
            pin->number = (int)i;
    return true;
}

static bool find_numbered_pin(const vksim_pinout *pinout, const char *digits, unsigned first,
                              unsigned count, vksim_mcu_pin *pin) {
    if (!*digits || digits[strspn(digits, "0123456789")] || strtoul(digits, NULL, 10) >= count)
        return false;
    unsigned number = first + (unsigned)strtoul(digits, NULL, 10);
    if (number < arduino_count(pinout))
        return find_port_pin(pinout, pinout->arduino + 2 * number, pin);
    *pin = (vksim_mcu_pin){.connected = true, .number = (int)number};
    return true;
}

static bool find_pin(const vksim_pinout *pinout, const char *name, vksim_mcu_pin *pin) {
    const struct {
        const char *name, *pin;
    } functions[] = {{"SDA", pinout->sda},   {"SCL", pinout->scl},   {"SS", pinout->ss},
                     {"MOSI", pinout->mosi}, {"MISO", pinout->miso}, {"SCK", pinout->sck}};
    for (size_t i = 0; i < VKSIM_COUNT(functions); i++)
        if (functions[i].pin && strcasecmp(name, functions[i].name) == 0)
            return find_port_pin(pinout, functions[i].pin, pin);
    switch (toupper((unsigned char)name[0])) {
    case 'P': return strlen(name) == 3 && find_port_pin(pinout, name + 1, pin);
    case 'A':
        return find_numbered_pin(pinout, name + 1, pinout->first_analog, pinout->analog_count, pin);
    case 'D': return find_numbered_pin(pinout, name + 1, 0, number_count(pinout), pin);
    default: return find_numbered_pin(pinout, name, 0, number_count(pinout), pin);
    }
}

bool vksim_parse_mcu_pin(const vksim_pinout *pinout, const char *name, vksim_mcu_pin *pin,
                         vksim_error *error) {
    if (find_pin(pinout, name, pin))
        return true;
    vksim_error_set(error, "the MCU has no pin '%s'; use ", name);
    if (pinout->arduino) {
        vksim_error_append(error, "0-%u, A0-A%u, ", number_count(pinout) - 1,
                           pinout->analog_count - 1);
    }
    for (const char *row = pinout->ports; *row; row += 2)
        vksim_error_append(error, "P%c0-P%c%c%s", row[0], row[0], row[1] - 1, row[2] ? ", " : "");
    return false;
}
