#include "core/collision/problem.h"

#include <fmt/format.h>

#include <map>
#include <numeric>

namespace nestwright {
namespace {

constexpr double kSlackShare = 0.4;
/// A part that may turn freely is offered lying on this many of its longest hull edges.
constexpr size_t kFlatSides = 4;

/// Indices of the job's parts, grouped where shape and rules are equal.
std::vector<std::vector<int>> interchangeableParts(const Job& job) {
    std::vector<std::vector<int>> groups;
    std::map<double, std::vector<size_t>> groupsByArea;
    for (int index = 0; index < std::ssize(job.parts); ++index) {
        const Part& part = job.parts[index];
        if (part.quantity == 0)
            continue;
        std::vector<size_t>& candidates = groupsByArea[area(part.shape)];
        const auto twin = std::find_if(candidates.begin(), candidates.end(), [&](size_t group) {
            const Part& other = job.parts[groups[group].front()];
            return other.shape == part.shape && other.rotation == part.rotation &&
                   other.mayMirror == part.mayMirror;
        });
        if (twin != candidates.end()) {
            groups[*twin].push_back(index);
        } else {
            candidates.push_back(groups.size());
            groups.push_back({index});
        }
    }
    return groups;
}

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
double shortestAngle(const Form& form, double stripWidth) {
    double best = 0;
    double least = kInfinity;
    for (int tenths = 0; tenths < 1800; ++tenths) {
        const double angle = tenths / 10.0;
        const Box body = form.bodyAt(angle, turnOf(angle));
        if (body.height() <= stripWidth && body.width() < least) {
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

/// Whether both stances put the same outline in the same place, as a symmetric part does.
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

} // namespace

double lengthOf(const Arrangement& arrangement) {
    double length = 0;
    for (const Spot& spot : arrangement)
        length = std::max(length, spot.position.x + spot.stance.body.max.x);
    return length;
}

Problem::Problem(std::shared_ptr<const Job> job) : spacing(job->spacing), m_job(std::move(job)) {
    if (m_job->stock.size() != 1 || !m_job->stock.front().stripWidth || !m_job->stock.front().zones.empty())
        throw InputError({}, "the search nests on one strip without zones; give the width of a strip");
    width = *m_job->stock.front().stripWidth - 2 * m_job->margin;

    const std::vector<std::vector<int>> groups = interchangeableParts(*m_job);
    double smallestPartArea = kInfinity;
    for (const std::vector<int>& group : groups)
        smallestPartArea = std::min(smallestPartArea, area(m_job->parts[group.front()].shape));
    for (const std::vector<int>& group : groups)
        addKind(group, smallestPartArea);
    if (pieces.empty())
        throw InputError(m_job->parts[m_unplaced.front().part].source,
                         fmt::format("no part fits the stock: part \"{}\" {}",
                                     m_job->parts[m_unplaced.front().part].name, m_unplaced.front().reason));
    slack = kSlackShare * 1e-6 * scale;

    for (const Piece& piece : pieces)
        shortestLength += kinds[piece.kind].area / width;
    for (const Kind& kind : kinds)
        shortestLength = std::max(shortestLength, kind.stances.front().body.width());
}

std::vector<Stance> Problem::stancesOf(const Kind& kind, const RotationRule& rule) const {
    std::vector<Stance> stances;
    for (const int form : kind.forms) {
        std::vector<double> angles = allowedAngles(forms[form], rule);
        if (rule.any() && forms[form].diameter > width)
            angles.push_back(shortestAngle(forms[form], width));
        for (const double angle : angles) {
            const Stance stance = stanceAt(form, normalisedDegrees(angle));
            if (std::none_of(stances.begin(), stances.end(),
                             [&](const Stance& other) { return lookAlike(forms, stance, other); }))
                stances.push_back(stance);
        }
    }
    std::stable_sort(stances.begin(), stances.end(),
                     [](const Stance& a, const Stance& b) { return a.body.width() < b.body.width(); });
    return stances;
}

void Problem::addKind(const std::vector<int>& parts, double smallestPartArea) {
    const Part& part = m_job->parts[parts.front()];
    const double diagonal = bounds(part.shape.outer).diagonal();
    Kind kind{{}, part.rotation.any(), {}, area(part.shape)};
    for (int side = 0; side <= int(part.mayMirror); ++side) {
        kind.forms.push_back(static_cast<int>(forms.size()));
        forms.emplace_back(part, side == 1, spacing, smallestPartArea);
    }

    double narrowest = kInfinity;
    for (Stance& stance : stancesOf(kind, part.rotation)) {
        narrowest = std::min(narrowest, stance.body.height());
        if (stance.body.height() <= width + kSlackShare * 1e-6 * diagonal) {
            stance.id = stanceCount++;
            kind.stances.push_back(stance);
        }
    }
    if (kind.stances.empty()) {
        forms.erase(forms.begin() + kind.forms.front(), forms.end());
        const std::string reason = fmt::format(
            "is wider than the stock: it needs {:g} at its best allowed angle, and the strip has {:g}{}",
            narrowest, std::max(width, 0.0), m_job->margin > 0 ? " between its margins" : "");
        for (const int index : parts)
            m_unplaced.push_back({index, m_job->parts[index].quantity, reason});
        return;
    }
    scale = std::max(scale, diagonal);
    for (const int index : parts)
        pieces.insert(pieces.end(), m_job->parts[index].quantity, {index, static_cast<int>(kinds.size())});
    kinds.push_back(std::move(kind));
}

Stance Problem::stanceAt(int form, double degrees) const {
    const Point turn = turnOf(degrees);
    return {form, -1, degrees, turn, forms[form].bodyAt(degrees, turn)};
}

Layout Problem::layoutOf(const Arrangement& arrangement) const {
    std::vector<Placement> placements;
    for (size_t i = 0; i < arrangement.size(); ++i) {
        const auto& [stance, position] = arrangement[i];
        const Form& form = forms[stance.form];
        const Point origin =
            position - turned(form.centre, stance.turn) + Point{m_job->margin, m_job->margin};
        placements.push_back(
            {pieces[i].part, {origin, normalisedDegrees(stance.angle), form.mirrored}, false});
    }
    return {{stripSheet(*m_job, 0, std::move(placements))}, m_unplaced};
}

} // namespace nestwright
