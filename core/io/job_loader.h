#pragma once

#include "core/io/reading.h"

#include <filesystem>

namespace nestwright {

/// What the user sets over what the files say.
struct JobOptions {
    DrawingOptions drawing;
    std::optional<double> width;
    std::optional<double> spacing;
    std::optional<double> margin;
    std::optional<RotationRule> rotation;
    bool mirror = false;
    /// Multiplies each part's quantity.
    int quantity = 1;
};

/// One field of JobOptions as a flag, for the command line and the window alike.
struct JobOptionFlag {
    const char* key;
    /// Empty for a switch.
    const char* valueName;
    const char* help;
    /// Throws InputError if the text is not an allowed value.
    void (*assign)(JobOptions& options, std::string_view text);
};

const std::vector<JobOptionFlag>& jobOptionFlags();

/// From "any", a number of equal steps, or angles between commas. Throws InputError.
RotationRule parsedRotationRule(std::string_view text);
/// The reverse of parsedRotationRule().
std::string rotationRuleText(const RotationRule& rule);

/// Adds the parts and warnings of `more`, and its stock if there is none yet.
void merge(Reading& reading, Reading more);
/// Reads files, and the readable files in folders, into one job. Throws InputError.
Reading loadJob(const std::vector<std::filesystem::path>& inputs, const JobOptions& options);

} // namespace nestwright
