#pragma once

#include "core/collision/form.h"
#include "core/collision/ground.h"

namespace nestwright {

Stance stanceOf(const std::vector<Form>& forms, int form, double degrees);

/// Whether both stances put the same outline in the same place, as a symmetric part does.
bool lookAlike(const std::vector<Form>& forms, const Stance& a, const Stance& b);

/// The distinct ways in which the rule lets the forms numbered in `own` lie, shortest along x first. For any
/// angle, those that lie flat, and those that fit a ground only aslant.
std::vector<Stance> stancesOf(const std::vector<Form>& forms, const std::vector<int>& own,
                              const RotationRule& rule, const std::vector<Ground>& grounds);

} // namespace nestwright
