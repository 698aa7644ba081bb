/* --help, the man page and bash completion, all from the tables of commands and options. */
#include <string.h>

#include "frontend/cli/arguments.h"

enum { HELP_COLUMN = 28, LINE_WIDTH = 100 };

#define PURPOSE "pin-level simulator of VK16xx and TM16xx LED-and-key drivers"
#define EXIT_STATUS                                                                                \
    "Exit status: 0 passed; 1 an error finding, a failed expectation or a difference;\n"           \
    "2 wrong usage or unreadable input.\n"

#define EACH_COMMAND(command)                                                                      \
    const vksim_command *command = vksim_commands;                                                 \
    (command) < vksim_commands + vksim_command_count;                                              \
    (command)++

static void print_wrapped(FILE *stream, const char *text, int column) {
    if (column >= HELP_COLUMN) {
        fputc('\n', stream);
        column = 0;
    }
    while (*text) {
        int length = (int)strlen(text);
        if (length > LINE_WIDTH - HELP_COLUMN)
            for (length = LINE_WIDTH - HELP_COLUMN; length > 1 && text[length] != ' ';)
                length--;
        fprintf(stream, "%*s%.*s\n", HELP_COLUMN - column, "", length, text);
        text += length + (text[length] == ' ');
        column = 0;
    }
}

static void print_lines(FILE *stream, const char *lines, const char *indent, size_t most) {
    for (; *lines && most-- > 0; lines += strcspn(lines, "\n") + 1)
        fprintf(stream, "%s%.*s\n", indent, (int)strcspn(lines, "\n"), lines);
}

void vksim_print_overview(FILE *stream) {
    fputs("vksim: " PURPOSE "\n\nUsage: vksim COMMAND [options]\n\nCommands:\n", stream);
    for (EACH_COMMAND(command))
        print_wrapped(stream, command->summary,
                      fprintf(stream, "  %s %s", command->name, command->arguments));
    fputs("\nExamples:\n", stream);
    for (EACH_COMMAND(command))
        print_lines(stream, command->examples, "  ", 1);
    fputs("\n'vksim COMMAND --help' gives a command's options, and 'vksim --version' the "
          "version.\n" EXIT_STATUS,
          stream);
}

void vksim_print_help(const vksim_command *command) {
    printf("Usage: vksim %s %s%s[options]\n\n%s\n\nOptions:\n", command->name, command->arguments,
           *command->arguments ? " " : "", command->summary);
    for (const vksim_option *option = vksim_options; option < vksim_options + vksim_option_count;
         option++) {
        if (!(option->groups & command->groups))
            continue;
        int column = option->letter ? printf("  -%c, ", option->letter) : printf("  ");
        column += printf("--%s %s", option->name, option->argument ? option->argument : "");
        print_wrapped(stdout, option->help, column);
    }
    print_wrapped(stdout, "show this text", printf("  -h, --help"));
    puts("\nExamples:");
    print_lines(stdout, command->examples, "  ", SIZE_MAX);
    fputs("\n" EXIT_STATUS, stdout);
}

static void print_roff(const char *text) {
    fputs("\\&", stdout);
    for (; *text; text++) {
        if (*text == '-' || *text == '\\')
            putchar('\\');
        if (*text == '\'')
            fputs("\\(aq", stdout);
        else
            putchar(*text == '\\' ? 'e' : *text);
    }
}

static void print_man_option(const vksim_option *option) {
    fputs(".TP\n\\fB", stdout);
    if (option->letter)
        printf("\\-%c, ", option->letter);
    print_roff("--");
    print_roff(option->name);
    fputs("\\fR \\fI", stdout);
    print_roff(option->argument ? option->argument : "");
    puts("\\fR");
    print_roff(option->help);
    const char *separator = "\n.br\n(";
    for (EACH_COMMAND(command)) {
        if (command->groups & option->groups) {
            printf("%s%s", separator, command->name);
            separator = ", ";
        }
    }
    puts(")");
}

void vksim_print_man_page(void) {
    puts(".TH VKSIM 1 \"\" \"vksim " VKSIM_VERSION "\"\n.ad l\n.nh\n.SH NAME\nvksim \\- " PURPOSE
         "\n"
         ".SH SYNOPSIS\n.B vksim\n.I command\n.RI [ arguments \"] [\" options ]\n.SH DESCRIPTION\n"
         "vksim decodes the bus traffic of a recording, firmware or RTL, checks it against the\n"
         "datasheet's timing, and shows the LEDs and keys.\n"
         "Firmware and RTL sources, and scenarios that name them, are code that gets run.\n"
         ".SH COMMANDS");
    for (EACH_COMMAND(command)) {
        printf(".TP\n\\fB%s\\fR \\fI%s\\fR\n", command->name, command->arguments);
        print_roff(command->summary);
        putchar('\n');
    }
    puts(".SH OPTIONS");
    for (size_t i = 0; i < vksim_option_count; i++)
        print_man_option(&vksim_options[i]);
    puts(".SH EXAMPLES\n.nf");
    for (EACH_COMMAND(command))
        print_roff(command->examples);
    puts(".fi\n.SH EXIT STATUS\n" EXIT_STATUS
         ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n"
         ".TP\n.B XDG_CACHE_HOME\nBuilds are cached in its vksim folder, which may be deleted.\n"
         ".TP\n.BR CC \", \" CXX\nThe compilers for source firmware.\n"
         ".SH SEE ALSO\nThe manual, under share/doc/vksim.");
}

static void print_value_completions(void) {
    fputs("    --chip | parts) words=\"", stdout);
    for (const vksim_part *part = vksim_parts; part < vksim_parts + vksim_part_count; part++) {
        printf("%s ", part->name);
        for (const char *const *alias = part->aliases; *alias; alias++)
            printf("%s ", *alias);
    }
    fputs("\" ;;\n    --allow) words=\"", stdout);
    for (size_t rule = 0; rule < VKSIM_RULE_COUNT; rule++)
        printf("%s ", vksim_rules[rule].name);
    puts("\" ;;\n    --simulator) words=\"verilator icarus\" ;;\n"
         "    --oscillator) words=\"slow typical fast\" ;;");
}

void vksim_print_completion(void) {
    puts("# shellcheck shell=bash\n_vksim() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n"
         "  if ((COMP_CWORD == 1)); then");
    fputs("    words=\"--help --version", stdout);
    for (EACH_COMMAND(command))
        printf(" %s", command->name);
    puts("\"\n  elif [[ $word == -* ]]; then\n    case ${COMP_WORDS[1]} in");
    for (EACH_COMMAND(command)) {
        printf("    %s) words=\"--help", command->name);
        for (size_t i = 0; i < vksim_option_count; i++)
            if (vksim_options[i].groups & command->groups)
                printf(" --%s", vksim_options[i].name);
        puts("\" ;;");
    }
    puts("    esac\n  else\n    case ${COMP_WORDS[COMP_CWORD - 1]} in");
    print_value_completions();
    puts("    esac\n  fi\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\n"
         "complete -o default -F _vksim vksim");
}
