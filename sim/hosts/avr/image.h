/* What a programmer would write into an AVR, read from an ELF or Intel HEX file. */
#pragma once

#include <stdint.h>

#include "sim/hosts/avr/mcus.h"

enum {
    VKSIM_AVR_MAX_FLASH = 256 * 1024,
    VKSIM_AVR_MAX_EEPROM = 4096,
    VKSIM_AVR_MAX_WRAPPERS = 32,
    VKSIM_AVR_MAX_FILE = 64 * 1024 * 1024,
};

typedef struct {
    uint32_t start, end;
} vksim_avr_range;

typedef struct {
    uint8_t flash[VKSIM_AVR_MAX_FLASH]; /* 0xFF where the file holds nothing */
    uint8_t eeprom[VKSIM_AVR_MAX_EEPROM];
    uint32_t flash_used, eeprom_used; /* past the highest address, even one that no AVR has */
    bool has_reset_vector;
    bool is_elf;
    char mcu[32];                                     /* that an ELF file was built for, or empty */
    vksim_avr_range wrappers[VKSIM_AVR_MAX_WRAPPERS]; /* see vksim_avr_is_wrapper() */
    unsigned wrapper_count;
} vksim_avr_image;

/* Tells the format by the content. The image is to be freed; errors name the file. */
vksim_avr_image *vksim_avr_read_image(const char *path, vksim_error *error);
bool vksim_avr_image_fits(const vksim_avr_image *image, const vksim_avr_mcu *mcu,
                          vksim_error *error);
/* Whether a function only moves pins for its caller, as digitalWrite() does. A finding then names
 * the caller's line. */
bool vksim_avr_is_wrapper(const char *symbol);

/* For the two readers. Addresses are those of the GNU tools, where the EEPROM is at 0x810000. */
bool vksim_avr_image_store(vksim_avr_image *image, uint32_t address, const uint8_t *bytes,
                           uint32_t count, vksim_error *error);
bool vksim_avr_parse_elf(vksim_avr_image *image, const uint8_t *bytes, size_t size,
                         vksim_error *error);
bool vksim_avr_read_hex(vksim_avr_image *image, const char *path, vksim_error *error);
