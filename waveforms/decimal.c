#include "waveforms/decimal.h"

#include <stddef.h>

enum { LARGEST_EXPONENT = 9999 };

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static const char *skip_digits(const char *text, const char *end) {
    while (text < end && is_digit(*text))
        text++;
    return text;
}

static const char *read_sign(const char *text, const char *end, bool *negative) {
    *negative = text < end && *text == '-';
    return text + (text < end && (*text == '-' || *text == '+'));
}

static bool read_exponent(const char *text, const char *end, int *exponent) {
    if (text == end)
        return true;
    bool negative = false;
    const char *digits = read_sign(text + 1, end, &negative);
    if ((*text != 'e' && *text != 'E') || digits == end || skip_digits(digits, end) != end)
        return false;
    for (; digits < end && *exponent < LARGEST_EXPONENT; digits++)
        *exponent = *exponent * 10 + (*digits - '0');
    *exponent = negative ? -*exponent : *exponent;
    return true;
}

static uint64_t append_digit(uint64_t number, unsigned digit) {
    return number >= UINT64_MAX / 10 ? UINT64_MAX : number * 10 + digit;
}

bool vksim_read_decimal(const char *text, const char *end, int power, vksim_decimal *number) {
    static const unsigned place_values[] = {100, 10, 1};
    *number = (vksim_decimal){0};
    text = read_sign(text, end, &number->negative);
    const char *point = skip_digits(text, end);
    bool has_point = point < end && (*point == '.' || *point == ',');
    const char *last = has_point ? skip_digits(point + 1, end) : point;
    int exponent = 0;
    if (last - text == has_point || !read_exponent(last, end, &exponent))
        return false;
    ptrdiff_t whole_digits = point - text + power + exponent;
    for (; text < last && whole_digits > -3; text++) {
        if (text == point)
            continue;
        unsigned digit = (unsigned)(*text - '0');
        if (whole_digits > 0)
            number->whole = append_digit(number->whole, digit);
        else
            number->thousandths += digit * place_values[-whole_digits];
        whole_digits--;
    }
    for (; whole_digits > 0 && number->whole != 0 && number->whole != UINT64_MAX; whole_digits--)
        number->whole = append_digit(number->whole, 0);
    return true;
}
