#pragma once

#include "core/collision/scene.h"

namespace nestwright {

/// Adds as many of the fillers as the other pieces leave room for, largest first, without making the last bay
/// longer.
Arrangement withFillers(const DepthTables& tables, Arrangement arrangement, std::uint64_t seed,
                        const Interrupt& interrupt);

} // namespace nestwright
