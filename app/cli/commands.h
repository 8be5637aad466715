#pragma once

#include "core/io/export_options.h"
#include "core/io/job_loader.h"
#include "core/model/validator.h"

#include <functional>

namespace nestwright::cli {

enum ExitStatus { kDone = 0, kFailed = 1, kBadInput = 2, kPartsUnplaced = 3 };

/// The command line, parsed.
struct Request {
    std::vector<std::filesystem::path> inputs;
    std::vector<std::filesystem::path> outputs;
    std::filesystem::path remnant;
    JobOptions job;
    /// Applies the settings file and the flags.
    std::function<Settings(Settings)> adjustSettings;
    ExportOptions exporting;
    bool json = false;
    bool quiet = false;
};

// Each throws InputError for bad input.
ExitStatus nest(const Request& request);
ExitStatus inspect(const Request& request);
ExitStatus verify(const Request& request);
ExitStatus exportLayout(const Request& request);

/// Throws InputError if one cannot be written.
void checkOutputs(const Request& request, const Job& job);
/// A failure with one file does not cost the others; false if there was one.
bool writeOutputs(const Request& request, const ValidLayout& valid, const Settings& settings);

} // namespace nestwright::cli
