#include "storage/saved.h"

#include <string.h>

#include "gfx/canvas.h"
#include "hal/flash.h"
#include "storage/start_screen.h"
#include "storage/store.h"

enum kind { SETTINGS, START_TEXT, START_SCREEN, KINDS };

static struct {
    bool factory;
    bool waiting[KINDS];
    uint32_t length[KINDS];
    enum kind writing;
    uint32_t written, tries;
} saves;

static struct settings settings_to_save;
static uint8_t text_bytes[START_TEXT_MAX_BYTES];
static struct store_writer writer;

/* Made from one of the two above, which a later save may overwrite at any time. */
static uint8_t snapshot[START_TEXT_MAX_BYTES];
_Static_assert(sizeof snapshot >= SETTINGS_MAX_BYTES, "the snapshot holds either");

static struct settings checked;

static bool settings_usable(const struct record *record)
{
    if (record->header.length > sizeof snapshot)
        return false;
    flash_read(record->payload, snapshot, record->header.length);
    return settings_decode(&checked, snapshot, record->header.length);
}

static bool text_usable(const struct record *record)
{
    return record->header.length <= START_TEXT_MAX_BYTES;
}

void load_settings(bool factory, struct settings *loaded)
{
    struct record record;

    if ((!factory && store_find(&AREA_SETTINGS, settings_usable, &record)) ||
        store_find(&AREA_FACTORY, settings_usable, &record))
        *loaded = checked;
    else
        settings_of_profile(loaded, PROFILE_landscape);
}

void saved_start(bool factory, struct settings *loaded)
{
    saves = (__typeof__(saves)){.factory = factory};
    writer.state = STORE_IDLE;
    load_settings(factory, loaded);
}

static void ask(enum kind kind, size_t length)
{
    saves.waiting[kind] = true;
    saves.length[kind] = length;
}

void save_settings(const struct settings *values)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        settings_to_save.values[i] = values->values[i];
    ask(SETTINGS, SETTINGS_MAX_BYTES);
}

void save_start_text(const void *text, size_t count)
{
    memcpy(text_bytes, text, count);
    ask(START_TEXT, count);
}

void save_start_screen(bool wanted)
{
    ask(START_SCREEN, wanted ? start_screen_bytes() : 0);
}

size_t load_start_text(uint8_t text[START_TEXT_MAX_BYTES])
{
    struct record record;

    if (saves.factory || !store_find(&AREA_START_TEXT, text_usable, &record))
        return 0;
    flash_read(record.payload, text, record.header.length);
    return record.header.length;
}

static bool find_start_screen(struct record *record)
{
    return canvas.planes && !saves.factory && store_find(&AREA_START_SCREEN, NULL, record) &&
           start_screen_fits(record->payload, record->header.length);
}

bool has_start_screen(void)
{
    struct record record;

    return find_start_screen(&record);
}

void load_start_screen(void)
{
    struct record record;

    if (find_start_screen(&record))
        start_screen_draw(record.payload);
}

/* The part of the record being written that starts at `offset`; at most a page. */
static const uint8_t *piece_at(uint32_t offset, size_t count, uint8_t page[FLASH_PAGE_BYTES])
{
    if (saves.writing != START_SCREEN)
        return snapshot + offset;
    start_screen_read(offset, page, count);
    return page;
}

static bool already_stored(const struct record *record, uint32_t length)
{
    uint8_t page[FLASH_PAGE_BYTES];

    if (record->header.length != length)
        return false;
    for (uint32_t offset = 0; offset < length; offset += sizeof page) {
        size_t count = MIN(length - offset, sizeof page);
        if (!flash_holds(record->payload + offset, piece_at(offset, count, page), count))
            return false;
    }
    return true;
}

static void begin(enum kind kind)
{
    static record_check *const checks[KINDS] = {settings_usable, text_usable, NULL};
    const struct area areas[KINDS] = {AREA_SETTINGS, AREA_START_TEXT, AREA_START_SCREEN};
    uint32_t length = saves.length[kind];
    struct record last;
    bool exists = store_find(&areas[kind], checks[kind], &last);

    saves.waiting[kind] = false;
    saves.writing = kind;
    saves.written = 0;
    if (kind == SETTINGS)
        settings_encode(&settings_to_save, snapshot);
    else if (kind == START_TEXT)
        memcpy(snapshot, text_bytes, length);
    if (exists && already_stored(&last, length))
        return;

    uint32_t failed_slot = saves.tries ? writer.slot : NO_RECORD;
    store_begin(&writer, &areas[kind], exists ? last.payload : NO_RECORD, length, NULL);
    writer.avoid = failed_slot;
}

static void go_on(void)
{
    uint8_t page[FLASH_PAGE_BYTES];
    size_t count = store_room(&writer);

    if (count) {
        store_append(&writer, piece_at(saves.written, count, page), count);
        saves.written += count;
    }
    store_advance(&writer);

    if (writer.state == STORE_FAILED && ++saves.tries < SAVE_TRIES)
        saves.waiting[saves.writing] = true;
    else if (writer.state == STORE_FAILED || writer.state == STORE_DONE)
        saves.tries = 0;
    else
        return;
    writer.state = STORE_IDLE;
}

bool saved_poll(void)
{
    if (writer.state != STORE_IDLE) {
        go_on();
        return true;
    }
    /* In turn, starting behind the last one, so that no kind can shut out another. */
    for (enum kind kind = saves.writing, asked = 0; asked < KINDS; asked++) {
        kind = kind == KINDS - 1 ? 0 : kind + 1;
        if (saves.waiting[kind]) {
            if (!flash_busy())
                begin(kind);
            return true;
        }
    }
    return false;
}
