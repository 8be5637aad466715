#include "core/collision/depth_tables.h"

namespace nestwright {
namespace {

constexpr size_t kManyShapes = 2000;

} // namespace

DepthTables::DepthTables(const Problem& problem, bool anyStance)
    : m_problem(problem), m_pairs(anyStance ? nullptr : PairTables::ifAffordable(problem)),
      m_shapes(problem.forms.size()), m_bareShapes(problem.forms.size()),
      m_silhouettes(m_pairs || problem.forms.size() > kManyShapes ? 0 : problem.forms.size()) {
    for (const Ground& ground : problem.grounds)
        m_obstacles.emplace_back(ground.obstacles.size());
}

ShapeTable DepthTables::buildShape(const Polygon& outline) const {
    // Coarser grids for many shapes keep the tables to about 100 MB and a second or two.
    const size_t count = m_shapes.size();
    return {outline, m_problem.slack, count <= 400 ? 64 : count <= kManyShapes ? 32 : 16};
}

const ShapeTable& DepthTables::bareShape(int form) const {
    return m_problem.spacing == 0
               ? shape(form)
               : m_bareShapes[form].get([&] { return buildShape(m_problem.forms[form].bare); });
}

const ShapeTable& DepthTables::obstacle(int ground, int index) const {
    return m_obstacles[ground][index].get([&] {
        const Obstacle& obstacle = m_problem.grounds[ground].obstacles[index];
        return ShapeTable(obstacle.outline, m_problem.slack,
                          obstacle.box.diagonal() > m_problem.scale ? 96 : 32);
    });
}

bool DepthTables::prepare(const Interrupt& interrupt) const {
    for (int form = 0; !m_pairs && form < std::ssize(m_shapes); ++form) {
        if (interrupt && interrupt())
            return false;
        shape(form);
        if (hasSilhouettes())
            silhouette(form);
    }
    return true;
}

} // namespace nestwright
