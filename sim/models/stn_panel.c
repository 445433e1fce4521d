/* The panel's drivers: they shift, latch, and mind their timing and their power. */
#include "sim/models/stn_panel.h"

#include <inttypes.h>
#include <string.h>

#include "sim/models/stn_crystal.h"

#define CP_PERIOD_NS   152
#define CP_LEVEL_NS    65
#define DATA_STEADY_NS 50
#define LP_HIGH_NS     125
#define LP_TO_CP_NS    100
#define FLM_STEADY_NS  100
#define POWER_STEP_NS  (20 * NS_PER_MS)
#define DRAIN_FRAMES   127
#define STALLED_NS     (100 * NS_PER_US) /* the longest line, at 50 Hz, has 83 */
#define SLOWEST_HZ     50
#define FASTEST_HZ     120
#define MOST_LINES     256
#define ROUNDING_NS    1

static struct stn_frame *current(struct stn_panel *panel)
{
    return &panel->frames[panel->frames_done % STN_FRAMES_KEPT];
}

static void end_frame(struct stn_panel *panel, uint64_t now_ns, struct violations *log)
{
    const struct stn_frame *earlier = &panel->frames[(panel->frames_done - 1) % STN_FRAMES_KEPT];
    uint64_t frame_ns = now_ns - panel->frame_start_ns;

    if (panel->row < STN_HEIGHT || (panel->lines && panel->row != panel->lines))
        violation(log, now_ns, "STN frame has %u lines", panel->row);
    if (frame_ns + ROUNDING_NS < NS_PER_S / FASTEST_HZ ||
        frame_ns > NS_PER_S / SLOWEST_HZ + ROUNDING_NS)
        violation(log, now_ns, "STN frame rate is %.2f Hz", 1e9 / (double)frame_ns);
    if (panel->lines && !memcmp(earlier->m, current(panel)->m, sizeof earlier->m))
        violation(log, now_ns, "STN M is the same as in the frame before");

    panel->lines = panel->row;
    panel->frame_ns = frame_ns;
    panel->frames_done++;
    if (panel->draining_frames)
        panel->draining_frames--;
}

static void latch(struct stn_panel *panel, uint64_t now_ns, pins_t pins, struct violations *log)
{
    if (panel->clocks != STN_GROUPS)
        violation(log, now_ns, "STN line has %u clocks", panel->clocks);
    panel->clocks = 0;

    if (panel->scan_since_ns) {
        uint64_t line_ns = now_ns - panel->lp_fall_ns;
        if (!panel->line_ns)
            panel->line_ns = line_ns;
        if (line_ns > panel->line_ns + ROUNDING_NS || line_ns + ROUNDING_NS < panel->line_ns)
            violation(log, now_ns, "STN line takes %" PRIu64 " ns, but the first took %" PRIu64,
                      line_ns, panel->line_ns);
    } else {
        panel->scan_since_ns = now_ns;
    }

    if (pins & PIN(STN_FLM)) {
        if (panel->in_frame)
            end_frame(panel, now_ns, log);
        panel->in_frame = current(panel)->shown = true;
        panel->frame_start_ns = now_ns;
        panel->row = 0;
    }
    if (panel->row < STN_HEIGHT) {
        struct stn_frame *frame = current(panel);
        memcpy(frame->groups[panel->row], panel->shift, sizeof panel->shift);
        frame->m[panel->row] = pins & PIN(STN_M);
        frame->shown &= (pins & PIN(STN_ON)) && (pins & PIN(BIAS_EN));
    }
    if (++panel->row == MOST_LINES + 1)
        violation(log, now_ns, "STN frame has no FLM");
}

static void notice_stall(struct stn_panel *panel, uint64_t now_ns, pins_t pins,
                         struct violations *log)
{
    if (!panel->scan_since_ns || now_ns - panel->lp_fall_ns <= STALLED_NS)
        return;
    if (pins & PIN(BIAS_EN))
        violation(log, now_ns, "STN scan has stopped with the bias on");
    else if (panel->draining_frames)
        violation(log, now_ns, "STN scan has stopped %u frames before the bias has drained",
                  panel->draining_frames);
    panel->scan_since_ns = panel->line_ns = 0;
    panel->lines = panel->draining_frames = 0;
    panel->in_frame = false;
}

static void watch_power(struct stn_panel *panel, uint64_t now_ns, pins_t before, pins_t after,
                        struct violations *log)
{
    pins_t rose = after & ~before, fell = before & ~after;

    if (rose & PIN(BIAS_EN)) {
        if (!panel->lines)
            violation(log, now_ns, "STN bias is on before a whole frame was scanned");
        require_ns(log, now_ns, panel->scan_since_ns, POWER_STEP_NS, "STN scan before bias");
        panel->bias_on_ns = now_ns;
    }
    if (rose & PIN(STN_ON))
        require_ns(log, now_ns, panel->bias_on_ns, POWER_STEP_NS, "STN bias before display-on");
    if ((before | after) & PIN(STN_ON) && !(before & after & PIN(BIAS_EN)))
        violation(log, now_ns, "STN display is on without the bias");
    if (fell & PIN(BIAS_EN))
        panel->draining_frames = DRAIN_FRAMES;
}

static void watch_shift(struct stn_panel *panel, uint64_t now_ns, pins_t before, pins_t after,
                        struct violations *log)
{
    if ((before ^ after) & PIN(STN_D)) {
        require_ns(log, now_ns, panel->cp_fall_ns, DATA_STEADY_NS, "STN data hold");
        panel->data_ns = now_ns;
    }
    if (after & ~before & PIN(STN_CP)) {
        require_ns(log, now_ns, panel->cp_rise_ns, CP_PERIOD_NS, "STN CP period");
        require_ns(log, now_ns, panel->cp_fall_ns, CP_LEVEL_NS, "STN CP low");
        require_ns(log, now_ns, panel->lp_fall_ns, LP_TO_CP_NS, "STN LP to CP");
        panel->cp_rise_ns = now_ns;
    }
    if (before & ~after & PIN(STN_CP)) {
        require_ns(log, now_ns, panel->cp_rise_ns, CP_LEVEL_NS, "STN CP high");
        require_ns(log, now_ns, panel->data_ns, DATA_STEADY_NS, "STN data set-up");
        if (panel->clocks < STN_GROUPS)
            panel->shift[panel->clocks] = (uint8_t)PIN_VALUE(before, STN_D);
        panel->clocks++;
        panel->cp_fall_ns = now_ns;
    }
}

static void watch_latch(struct stn_panel *panel, uint64_t now_ns, pins_t before, pins_t after,
                        struct violations *log)
{
    if ((before ^ after) & PIN(STN_FLM)) {
        require_ns(log, now_ns, panel->lp_fall_ns, FLM_STEADY_NS, "STN FLM hold");
        panel->flm_ns = now_ns;
    }
    if (after & PIN(STN_LP) && after & PIN(STN_CP))
        violation(log, now_ns, "STN CP is high during LP");
    if (after & ~before & PIN(STN_LP)) {
        require_ns(log, now_ns, panel->cp_fall_ns, LP_TO_CP_NS, "STN CP to LP");
        panel->lp_rise_ns = now_ns;
    }
    if (before & ~after & PIN(STN_LP)) {
        require_ns(log, now_ns, panel->lp_rise_ns, LP_HIGH_NS, "STN LP high");
        require_ns(log, now_ns, panel->flm_ns, FLM_STEADY_NS, "STN FLM set-up");
        latch(panel, now_ns, after, log);
        panel->lp_fall_ns = now_ns;
    } else if ((before ^ after) & PIN(STN_M) && after & PIN(BIAS_EN)) {
        violation(log, now_ns, "STN M changes in the middle of a line");
    }
}

static void watch(void *glass, uint64_t now_ns, pins_t before, pins_t after, struct violations *log)
{
    notice_stall(glass, now_ns, before, log);
    watch_shift(glass, now_ns, before, after, log);
    watch_latch(glass, now_ns, before, after, log);
    if ((before ^ after) & (PIN(STN_ON) | PIN(BIAS_EN)))
        watch_power(glass, now_ns, before, after, log);
}

const struct glass_model glass_stn = {
    .pins = PIN(STN_D) | PIN(STN_CP) | PIN(STN_LP) | PIN(STN_FLM) | PIN(STN_M) | PIN(STN_ON) |
            PIN(BIAS_EN),
    .bytes = sizeof(struct stn_panel),
    .watch = watch,
    .look = stn_look,
};
