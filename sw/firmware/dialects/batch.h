/* The text dialects parse many commands in one call. A round of the main loop may spend
 * milliseconds on the glass and the flash, and that cost has to be spread over enough bytes for
 * the parser to stay ahead of the wire. */
#pragma once

#define BATCH_BYTES 64

/* Between two commands it ends a batch, because the control channel may start there. */
#define BATCH_STOP 31
