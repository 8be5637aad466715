#pragma once

#include "core/cutting/tool_path.h"

namespace nestwright {

/// What a tool path takes. Lengths are in mm; a router's passes count only in the time.
struct Estimate {
    Estimate() = default;
    /// At the profile's speeds, without acceleration.
    Estimate(const ToolPath& path, const Machine& machine);

    Estimate& operator+=(const Estimate& more);

    double cutLength = 0;
    double markLength = 0;
    double rapidLength = 0;
    double savedLength = 0;
    int pierces = 0;
    double seconds = 0;
};

} // namespace nestwright
