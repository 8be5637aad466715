#pragma once

#include "core/search/budget.h"
#include "core/search/solve.h"

#include <condition_variable>
#include <thread>

namespace nestwright {

/// Shows the latest snapshot to an observer from a thread of its own, so that the search never waits.
class Reporter {
public:
    Reporter(Observer observer, const Budget& budget, const Snapshot& first);

    void publish(const Snapshot& snapshot);
    /// Returns once the observer has seen the result.
    void finish(const Snapshot& result);

private:
    void report(const std::stop_token& stop, const Snapshot& first);

    Observer m_observer;
    const Budget& m_budget;
    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    Snapshot m_latest;
    std::jthread m_thread;
};

} // namespace nestwright
