#pragma once

#include "core/collision/problem.h"

namespace nestwright {

/// Bounding boxes stacked in columns across the stock: a loose layout that is ready at once for any job.
Arrangement shelved(const Problem& problem);

} // namespace nestwright
