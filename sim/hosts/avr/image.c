#include "sim/hosts/avr/image.h"

#include <elf.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "waveforms/support/output_file.h"

enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000, SPACES_END = 0x860000 };

static bool store(uint8_t *memory, uint32_t size, uint32_t *used, uint32_t address,
                  const uint8_t *bytes, uint32_t count, vksim_error *error) {
    for (uint32_t i = 0; i < count && address + i < size; i++) {
        if (memory[address + i] != 0xFF && memory[address + i] != bytes[i]) {
            return vksim_fail(error,
                              "address 0x%X is given two different values; build the file again",
                              address + i);
        }
        memory[address + i] = bytes[i];
    }
    *used = address + count > *used ? address + count : *used;
    return true;
}

bool vksim_avr_image_store(vksim_avr_image *image, uint32_t address, const uint8_t *bytes,
                           uint32_t count, vksim_error *error) {
    if (count == 0)
        return true;
    if (address >= SPACES_END) {
        return vksim_fail(error,
                          "no AVR has memory at 0x%08X, so this is for another processor; "
                          "run its C source instead",
                          address);
    }
    if (address < RAM_BASE) {
        image->has_reset_vector |= address == 0;
        return store(image->flash, sizeof image->flash, &image->flash_used, address, bytes, count,
                     error);
    }
    if (address >= EEPROM_BASE && address < FUSE_BASE) {
        return store(image->eeprom, sizeof image->eeprom, &image->eeprom_used,
                     address - EEPROM_BASE, bytes, count, error);
    }
    return true; /* fuses, lock bits and the signature */
}

bool vksim_avr_is_wrapper(const char *symbol) {
    static const char *const names[] = {"digitalWrite",     "digitalRead",    "pinMode",
                                        "shiftOut",         "shiftIn",        "vksim_gpio_mode",
                                        "vksim_gpio_write", "vksim_gpio_read"};
    size_t length = strcspn(symbol, "."); /* as in digitalWrite.constprop.3 */
    for (size_t i = 0; i < VKSIM_COUNT(names); i++)
        if (strlen(names[i]) == length && strncmp(symbol, names[i], length) == 0)
            return true;
    return false;
}

static uint8_t *read_whole(const char *path, size_t *size, vksim_error *error) {
    struct stat status;
    FILE *file = NULL;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        vksim_error_set(error, "is not a plain file; name the .elf or .hex that the build made");
    } else if (!(file = fopen(path, "rb"))) {
        vksim_error_set(error, "cannot be read: %s", strerror(errno));
    } else if (status.st_size > VKSIM_AVR_MAX_FILE) {
        vksim_error_set(error, "is larger than the %d MiB that an AVR binary may be; strip it",
                        VKSIM_AVR_MAX_FILE >> 20);
    } else if (status.st_size == 0) {
        vksim_error_set(error, "is empty; build it again");
    } else {
        uint8_t *bytes = vksim_alloc((size_t)status.st_size + SELFMAG, 1);
        *size = fread(bytes, 1, (size_t)status.st_size, file);
        fclose(file);
        return bytes;
    }
    if (file)
        fclose(file);
    return NULL;
}

static bool is_named_elf(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".elf") == 0;
}

static bool fill_image(vksim_avr_image *image, const char *path, vksim_error *error) {
    size_t size = 0;
    uint8_t *bytes = read_whole(path, &size, error);
    bool is_hex =
        bytes && memcmp(bytes, ELFMAG, SELFMAG) != 0 && (bytes[0] == ':' || !is_named_elf(path));
    bool ok = bytes && (is_hex || vksim_avr_parse_elf(image, bytes, size, error));
    free(bytes);
    if (is_hex && !vksim_avr_read_hex(image, path, error))
        return false;
    if (ok && !image->has_reset_vector) {
        ok = vksim_fail(error, "holds no code at address 0, where an AVR starts; name the "
                               "application, not a bootloader");
    }
    if (!ok)
        vksim_error_locate(error, "%s", path);
    return ok;
}

vksim_avr_image *vksim_avr_read_image(const char *path, vksim_error *error) {
    vksim_avr_image *image = vksim_alloc(1, sizeof *image);
    memset(image->flash, 0xFF, sizeof image->flash);
    memset(image->eeprom, 0xFF, sizeof image->eeprom);
    vksim_output_protect(path);
    if (!fill_image(image, path, error)) {
        free(image);
        return NULL;
    }
    return image;
}

bool vksim_avr_image_fits(const vksim_avr_image *image, const vksim_avr_mcu *mcu,
                          vksim_error *error) {
    bool flash_fits = image->flash_used <= mcu->flash_kib * 1024;
    if (flash_fits && image->eeprom_used <= mcu->eeprom_bytes)
        return true;
    return vksim_fail(error,
                      "needs %u bytes of %s, and the %s has %u; name the MCU that it was built "
                      "for with --mcu",
                      flash_fits ? image->eeprom_used : image->flash_used,
                      flash_fits ? "EEPROM" : "flash", mcu->names[0],
                      flash_fits ? mcu->eeprom_bytes : mcu->flash_kib * 1024);
}
