#pragma once

#include "core/io/job_loader.h"
#include "core/model/settings.h"

namespace nestwright::cli {

enum ExitStatus { kDone = 0, kFailed = 1, kBadInput = 2, kPartsUnplaced = 3 };

/// The command line, parsed.
struct Request {
    std::vector<std::filesystem::path> inputs;
    std::vector<std::filesystem::path> outputs;
    JobOptions job;
    Settings settings;
    bool json = false;
    bool quiet = false;
};

// Each throws InputError for bad input.
ExitStatus nest(const Request& request);
ExitStatus inspect(const Request& request);
ExitStatus verify(const Request& request);

} // namespace nestwright::cli
