#include "core/compaction/likeness.h"

#include "core/model/layout.h"

#include <numeric>

namespace nestwright {
namespace {

/// So many kinds of less area are looked at, and so many of more.
constexpr int kKindsEachWay = 24;
constexpr size_t kMatches = 32;
/// In reach, as a root mean square and a share of the diameter.
constexpr double kMostDifference = 0.1;

Point centreOfArea(const Polygon& polygon) {
    Point moment;
    for (const auto& [from, to] : edges(polygon))
        moment = moment + (from + to) * cross(from, to);
    return moment * (1 / (6 * area(polygon)));
}

} // namespace

Likeness::Likeness(const Problem& problem)
    : m_problem(problem), m_kindOfForm(problem.forms.size()), m_kindsByArea(problem.kinds.size()),
      m_reaches(problem.stanceCount), m_matches(problem.forms.size()) {
    for (int kind = 0; kind < std::ssize(problem.kinds); ++kind)
        for (const int form : problem.kinds[kind].forms)
            m_kindOfForm[form] = kind;
    std::iota(m_kindsByArea.begin(), m_kindsByArea.end(), 0);
    std::stable_sort(m_kindsByArea.begin(), m_kindsByArea.end(),
                     [&](int a, int b) { return problem.kinds[a].area < problem.kinds[b].area; });
}

const Likeness::Reach& Likeness::reachOf(const Stance& stance) {
    std::optional<Reach>& reach = m_reaches[stance.id];
    if (reach)
        return *reach;
    const Form& form = m_problem.forms[stance.form];
    const Point centre = centreOfArea(form.outline);
    reach.emplace().centre = turned(centre, stance.turn);
    for (int i = 0; i < kDirections; ++i) {
        const Point direction = unturned(turnOf(360.0 * i / kDirections), stance.turn);
        for (const Point point : form.hull)
            reach->extents[i] =
                std::max(reach->extents[i], static_cast<float>(dot(point - centre, direction)));
    }
    return *reach;
}

const std::vector<Likeness::Match>& Likeness::matchesOf(int form) {
    if (m_matches[form])
        return *m_matches[form];
    std::vector<Match>& matches = m_matches[form].emplace();
    const int ownKind = m_kindOfForm[form];
    const std::vector<Stance>& stances = m_problem.kinds[ownKind].stances;
    const auto own = std::find_if(stances.begin(), stances.end(),
                                  [&](const Stance& stance) { return stance.form == form; });
    if (own == stances.end())
        return matches;
    const Reach& ownReach = reachOf(*own);
    const auto rank = std::find(m_kindsByArea.begin(), m_kindsByArea.end(), ownKind) - m_kindsByArea.begin();
    for (auto i = std::max<std::ptrdiff_t>(0, rank - kKindsEachWay);
         i < std::min(std::ssize(m_kindsByArea), rank + kKindsEachWay + 1); ++i) {
        const int kind = m_kindsByArea[i];
        if (kind == ownKind)
            continue;
        for (const Stance& stance : m_problem.kinds[kind].stances) {
            const Reach& reach = reachOf(stance);
            double squares = 0;
            for (int k = 0; k < kDirections; ++k)
                squares += std::pow(reach.extents[k] - ownReach.extents[k], 2);
            const double difference = std::sqrt(squares / kDirections) / m_problem.forms[form].diameter;
            if (difference < kMostDifference)
                matches.push_back({kind, stance.form, unturned(stance.turn, own->turn),
                                   unturned(ownReach.centre - reach.centre, own->turn), difference});
        }
    }
    std::stable_sort(matches.begin(), matches.end(),
                     [](const Match& a, const Match& b) { return a.difference < b.difference; });
    matches.resize(std::min(matches.size(), kMatches));
    matches.shrink_to_fit();
    return matches;
}

} // namespace nestwright
