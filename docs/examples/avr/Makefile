# The counter of ../firmware as ATmega328P binaries, one for each driver there and here.
#
#   make vk1668.elf
#   vksim run vk1668.elf --chip VK1668 --map stb=4,clk=5,dio=6 --press K1/KS1@0.2s..0.3s

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH = $(HERE) $(HERE)../firmware
DRIVERS = vk1668 vk1629 vk1640 tm1637 vk1q60 vk1668_spi vk1q60_twi

# Delays are counted in cycles, so this is the fastest clock that the binary is good for.
F_CPU = 20000000
FLAGS = -mmcu=atmega328p -DF_CPU=$(F_CPU) -Os -gdwarf-4 -Wall -Wextra $(addprefix -I,$(VPATH))

all: $(DRIVERS:=.elf) $(DRIVERS:=.hex)

%.elf: %.c counter.c vksim/gpio.h led_driver.h strobe_bus.h two_wire_bus.h
	avr-gcc $(FLAGS) $(CFLAGS) $(filter %.c,$^) -o $@

%.hex: %.elf
	avr-objcopy -O ihex $< $@

clean:
	rm -f $(DRIVERS:=.elf) $(DRIVERS:=.hex)

.PHONY: all clean
