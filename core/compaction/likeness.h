#pragma once

#include "core/collision/problem.h"

#include <optional>

namespace nestwright {

/// Which parts of other kinds cover nearly the same ground as a part, and how they must lie to do so.
class Likeness {
public:
    /// A way to lay a piece of another kind over a form, in that form's frame.
    struct Match {
        int kind = 0;
        int form = 0;
        Point turn;
        Point shift;
        double difference = 0;
    };

    explicit Likeness(const Problem& problem);

    /// The closest few, worked out on first use.
    const std::vector<Match>& matchesOf(int form);

private:
    static constexpr int kDirections = 16;

    /// How far a stance reaches from its centre of area, all round.
    struct Reach {
        Point centre;
        std::array<float, kDirections> extents{};
    };

    const Reach& reachOf(const Stance& stance);

    const Problem& m_problem;
    std::vector<int> m_kindOfForm;
    std::vector<int> m_kindsByArea;
    std::vector<std::optional<Reach>> m_reaches;
    std::vector<std::optional<std::vector<Match>>> m_matches;
};

} // namespace nestwright
