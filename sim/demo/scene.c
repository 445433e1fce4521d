#include "sim/demo/scene.h"

#include <math.h>

#define SHORE 0.68

static struct shade mix(struct shade from, struct shade to, double share)
{
    share = fmin(fmax(share, 0), 1);
    return (struct shade){from.red + share * (to.red - from.red),
                          from.green + share * (to.green - from.green),
                          from.blue + share * (to.blue - from.blue)};
}

static double ridge(double x, int range)
{
    double height = 0;

    for (int octave = 0; octave < 5; octave++)
        height += fabs(sin(x * (2.1 + range) * pow(1.9, octave) + 2.3 * range + octave)) /
                  pow(2.2, octave);
    return 0.30 + 0.125 * range + (0.17 - 0.035 * range) * height;
}

static struct shade land(double x, double y, double aspect)
{
    static const struct shade zenith = {0.05, 0.08, 0.40}, glow = {1.0, 0.68, 0.30},
                              sun = {1.0, 1.0, 0.95};
    static const struct shade ranges[] = {{0.45, 0.30, 0.50}, {0.20, 0.15, 0.35}, {0, 0.02, 0.08}};
    double from_sun = hypot((x - 0.66) * aspect, y - 0.28);
    struct shade shade = mix(zenith, glow, y / 0.5);

    shade = mix(shade, sun, from_sun < 0.1 ? 1 : 0.55 * exp(-9 * (from_sun - 0.1)));
    for (int range = 0; range < 3; range++)
        if (y > ridge(x * aspect, range))
            shade = ranges[range];
    return shade;
}

struct shade scene_at(double x, double y, double aspect)
{
    double depth = y - SHORE;

    if (depth < 0)
        return land(x, y, aspect);
    return mix(land(x + 0.1 * depth * sin(150 * y), SHORE - 1.7 * depth, aspect),
               (struct shade){0, 0.1, 0.3}, 0.25);
}
