#include "core/collision/pair_tables.h"

#include "core/geometry/convex_pieces.h"

#include <map>

namespace nestwright {
namespace {

constexpr int kGridSize = 32;
constexpr int kMostStances = 400;
/// At about 25 kB each.
constexpr size_t kMostTables = 5000;
/// Building costs about the product of two outlines' vertex counts. These allow about 50 ms for one table
/// and two seconds for all.
constexpr double kMostWorkForOne = 4e4;
constexpr double kMostWork = 3e6;

} // namespace

std::unique_ptr<PairTables> PairTables::ifAffordable(const Problem& problem) {
    if (problem.stanceCount > kMostStances || std::any_of(problem.kinds.begin(), problem.kinds.end(),
                                                          [](const Kind& kind) { return kind.anyAngle; }))
        return nullptr;
    std::unique_ptr<PairTables> tables(new PairTables(problem));
    double work = 0;
    for (const Table& table : tables->m_tables) {
        const auto forOne = static_cast<double>(vertexCount(problem.forms[table.fixedForm].outline) *
                                                vertexCount(problem.forms[table.movingForm].outline));
        if (forOne > kMostWorkForOne)
            return nullptr;
        work += forOne;
    }
    return tables->m_tables.size() <= kMostTables && work <= kMostWork ? std::move(tables) : nullptr;
}

PairTables::PairTables(const Problem& problem)
    : m_problem(problem), m_stanceCount(problem.stanceCount), m_views(m_stanceCount * m_stanceCount),
      m_decomposed(problem.forms.size()) {
    std::vector<Stance> stances;
    for (const Kind& kind : problem.kinds)
        stances.insert(stances.end(), kind.stances.begin(), kind.stances.end());

    std::map<std::tuple<int, int, long long>, int> numbers;
    std::vector<std::pair<const Stance*, const Stance*>> examples;
    for (const Stance& moving : stances) {
        for (const Stance& fixed : stances) {
            // Exchanging the two negates the offset, so one table serves both ways.
            const bool exchanged = std::pair(moving.form, moving.angle) < std::pair(fixed.form, fixed.angle);
            const Stance& first = exchanged ? moving : fixed;
            const Stance& second = exchanged ? fixed : moving;
            const long long angle = std::llround(normalisedDegrees(second.angle - first.angle) * 1e7);
            const auto [entry, isNew] =
                numbers.try_emplace({first.form, second.form, angle}, examples.size());
            if (isNew)
                examples.emplace_back(&first, &second);
            m_views[moving.id * m_stanceCount + fixed.id] = {exchanged ? -first.turn : first.turn,
                                                             entry->second};
        }
    }
    m_tables = std::vector<Table>(examples.size());
    for (size_t i = 0; i < examples.size(); ++i) {
        m_tables[i].fixedForm = examples[i].first->form;
        m_tables[i].movingForm = examples[i].second->form;
        m_tables[i].turn = unturned(examples[i].second->turn, examples[i].first->turn);
    }
}

DepthGrid PairTables::build(const Table& table) const {
    const auto decomposed = [&](int form) -> const DecomposedPolygon& {
        const Polygon& outline = m_problem.forms[form].outline;
        return m_decomposed[form].get([&] { return DecomposedPolygon{outline, convexPieces(outline)}; });
    };
    return {noFitBoundary(decomposed(table.fixedForm), decomposed(table.movingForm), table.turn), kGridSize};
}

} // namespace nestwright
