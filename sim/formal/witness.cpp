// Clocks one of the *_witness modules until it finishes. Its registers start at random.
#include "Vwitness.h"

int main(int argc, char **argv)
{
    VerilatedContext context;

    context.commandArgs(argc, argv);
    context.randReset(2);
    context.randSeed(1);
    context.threads(1);

    Vwitness top(&context, "");
    while (!context.gotFinish()) {
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
        context.timeInc(1);
    }
    top.final();
}
