#pragma once

#include "core/model/settings.h"

#include <chrono>
#include <limits>
#include <stop_token>

namespace nestwright {

/// A run's clock and its limits of time and work.
class Budget {
public:
    static constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

    /// The islands get `share` of the time.
    Budget(const Settings& settings, std::stop_token stop, double share = 1)
        : m_stop(std::move(stop)), m_limitedByWork(settings.limitedByWork()),
          m_seconds(share * settings.timeLimit()), m_allSeconds(settings.timeLimit()) {}

    /// If so, nothing that decides the layout may look at the clock.
    bool limitedByWork() const { return m_limitedByWork; }
    double elapsed() const { return std::chrono::duration<double>(Clock::now() - m_start).count(); }
    double timeUsed() const { return elapsed() / m_seconds; }
    bool stopRequested() const { return m_stop.stop_requested(); }
    bool interrupted() const { return stopRequested() || elapsed() >= m_seconds; }
    bool isOver() const { return stopRequested() || elapsed() >= m_allSeconds; }

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point m_start = Clock::now();
    std::stop_token m_stop;
    bool m_limitedByWork;
    double m_seconds;
    double m_allSeconds;
};

} // namespace nestwright
