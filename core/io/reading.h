#pragma once

#include "core/model/job.h"

namespace nestwright {

/// How to read drawings.
struct DrawingOptions {
    /// Millimetres in a drawing unit, overriding what the drawing says.
    std::optional<double> unit;
    /// Ends this near each other are joined, in mm.
    double gap = 0.05;
};

/// What input files hold. The job may lack stock.
struct Reading {
    Job job;
    std::vector<std::string> warnings;
};

} // namespace nestwright
