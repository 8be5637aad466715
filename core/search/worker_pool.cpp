#include "core/search/worker_pool.h"

#include <utility>

namespace nestwright {

WorkerPool::WorkerPool(int threads) : m_barrier(threads) {
    const auto serve = [this] {
        for (m_barrier.arrive_and_wait(); m_task != nullptr; m_barrier.arrive_and_wait()) {
            work();
            m_barrier.arrive_and_wait();
        }
    };
    for (int i = 1; i < threads; ++i) {
        try {
            m_threads.emplace_back(serve);
        } catch (const std::system_error&) {
            // The system has no more threads; the others take over this one's share.
            m_barrier.arrive_and_drop();
        }
    }
}

WorkerPool::~WorkerPool() {
    m_task = nullptr;
    m_barrier.arrive_and_wait();
}

void WorkerPool::work() {
    try {
        for (int index = m_next++; index < m_count; index = m_next++)
            (*m_task)(index);
    } catch (...) {
        const std::lock_guard lock(m_failureMutex);
        if (!m_failure)
            m_failure = std::current_exception();
    }
}

void WorkerPool::run(int count, const std::function<void(int)>& task) {
    m_task = &task;
    m_count = count;
    m_next = 0;
    m_barrier.arrive_and_wait();
    work();
    m_barrier.arrive_and_wait();
    if (m_failure)
        std::rethrow_exception(std::exchange(m_failure, nullptr));
}

} // namespace nestwright
