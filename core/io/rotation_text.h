#pragma once

#include "core/model/job.h"

namespace nestwright {

/// From "any", a number of equal steps, or angles between commas. Throws InputError.
RotationRule parsedRotationRule(std::string_view text);
/// The reverse of parsedRotationRule().
std::string rotationRuleText(const RotationRule& rule);

} // namespace nestwright
