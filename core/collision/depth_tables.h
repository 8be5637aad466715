#pragma once

#include "core/collision/pair_tables.h"
#include "core/collision/shape_table.h"
#include "core/collision/silhouette.h"

namespace nestwright {

/// A problem's depth tables: pair tables where they are affordable, else shape tables. Shared by all islands.
class DepthTables {
public:
    /// Only with `anyStance` do they surely serve stances that no kind lists.
    explicit DepthTables(const Problem& problem, bool anyStance = false);

    const Problem& problem() const { return m_problem; }
    const PairTables* pairs() const { return m_pairs.get(); }
    const ShapeTable& shape(int form) const {
        return m_shapes[form].get([&] { return buildShape(m_problem.forms[form].outline); });
    }
    /// Not where pair tables, which are faster still, are used, or where the shapes are too many.
    bool hasSilhouettes() const { return !m_silhouettes.empty(); }
    const Silhouette& silhouette(int form) const {
        return m_silhouettes[form].get([&] { return Silhouette(m_problem.forms[form].outline); });
    }
    /// Without the spacing.
    const ShapeTable& bareShape(int form) const;
    const ShapeTable& obstacle(int ground, int index) const;
    /// Builds the shape tables and silhouettes, if they are used, in a way that can be interrupted. False if
    /// it was.
    bool prepare(const Interrupt& interrupt) const;

private:
    ShapeTable buildShape(const Polygon& outline) const;

    const Problem& m_problem;
    std::unique_ptr<PairTables> m_pairs;
    std::vector<Lazy<ShapeTable>> m_shapes;
    std::vector<Lazy<ShapeTable>> m_bareShapes;
    std::vector<Lazy<Silhouette>> m_silhouettes;
    std::vector<std::vector<Lazy<ShapeTable>>> m_obstacles;
};

} // namespace nestwright
