/* bare_simavr ELF SECONDS BATCH: the peer of bench_avr.c. simavr's ATmega328P at 16 MHz, with
 * nothing on its pins. BATCH is how many cycles it may run in one call; as it comes, that is 1. */
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    static avr_t *avr;
    if (argc != 4 || elf_read_firmware(argv[1], &firmware) != 0)
        return 2;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    avr->run_cycle_limit = strtoull(argv[3], NULL, 10);
    for (uint64_t end = strtoull(argv[2], NULL, 10) * avr->frequency; avr->cycle < end;)
        if (avr_run(avr) != cpu_Running)
            return 1;
    return 0;
}
