#include "sim/models/flash_chip.h"

#include <stdlib.h>
#include <string.h>

/* The W25Q128JV's. */
#define WAKE_NS            (3 * NS_PER_US)
#define PROGRAM_TYPICAL_NS (700 * NS_PER_US)
#define PROGRAM_LONGEST_NS (3 * NS_PER_MS)
#define ERASE_TYPICAL_NS   (45 * NS_PER_MS)
#define ERASE_LONGEST_NS   (400 * NS_PER_MS)

enum { PROGRAM = 0x02, READ = 0x03, STATUS = 0x05, WRITE_ENABLE = 0x06, ERASE = 0x20, WAKE = 0xAB };

#define HEAD_BYTES 4 /* a command and its address */

void flash_chip_init(struct flash_chip *chip, struct violations *log)
{
    memset(chip, 0, sizeof *chip);
    memset(chip->bytes, 0xFF, sizeof chip->bytes);
    chip->log = log;
}

static void end_work(struct flash_chip *chip, double done, unsigned seed)
{
    struct flash_state *state = &chip->state;
    bool erasing = state->work == FLASH_ERASING;
    uint32_t size = erasing ? FLASH_CHIP_SECTOR : FLASH_CHIP_PAGE;
    uint8_t *bytes = chip->bytes + (state->work_address & ~(size - 1));

    for (uint32_t i = 0; i < size; i++) {
        unsigned reached = done < 1 ? 0 : 0xFF;
        for (int bit = 0; done < 1 && bit < 8; bit++)
            reached |= (unsigned)(rand_r(&seed) < done * RAND_MAX) << bit;
        bytes[i] = erasing ? bytes[i] | reached : bytes[i] & (state->page[i] | ~reached);
    }
    state->work = FLASH_RESTING;
    state->write_enabled = false;
}

static bool is_busy(struct flash_chip *chip, uint64_t now_ns)
{
    if (chip->state.work != FLASH_RESTING && now_ns >= chip->state.ready_ns)
        end_work(chip, 1, 0);
    return chip->state.work != FLASH_RESTING;
}

static const char *reason_to_ignore(struct flash_chip *chip, uint64_t now_ns, uint8_t command)
{
    const struct flash_state *state = &chip->state;

    /* A wake-up is harmless at any time, and after a restart the loader cannot know. */
    if (is_busy(chip, now_ns))
        return command == STATUS || command == WAKE ? NULL : "while it is busy";
    if (command == WAKE)
        return NULL;
    if (!state->awake || now_ns < state->ready_ns)
        return "before it is awake";
    if (command == PROGRAM || command == ERASE)
        return state->write_enabled ? NULL : "without a write enable";
    return command == READ || command == STATUS || command == WRITE_ENABLE ? NULL : "and lacks it";
}

uint8_t flash_chip_take(struct flash_chip *chip, uint64_t now_ns, uint8_t byte)
{
    struct flash_state *state = &chip->state;

    if (state->count++ == 0) {
        const char *reason = reason_to_ignore(chip, now_ns, byte);
        if (reason)
            violation(chip->log, now_ns, "flash gets command %02X %s", byte, reason);
        else if (byte == PROGRAM)
            memset(state->page, 0xFF, sizeof state->page);
        state->ignoring = reason;
        state->command = byte;
    } else if (state->count <= HEAD_BYTES) {
        state->address = (state->address << 8 | byte) % FLASH_CHIP_BYTES;
    } else if (state->command == PROGRAM && !state->ignoring) {
        state->page[(state->address + state->count - HEAD_BYTES - 1) % FLASH_CHIP_PAGE] = byte;
    }

    if (state->ignoring)
        return 0xFF;
    if (state->command == STATUS) {
        bool busy = is_busy(chip, now_ns);
        return (uint8_t)(busy | state->write_enabled << 1);
    }
    if (state->command == READ && state->count >= HEAD_BYTES)
        return chip->bytes[(state->address + state->count - HEAD_BYTES) % FLASH_CHIP_BYTES];
    return 0xFF;
}

static void start_work(struct flash_chip *chip, uint64_t now_ns, bool erase)
{
    struct flash_state *state = &chip->state;
    const uint64_t times_ns[2][2] = {{PROGRAM_TYPICAL_NS, PROGRAM_LONGEST_NS},
                                     {ERASE_TYPICAL_NS, ERASE_LONGEST_NS}};

    if (erase && ++chip->erases[state->address / FLASH_CHIP_SECTOR] == FLASH_RATED_ERASES + 1)
        violation(chip->log, now_ns, "flash sector at %06X is worn out", state->address);
    state->work = erase ? FLASH_ERASING : FLASH_PROGRAMMING;
    state->work_address = state->address;
    state->ready_ns = now_ns + times_ns[erase][chip->slowest];
    chip->operations++;
}

void flash_chip_deselect(struct flash_chip *chip, uint64_t now_ns)
{
    struct flash_state *state = &chip->state;

    /* A command that ends within a byte is not carried out. */
    if (state->count && !state->ignoring && !state->bits) {
        if (state->command == WAKE && !state->awake) {
            state->awake = true;
            state->ready_ns = now_ns + WAKE_NS;
        } else if (state->command == WRITE_ENABLE) {
            state->write_enabled = true;
        } else if (state->command == ERASE && state->count == HEAD_BYTES) {
            start_work(chip, now_ns, true);
        } else if (state->command == PROGRAM && state->count > HEAD_BYTES) {
            start_work(chip, now_ns, false);
        }
    }
    state->count = state->bits = 0;
}

bool flash_chip_watch(struct flash_chip *chip, uint64_t now_ns, pins_t before, pins_t after)
{
    struct flash_state *state = &chip->state;

    if (after & PIN(FLASH_CS_N)) {
        flash_chip_deselect(chip, now_ns);
        state->out = 0xFF;
        state->miso = true;
    } else if (after & ~before & PIN(FLASH_SCK)) {
        state->in = (uint8_t)(state->in << 1 | PIN_VALUE(before, FLASH_MOSI));
        state->bits = (state->bits + 1) % 8;
        if (!state->bits)
            state->out = flash_chip_take(chip, now_ns, state->in);
    } else if (before & ~after & PIN(FLASH_SCK)) {
        state->miso = state->out >> (7 - state->bits) & 1;
    }
    return state->miso;
}

void flash_chip_cut_power(struct flash_chip *chip, uint64_t now_ns, double done, unsigned seed)
{
    if (is_busy(chip, now_ns))
        end_work(chip, done, seed);
    chip->state = (struct flash_state){0};
}
