#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "job.h"
#include "sw/host/pictures/read.h"

struct show {
    struct icelcd_area area;
    struct photo photo; /* the last one, */
    uint16_t *last;     /* its pixels, */
    uint16_t *earlier;  /* and those of the one before it */
    double due_s;
};

static void wait_for_turn(const struct job *job, struct show *show)
{
    double wait_s = show->due_s - seconds_now();
    if (wait_s > 0)
        poll(NULL, 0, (int)(wait_s * 1000));
    show->due_s = seconds_now() + job->request.interval_ms / 1000.0;
}

static bool send_picture(struct job *job, struct show *show, uint16_t *pixels)
{
    bool flip = job->request.given & WITH(FLIP);
    bool swaps = flip && job->info.flip == ICELCD_FLIP_SWAPS;
    if (!flip)
        wait_for_turn(job, show);
    bool good = job_check(job, icelcd_put_picture(job->display, show->area, pixels,
                                                  swaps ? show->earlier : show->last));
    free(show->earlier);
    show->earlier = show->last;
    show->last = pixels;
    if (!good || !flip)
        return good;
    wait_for_turn(job, show);
    return job_check(job, icelcd_flip(job->display));
}

static bool show_file(struct job *job, struct show *show, const char *path)
{
    const struct request *request = &job->request;
    struct fit_request fit = {
        show->area.width, show->area.height, request->fit, request->quarter_turns, {0}};
    memcpy(fit.background, request->background.rgb, sizeof fit.background);
    struct photo photo;
    if (!read_photo(path, &fit, &photo))
        return false;
    struct dither_history history = {&show->photo, show->last};
    uint16_t *pixels =
        dither(&photo, job->info.bits, request->dither, history.pixels ? &history : NULL);
    free(show->photo.pixels);
    show->photo = photo;
    job->progress.label = path;
    return send_picture(job, show, pixels);
}

bool run_image(struct job *job)
{
    for (int i = 0; i < job->count; i++)
        if (strcmp(job->arguments[i], "-") != 0 && access(job->arguments[i], R_OK))
            return complain("%s: %s", job->arguments[i], strerror(errno));
    struct show show = {0};
    if (!job_connect(job) || !job_area(job, &show.area))
        return false;
    bool hide = job->request.given & WITH(FLIP) && !job->info.hidden;
    if (hide && !job_check(job, icelcd_hide(job->display, true)))
        return false;
    bool good = true;
    for (int i = 0; i < job->count && good; i++)
        good = show_file(job, &show, job->arguments[i]);
    free(show.photo.pixels);
    free(show.last);
    free(show.earlier);
    return (!hide || job_check(job, icelcd_hide(job->display, false))) && good;
}
