#pragma once

#include "core/io/json_node.h"
#include "core/io/reading.h"

namespace nestwright {

/// A strip or bin job in the JSON format of jagua-rs and sparrow.
Reading readJagua(const JsonNode& root);

} // namespace nestwright
