#pragma once

#include "core/collision/form.h"
#include "core/model/layout.h"

#include <functional>
#include <memory>

namespace nestwright {

/// A form at an angle.
struct Stance {
    int form = 0;
    /// Numbers the stances that kinds list; -1 for any other.
    int id = -1;
    double angle = 0;
    Point turn{1, 0};
    /// The true part's bounding box.
    Box body;
};

struct Spot {
    Stance stance;
    Point position;
};

/// A spot for each piece of a problem.
using Arrangement = std::vector<Spot>;

/// Polled during long work, which is abandoned when it returns true.
using Interrupt = std::function<bool()>;

/// How far the parts reach along the strip.
double lengthOf(const Arrangement& arrangement);

/// Parts with the same shape and rules, which are interchangeable.
struct Kind {
    std::vector<int> forms;
    bool anyAngle = false;
    /// Those that fit the strip, shortest along it first. For any angle, the ones that lie flat.
    std::vector<Stance> stances;
    double area = 0;
};

/// One copy of a part.
struct Piece {
    int part = 0;
    int kind = 0;
};

/// A strip job as the search sees it. The margins are taken off: parts' bodies stay within x >= 0 and
/// 0 <= y <= width, and their outlines may touch. Immutable, and shared by all islands.
class Problem {
public:
    /// Throws InputError if the stock is not one strip or if no part fits it.
    explicit Problem(std::shared_ptr<const Job> job);

    Stance stanceAt(int form, double degrees) const;
    bool fitsAcross(const Stance& stance) const { return stance.body.height() <= width + slack; }
    const Kind& kindOf(int piece) const { return kinds[pieces[piece].kind]; }
    Layout layoutOf(const Arrangement& arrangement) const;

    std::vector<Form> forms;
    std::vector<Kind> kinds;
    /// Copies of a kind are consecutive.
    std::vector<Piece> pieces;
    int stanceCount = 0;
    double width = 0;
    double spacing = 0;
    /// The diagonal of the largest part that fits.
    double scale = 0;
    /// Overlap up to this depth counts as touching; well inside the validator's tolerance.
    double slack = 0;
    /// The area of the parts, or the longest of them, allows nothing shorter.
    double shortestLength = 0;

private:
    void addKind(const std::vector<int>& parts, double smallestPartArea);
    std::vector<Stance> stancesOf(const Kind& kind, const RotationRule& rule) const;

    std::shared_ptr<const Job> m_job;
    std::vector<Unplaced> m_unplaced;
};

} // namespace nestwright
