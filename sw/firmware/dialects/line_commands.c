#include "dialects/line_commands.h"

#include "gfx/canvas.h"
#include "panels/display.h"
#include "settings/live.h"
#include "storage/saved.h"
#include "text/encoding.h"
#include "text/grid.h"
#include "text/start_text.h"

#define MOST_BAUD   128000
#define MOST_COLUMN 40
#define TOO_LARGE   1000000 /* for any command; numbers stop growing here */

void line_show(const uint16_t *text, int length)
{
    int row = grid.row, column = grid.column;
    bool scrolls = settings.flow == FLOW_DOWN || settings.flow == FLOW_UP;

    if (scrolls) {
        (settings.flow == FLOW_DOWN ? grid_scroll_down : grid_scroll_up)();
        grid.row = settings.flow == FLOW_DOWN ? 0 : grid.rows - 1;
        grid.column = 0;
    }
    for (int i = 0; i < length; i++)
        grid_put(encoding_code(text[i], true));

    if (scrolls) {
        grid.row = row;
        grid.column = column;
    } else if (settings.flow == FLOW_NEXT_ROW) {
        grid.row = row + 1 < grid.rows ? row + 1 : 0;
        grid.column = 0;
    }
}

void line_show_number(uint8_t number)
{
    uint16_t digits[] = {'0', '0', '0'};
    int length = number >= 100 ? 3 : number >= 10 ? 2 : 1;

    /* The CPU has no divider. */
    for (; number >= 100; number -= 100)
        digits[0]++;
    for (; number >= 10; number -= 10)
        digits[1]++;
    digits[2] += number;
    line_show(digits + COUNT_OF(digits) - length, length);
}

struct argument {
    int32_t value;
    const uint16_t *digits;
    int digit_count;
    enum setting_index setting; /* the command's own */
};

/* settings_change() checks and copies all settings, which an endless stream has no time for. */
static bool set(const struct argument *argument)
{
    const struct setting_rule *rule = &setting_rules[argument->setting];

    if (argument->value < rule->least || argument->value > rule->most)
        return false;
    settings.values[argument->setting] = argument->value;
    display_adjust();
    return true;
}

static bool set_off_or_full(const struct argument *argument)
{
    return argument->value <= 1 && set(&(struct argument){.value = argument->value ? UINT8_MAX : 0,
                                                          .setting = argument->setting});
}

static bool set_rows(const struct argument *argument)
{
    if (argument->value < 1 || argument->value > grid_most_rows())
        return false;
    settings.rows = argument->value;
    grid_fit();
    return true;
}

static bool set_baud(const struct argument *argument)
{
    return argument->value <= MOST_BAUD && settings_change(SETTING_baud, argument->value);
}

static bool point(const struct argument *argument)
{
    const uint16_t *digits = argument->digits;

    if (argument->digit_count < 2 || argument->digit_count > 3)
        return false;
    int row = digits[0] - '1', column = digits[1] - '0';
    if (argument->digit_count == 3)
        column = 10 * column + digits[2] - '0';
    if (row < 0 || row >= grid.rows || column > MOST_COLUMN)
        return false;
    grid.row = row;
    grid.column = column;
    return true;
}

static void home(void)
{
    grid.row = grid.column = 0;
}

static void save_values(void)
{
    save_settings(&settings);
}

/* What describes the glass stays, and so does a graphic panel's contrast: the manual's value is
 * for character glass, and could leave another kind blank. */
static void reset(void)
{
    static const uint8_t restored[] = {SETTING_rows,          SETTING_flow,
                                       SETTING_saver,         SETTING_saver_fade,
                                       SETTING_saver_seconds, SETTING_saver_backlight};

    for (size_t i = 0; i < COUNT_OF(restored); i++)
        settings.values[restored[i]] = setting_rules[restored[i]].preset;
    settings.backlight = LINE_BACKLIGHT;
    if (!canvas.planes)
        settings.contrast = LINE_CONTRAST;
    display_adjust();
    grid_fit();
    if (settings.baud != setting_rules[SETTING_baud].preset)
        settings_change(SETTING_baud, setting_rules[SETTING_baud].preset);
}

static const struct line_command {
    char name[4];
    enum { PLAIN, DIGIT, NUMBER } form : 8; /* what follows the name */
    enum setting_index setting : 8;
    union {
        void (*act)(void);
        bool (*run)(const struct argument *argument);
    };
} commands[] = {
    {"B", DIGIT, SETTING_backlight, .run = set_off_or_full},
    {"B=", NUMBER, SETTING_backlight, .run = set},
    {"C", DIGIT, SETTING_contrast, .run = set_off_or_full},
    {"C=", NUMBER, SETTING_contrast, .run = set},
    {"D", PLAIN, .act = grid_clear},
    {"E", DIGIT, SETTING_saver, .run = set},
    {"ED", DIGIT, SETTING_saver_fade, .run = set},
    {"ET=", NUMBER, SETTING_saver_seconds, .run = set},
    {"EB=", NUMBER, SETTING_saver_backlight, .run = set},
    {"F", DIGIT, SETTING_flow, .run = set},
    {"L=", NUMBER, .run = set_rows},
    {"PH", PLAIN, .act = home},
    {"P", NUMBER, .run = point},
    {"R", PLAIN, .act = reset},
    {"SV", PLAIN, .act = save_values},
    {"ST", PLAIN, .act = start_text_save},
    {"U=", NUMBER, .run = set_baud},
};

static bool is_digit(uint16_t character)
{
    return character >= '0' && character <= '9';
}

static const struct line_command *named(const uint16_t *name, int length)
{
    if (length < 1 || length >= (int)sizeof commands->name)
        return NULL;
    for (const struct line_command *command = commands; command != commands + COUNT_OF(commands);
         command++) {
        int same = 0;
        while (same < length && name[same] == (uint8_t)command->name[same])
            same++;
        if (same == length && !command->name[length])
            return command;
    }
    return NULL;
}

bool line_run(const uint16_t *text, int length)
{
    int name_length = length;

    while (name_length && is_digit(text[name_length - 1]))
        name_length--;

    const struct line_command *command = named(text, name_length);
    int digit_count = length - name_length;
    if (!command || (command->form == PLAIN) != (digit_count == 0) ||
        (command->form == DIGIT && digit_count != 1))
        return false;
    if (command->form == PLAIN) {
        command->act();
        return true;
    }

    struct argument argument = {0, text + name_length, digit_count, command->setting};
    for (int i = 0; i < digit_count && argument.value < TOO_LARGE; i++)
        argument.value = 10 * argument.value + argument.digits[i] - '0';
    return command->run(&argument);
}
