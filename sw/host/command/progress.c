#include "progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double quiet_s = 0.5;

/* A log gets a line for each tenth, where a terminal gets one line that is written over. */
enum { LOG_STEP_PERCENT = 10 };

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void progress_show(void *context, size_t done, size_t total)
{
    struct progress *progress = context;
    if (progress->started_s == 0)
        progress->started_s = seconds_now();
    if (seconds_now() - progress->started_s < quiet_s || total == 0)
        return;
    bool terminal = isatty(STDERR_FILENO);
    int percent = (int)(100 * done / total);
    int step = terminal ? 1 : LOG_STEP_PERCENT;
    if (progress->showing && percent / step == progress->percent / step)
        return;
    fprintf(stderr, terminal ? "\r%s: %3d%%" : "%s: %d%%\n", progress->label, percent);
    progress->percent = percent;
    progress->showing = true;
}

void progress_end(struct progress *progress)
{
    if (progress->showing && isatty(STDERR_FILENO))
        fputc('\n', stderr);
    *progress = (struct progress){.label = progress->label};
}
