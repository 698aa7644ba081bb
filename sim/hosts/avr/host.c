#include "sim/hosts/avr/host.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/hosts/avr/image.h"
#include "sim/hosts/avr/locate.h"
#include "sim/hosts/link/child.h"
#include "sim/hosts/link/tools.h"
#include "waveforms/support/quantity.h"

#define DEFAULT_MCU "atmega328p"
#define DEFAULT_HZ 16e6
#define LEAST_HZ 1e3
#define MOST_HZ 1e9

static const vksim_avr_mcu *choose_mcu(const vksim_settings *settings, const vksim_avr_image *image,
                                       vksim_setup *setup, vksim_error *error) {
    const char *path = settings->sources.items[0];
    const char *name = settings->mcu ? settings->mcu : *image->mcu ? image->mcu : DEFAULT_MCU;
    const vksim_avr_mcu *mcu = vksim_avr_require_mcu(name, error);
    vksim_error ignored;
    if (!mcu && settings->mcu) {
        vksim_error_locate(error, "--mcu");
    } else if (!mcu) {
        vksim_error_locate(error, "%s", path);
        vksim_error_append(error, " If that one has the same registers, name it with --mcu");
    } else if (!vksim_avr_image_fits(image, mcu, error)) {
        vksim_error_locate(error, "%s", path);
        return NULL;
    } else if (*image->mcu && vksim_avr_require_mcu(image->mcu, &ignored) != mcu) {
        vksim_strings_addf(&setup->warnings, "%s was built for the %s, but --mcu runs it on the %s",
                           path, image->mcu, mcu->names[0]);
    }
    return mcu;
}

static bool check_frequencies(const vksim_numbers *frequencies, vksim_error *error) {
    for (size_t i = 0; i < frequencies->count; i++) {
        double hz = frequencies->values[i];
        if (hz < LEAST_HZ || hz > MOST_HZ) {
            return vksim_fail(error,
                              "--freq: %s is not between 1 kHz and 1 GHz; write it as in 16M",
                              vksim_show_quantity(hz, "Hz").text);
        }
    }
    return true;
}

static bool add_simulator(vksim_strings *command, vksim_error *error) {
    char *path = vksim_resource_path("vksim-avr");
    bool found = access(path, X_OK) == 0;
    if (found) {
        vksim_strings_add(command, path);
    } else {
        vksim_error_set(
            error,
            "AVR binaries need %s, which is built only where simavr is "
            "installed; sudo apt install libsimavr-dev libelf-dev, then build vksim again",
            path);
    }
    free(path);
    return found;
}

static vksim_host *start(const vksim_settings *settings, const vksim_avr_image *image,
                         vksim_setup *setup, vksim_error *error) {
    const char *path = settings->sources.items[0];
    const vksim_avr_mcu *mcu = choose_mcu(settings, image, setup, error);
    vksim_mcu_pin pins[VKSIM_MAX_NETS];
    vksim_child_plan plan = {.kind = VKSIM_HOST_FIRMWARE,
                             .what = "the firmware",
                             .quiet = settings->json,
                             .locate = image->is_elf ? vksim_avr_locate : NULL,
                             .symbol_file = path};
    if (!mcu || !vksim_wire_pins(mcu->family->pinout, &settings->map, setup, pins, error) ||
        !add_simulator(&plan.command, error))
        return NULL;
    double hz = settings->frequencies.count ? settings->frequencies.values[0] : DEFAULT_HZ;
    vksim_strings_addf(&setup->notes, "The MCU is an %s%s.", mcu->names[0],
                       settings->frequencies.count ? "" : " at 16 MHz");
    vksim_strings_add(&plan.command, path);
    vksim_strings_add(&plan.command, mcu->names[0]);
    vksim_strings_addf(&plan.command, "%ld", lround(hz));
    for (unsigned net = 0; net < setup->circuit.net_count; net++)
        if (pins[net].connected)
            vksim_strings_addf(&plan.command, "%c%u", pins[net].port, pins[net].bit);
        else
            vksim_strings_add(&plan.command, "-");
    return vksim_child_host(&plan);
}

vksim_host *vksim_open_avr_host(const vksim_settings *settings, vksim_setup *setup,
                                vksim_error *error) {
    if (settings->sources.count != 1) {
        vksim_error_set(error, "an AVR binary is a whole program; name one file, not %zu",
                        settings->sources.count);
        return NULL;
    }
    if (!check_frequencies(&settings->frequencies, error))
        return NULL;
    vksim_avr_image *image = vksim_avr_read_image(settings->sources.items[0], error);
    vksim_host *host = image ? start(settings, image, setup, error) : NULL;
    free(image);
    return host;
}
