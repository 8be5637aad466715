#pragma once

#include "core/model/settings.h"
#include "core/placement/profile.h"

namespace nestwright {

/// Finds the best-scoring way to lay one part into one corner of the profile (thesis 3.3).
class Matcher {
public:
    /// `features` has an entry for each form.
    Matcher(const Problem& problem, const std::vector<Features>& features, const Settings& settings);

    /// Nothing if no feature fits there.
    std::optional<Spot> match(const Kind& kind, const Profile& profile, const Corner& corner);
    /// Past everything laid so far, then let down onto it. On a strip there always is such a place.
    std::optional<Spot> beyondFront(const Kind& kind, const Profile& profile);

private:
    /// A way to lay the part that fits.
    struct Fit {
        int form = 0;
        Point turn;
        /// Null at a free angle.
        const Stance* listed = nullptr;
        Point position;
        bool slid = false;
        double contact = 0;
    };

    void matchAnyAngle(int form, const Corner& corner);
    void matchStance(const Stance& stance, const Corner& corner);
    void matchCurves(const Kind& kind, int form, const Corner& corner);
    /// Records the fit at the first free position that it reaches by sliding, if there is one.
    bool tryFit(Fit fit, Point slide, double farthest);
    /// How far to slide to pass the first profile edge that crosses `m_edges`; nothing if none does.
    std::optional<double> findObstruction(const Box& box, Point slide);
    bool liesInFreeStock(const Fit& fit, const Box& box) const;
    Fit bestFit();
    Spot finished(Fit fit);
    void settle(Fit& fit);
    /// Sets `m_edges` to the fit's core, or to its outline, and returns their box.
    Box layCore(const Fit& fit);
    Box layOutline(const Fit& fit);

    const Problem& m_problem;
    const std::vector<Features>& m_features;
    Settings m_settings;
    const Profile* m_profile = nullptr;

    std::vector<ProfileEdge> m_near;
    std::vector<Segment> m_edges;
    std::vector<Fit> m_fits;
};

} // namespace nestwright
