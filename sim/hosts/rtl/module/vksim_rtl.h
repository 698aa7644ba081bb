/* What a C++ testbench can ask a vksim_chip instance. The module's functions of the same names
 * answer through these. An unknown name ends the program with a message and exit status 2. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* An instance, by its hierarchical name or the end of it ("chip"), after the first eval(). */
int vksim_rtl_find(const char *instance);

const char *vksim_rtl_text(int chip); /* valid until the next call for this chip */
int vksim_rtl_shows(int chip, const char *text);
int vksim_rtl_ram(int chip, int address); /* -1 if it was never written */
int vksim_rtl_display_on(int chip);
int vksim_rtl_brightness(int chip);
int vksim_rtl_transactions(int chip);

/* Violations so far. The first two leave out the rules in ALLOW. */
int vksim_rtl_errors(int chip);
int vksim_rtl_warnings(int chip);
int vksim_rtl_violations(int chip, const char *rule);

/* The bit of the module's `keys` input for a name such as "K1/KS3". */
int vksim_rtl_key(int chip, const char *name);

#ifdef __cplusplus
}
#endif
