#include "sim/hosts/firmware/builder/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "waveforms/support/memory.h"

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$' || (unsigned char)c >= 0x80;
}

bool vksim_token_is(vksim_token token, const char *text) {
    return token.length == strlen(text) && memcmp(token.start, text, token.length) == 0;
}

bool vksim_token_is_word(vksim_token token) {
    return is_word_character(token.start[0]) && !isdigit((unsigned char)token.start[0]);
}

static const char *skip_quoted(const char *c) {
    char quote = *c++;
    while (*c && *c != quote && *c != '\n')
        c += c[0] == '\\' && c[1] ? 2 : 1;
    return c + (*c == quote);
}

/* R"delimiter( ... )delimiter", from its first quote. */
static const char *skip_raw(const char *quote) {
    char *closing = vksim_format(")%.*s\"", (int)strcspn(quote + 1, "(\n"), quote + 1);
    const char *found = strstr(quote, closing);
    const char *end = found ? found + strlen(closing) : quote + strlen(quote);
    free(closing);
    return end;
}

static const char *skip_token(const char *start) {
    const char *c = start;
    if (*c == '"' || *c == '\'')
        return skip_quoted(c);
    if (strncmp(c, "::", 2) == 0 || strncmp(c, "->", 2) == 0)
        return c + 2;
    if (!is_word_character(*c))
        return c + 1;
    bool number = isdigit((unsigned char)*c);
    while (is_word_character(*c) || (number && *c == '\'' && is_word_character(c[1])))
        c++;
    return *c == '"' && c[-1] == 'R' && c - start <= 3 ? skip_raw(c) : c;
}

/* After the name in a line marker, `# 12 "file" 1`, a 1 enters a header and a 2 leaves one. */
static int depth_change(const char *line) {
    if (line[1] != ' ' || !isdigit((unsigned char)line[2]))
        return 0;
    const char *name = line + strcspn(line, "\"\n");
    const char *flags = *name == '"' ? skip_quoted(name) : name;
    return (strncmp(flags, " 1", 2) == 0) - (strncmp(flags, " 2", 2) == 0);
}

vksim_token *vksim_scan_tokens(const char *text, size_t *count) {
    vksim_token *tokens = NULL;
    int depth = 0;
    const char *c = text;
    *count = 0;
    while (*c) {
        const char *start = c;
        if (isspace((unsigned char)*c)) {
            c++;
        } else if (*c == '#' && (c == text || c[-1] == '\n')) {
            depth += depth_change(c);
            c += strcspn(c, "\n");
        } else {
            c = skip_token(c);
            if (depth == 0) {
                tokens = vksim_grow(tokens, *count, sizeof *tokens);
                tokens[(*count)++] = (vksim_token){start, (size_t)(c - start)};
            }
        }
    }
    tokens = vksim_grow(tokens, *count, sizeof *tokens);
    tokens[*count] = (vksim_token){c, 0};
    return tokens;
}
