#include <stdlib.h>
#include <string.h>

#include "decode.h"
#include "job.h"

static uint8_t *join_words(const struct job *job, size_t *size)
{
    size_t room = 0;
    for (int i = 0; i < job->count; i++)
        room += strlen(job->arguments[i]) + 1;
    char *joined = allocate(room, 1), *end = joined;
    for (int i = 0; i < job->count; i++)
        end = stpcpy(stpcpy(end, i ? " " : ""), job->arguments[i]);
    *size = (size_t)(end - joined);
    return (uint8_t *)joined;
}

static char *gather_text(struct job *job, size_t *text_size)
{
    const struct request *request = &job->request;
    if (request->file && job->count) {
        job_usage(job, complain("text takes words or --file, not both"));
        return NULL;
    }
    bool from_words = job->count > 1 || (job->count == 1 && strcmp(job->arguments[0], "-") != 0);
    size_t size;
    uint8_t *bytes =
        from_words ? join_words(job, &size) : read_file(request->file ? request->file : "-", &size);
    if (!bytes)
        return NULL;
    const char *encoding = request->encoding ? request->encoding : detect_encoding(bytes, size);
    if (!request->encoding && strncmp(encoding, "UTF", 3) != 0)
        job_note(job, "the text is not UTF-8, so it is read as %s; --encoding names another",
                 encoding);
    char *text = decode_text(bytes, size, encoding, text_size);
    free(bytes);
    if (!text)
        job_usage(job, complain("there is no encoding '%s'; `iconv -l` lists them", encoding));
    return text;
}

static bool show_at_cursor(struct job *job, const char *text, size_t size, size_t *replaced)
{
    const struct request *request = &job->request;
    const struct icelcd_writer *out = icelcd_writer(job->display);
    if (request->given & (WITH(COLOR) | WITH(BACKGROUND)) &&
        !job_check_command(job, icelcd_text_colors(out, job_color_byte(job, request->color),
                                                   job_color_byte(job, request->background))))
        return false;
    if (request->given & WITH(AT))
        return job_check(job, icelcd_text_at(job->display, request->at[0], request->at[1], text,
                                             size, replaced));
    return job_check(job, icelcd_text(job->display, text, size, replaced));
}

static bool show_large(struct job *job, const char *text, size_t size, size_t *replaced)
{
    const struct request *request = &job->request;
    if (!job_needs_pixels(job))
        return false;
    struct icelcd_lettering style = {
        .x = request->given & WITH(AT) ? request->at[0] : job->info.glass.x,
        .y = request->at[1],
        .scale = request->scale,
        .ink = job_pixel(job, request->color),
        .paper = job_pixel(job, request->background),
    };
    return job_check(job, icelcd_big_text(job->display, &style, text, size, replaced));
}

bool run_text(struct job *job)
{
    size_t size, replaced = 0;
    char *text = gather_text(job, &size);
    bool good = text && job_connect(job);
    if (good && job->request.given & WITH(CLEAR))
        good = job_check_command(job, icelcd_clear(icelcd_writer(job->display)));
    if (good)
        good = (job->request.scale ? show_large : show_at_cursor)(job, text, size, &replaced);
    if (good && replaced)
        job_note(job, "%zu %s as '?': control characters, or not in the display's font", replaced,
                 replaced == 1 ? "character shows" : "characters show");
    free(text);
    return good;
}
