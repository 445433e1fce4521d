/* Start-up time, size, scaling, and the simulator's own speed. */
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "sim/bench/measure.h"
#include "sim/bench/nokia_frame.h"
#include "sim/reference/reference.h"

static struct program program;

static void start_up(void)
{
    uint64_t worst = 0;

    for (int profile = 0; profile < PROFILE_COUNT; profile++) {
        struct settings factory;
        settings_of_profile(&factory, profile);

        struct board *board = board_new(&factory, 1);
        board_wait_until_ready(board);
        worst = MAX(worst, board->trace.cycles);
        board_free(board);
    }
    printf("| From reset until BUSY falls, slowest profile | %.1f ms%s | 50 ms |\n",
           1e3 * (double)worst / CLOCK_HZ, bench_target(worst <= CYCLES_IN_MS(50)));
    printf("| Firmware in flash | %zu bytes | |\n",
           (size_t)((uintptr_t)firmware_end - (uintptr_t)firmware_start));
}

static void nokia_frame(void)
{
    const double most_ms = 1.02 * 39.2;
    double ms = 1e3 * (double)nokia_frame_cycles() / CLOCK_HZ;

    printf("| A full Nokia frame, on the pins | %.2f ms%s | %.2f ms |\n", ms,
           bench_target(ms > 0 && ms <= most_ms), most_ms);
}

static long peak_kib(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static void scaling_and_speed(void)
{
    struct board *board = bench_start("landscape", NULL, NULL);
    uint32_t seed = 1;

    program.count = 0;
    program_add_random(&program, 10000, &seed);
    uint64_t once = bench_play(board, &program);

    for (size_t count = program.count; program.count < 10 * count;)
        program_add(&program, program.bytes, count);
    board_run(board, CYCLES_IN_MS(1000)); /* the STN model's ring of frames has been filled */

    long kib = peak_kib();
    uint64_t first_cycle = board->trace.cycles;
    clock_t first_tick = clock();
    double ratio = (double)bench_play(board, &program) / (double)once;
    double rate = (double)(board->trace.cycles - first_cycle) * CLOCKS_PER_SEC /
                  (double)(clock() - first_tick);

    kib = peak_kib() - kib;
    printf("| Cycles for ten times the random commands | %.2f times%s | 9.5 to 10.5 |\n", ratio,
           bench_target(ratio > 9.5 && ratio < 10.5));
    printf("| Growth of the simulator's memory meanwhile | %ld KiB%s | 64 KiB |\n", kib,
           bench_target(kib <= 64));
    printf("| Co-simulation on this machine | %.1f million cycles a second | |\n", rate / 1e6);
    printf("| Deepest stack, from power-on to the end of those | %u bytes%s | %d bytes |\n",
           board->trace.stack_bytes, bench_target(board->trace.stack_bytes <= STACK_BYTES),
           STACK_BYTES);
    board_free(board);
}

void bench_system(void)
{
    puts("\n| Figure | Value | Target |\n|---|--:|--:|");
    start_up();
    nokia_frame();
    scaling_and_speed();
}
