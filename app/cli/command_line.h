#pragma once

#include "app/cli/commands.h"

namespace nestwright::cli {

/// Parses the arguments, does what they ask, and returns the exit status. Errors go to standard error.
int run(int argc, char** argv, const Solver& solver = {});

} // namespace nestwright::cli
