#pragma once
#include <cstdlib>
namespace nestwright {
inline double knob(const char* name, double value) {
    const char* text = std::getenv(name);
    return text ? std::atof(text) : value;
}
}
