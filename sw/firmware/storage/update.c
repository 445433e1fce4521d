#include "storage/update.h"

#include "hal/crc.h"

static unsigned running;
static struct store_writer writer;

void update_start(unsigned running_slot)
{
    running = running_slot;
    writer.state = STORE_IDLE;
}

unsigned update_running_slot(void)
{
    return running;
}

struct store_writer *update_begin(const struct record_header *header)
{
    const struct area area = AREA_FIRMWARE;

    if (header->magic != area.magic || header->version != area.version ||
        header->header_crc != crc_of(header, RECORD_CHECKED_BYTES) || header->length == 0 ||
        header->length > FIRMWARE_MAX_BYTES || header->length % 4)
        return NULL;
    store_begin(&writer, &area, area.start + running * area.slot_bytes, header->length,
                &header->payload_crc);
    return &writer;
}
