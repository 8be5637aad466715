#include "app/cli/command_line.h"

int main(int argc, char** argv) {
    return nestwright::cli::run(argc, argv);
}
