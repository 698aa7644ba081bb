/* One interface, with a reference driver for each bus: vk1668.c, vk1629.c, vk1640.c, tm1637.c and
 * vk1q60.c. Each waits out every datasheet limit itself, so it holds at any GPIO speed. */
#pragma once

#include <stdint.h>

#ifndef LED_STB
#define LED_STB 4
#endif
#ifndef LED_CLK
#define LED_CLK 5
#endif
#ifndef LED_DIO
#define LED_DIO 6
#endif
#ifndef LED_DOUT
#define LED_DOUT 7 /* VK1629 only; may be LED_DIO */
#endif

/* Sets up the pins, clears the RAM, and only then turns the display on at full brightness. */
void led_init(void);
/* Writes the first `count` GRIDs. Bit 0 of each word is SEG1. */
void led_write(const uint16_t *grids, uint8_t count);
/* From 0, the dimmest, to 7. */
void led_set_brightness(uint8_t level);
/* A bit per held key: the first K line (or GRID1) from KS1 up, then the next line. */
uint32_t led_read_keys(void);
