#include "core/collision/stances.h"

#include <numeric>
#include <set>

namespace nestwright {
namespace {

/// A part that may turn freely is offered lying on this many of its longest hull edges.
constexpr size_t kFlatSides = 4;

double angleLayingFlat(const Ring& hull, size_t edge) {
    return normalisedDegrees(-degreesOf(pointAfter(hull, edge) - hull[edge]));
}

/// The least extent across the strip is always reached with a hull edge along it.
double narrowestAngle(const Form& form) {
    double best = 0;
    double least = kInfinity;
    for (size_t edge = 0; edge < form.hull.size(); ++edge) {
        const double angle = angleLayingFlat(form.hull, edge);
        const double height = form.bodyAt(angle, turnOf(angle)).height();
        if (height < least) {
            least = height;
            best = angle;
        }
    }
    return best;
}

/// A part too long to stand across the strip takes the least length leaning from side to side.
double shortestAngle(const Form& form, const RotationRule& rule, double stripWidth) {
    double best = rule.any() ? 0 : rule.angles.front();
    double least = kInfinity;
    for (int tenths = 0; tenths < (rule.any() ? 1800 : 3600); ++tenths) {
        const double angle = tenths / 10.0;
        const Box body = form.bodyAt(angle, turnOf(angle));
        if (body.height() <= stripWidth && body.width() < least && rule.allows(angle)) {
            least = body.width();
            best = angle;
        }
    }
    return best;
}

std::vector<double> flatAngles(const Form& form) {
    const Ring& hull = form.hull;
    std::vector<size_t> sides(hull.size());
    std::iota(sides.begin(), sides.end(), 0);
    std::stable_sort(sides.begin(), sides.end(), [&](size_t a, size_t b) {
        return distance(hull[a], pointAfter(hull, a)) > distance(hull[b], pointAfter(hull, b));
    });
    std::vector<double> bases{0, narrowestAngle(form)};
    for (size_t i = 0; i < std::min(kFlatSides, sides.size()); ++i)
        bases.push_back(angleLayingFlat(hull, sides[i]));
    std::vector<double> angles;
    for (const double base : bases)
        for (int quarter = 0; quarter < 4; ++quarter)
            angles.push_back(base + 90 * quarter);
    return angles;
}

/// The listed angles, and where the rule leaves play, those within it that may be the narrowest.
std::vector<double> allowedAngles(const Form& form, const RotationRule& rule) {
    if (rule.any())
        return flatAngles(form);
    std::vector<double> angles = rule.angles;
    if (rule.tolerance > 0) {
        for (const double angle : rule.angles)
            angles.insert(angles.end(), {angle - rule.tolerance, angle + rule.tolerance});
        for (const double angle : flatAngles(form))
            if (rule.allows(angle))
                angles.push_back(angle);
    }
    return angles;
}

} // namespace

bool lookAlike(const std::vector<Form>& forms, const Stance& a, const Stance& b) {
    if (a.form == b.form && degreesApart(a.angle, b.angle) < 1e-9)
        return true;
    const Polygon& first = forms[a.form].outline;
    const Polygon& second = forms[b.form].outline;
    const double tolerance = 1e-9 * forms[a.form].diameter;
    if (distance(a.body.min, b.body.min) + distance(a.body.max, b.body.max) > tolerance ||
        !first.holes.empty() || first.outer.size() != second.outer.size())
        return false;
    const size_t count = first.outer.size();
    for (size_t shift = 0; shift < count; ++shift) {
        size_t i = 0;
        while (i < count && distance(turned(first.outer[i], a.turn),
                                     turned(second.outer[(i + shift) % count], b.turn)) < tolerance)
            ++i;
        if (i == count)
            return true;
    }
    return false;
}

Stance stanceOf(const std::vector<Form>& forms, int form, double degrees) {
    const Point turn = turnOf(degrees);
    return {form, -1, degrees, turn, forms[form].bodyAt(degrees, turn)};
}

std::vector<Stance> stancesOf(const std::vector<Form>& forms, const std::vector<int>& own,
                              const RotationRule& rule, const std::vector<Ground>& grounds) {
    std::set<double> widths;
    for (const Ground& ground : grounds)
        widths.insert(ground.width);
    std::vector<Stance> stances;
    for (const int form : own) {
        std::vector<double> angles = allowedAngles(forms[form], rule);
        for (const double width : widths)
            if ((rule.any() || rule.tolerance > 0) && forms[form].diameter > width)
                angles.push_back(shortestAngle(forms[form], rule, width));
        for (const double angle : angles) {
            const Stance stance = stanceOf(forms, form, normalisedDegrees(angle));
            if (std::none_of(stances.begin(), stances.end(),
                             [&](const Stance& other) { return lookAlike(forms, stance, other); }))
                stances.push_back(stance);
        }
    }
    std::stable_sort(stances.begin(), stances.end(),
                     [](const Stance& a, const Stance& b) { return a.body.width() < b.body.width(); });
    return stances;
}

} // namespace nestwright
