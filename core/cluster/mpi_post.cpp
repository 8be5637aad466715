#include "core/cluster/mpi_post.h"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <list>
#include <set>
#include <thread>

namespace nestwright {
namespace {

enum Tag { kForRank, kForHead };

constexpr int kMostPending = 32;

bool isComplete(MPI_Request& request) {
    int complete = 0;
    MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
    return complete != 0;
}

} // namespace

struct MpiPost::Transfers {
    struct Outgoing {
        int rank;
        std::shared_ptr<const std::string> bytes;
        MPI_Request request = MPI_REQUEST_NULL;
    };

    struct Incoming {
        Delivery delivery;
        MPI_Request request = MPI_REQUEST_NULL;
    };

    std::list<Outgoing> outgoing;
    std::list<Incoming> incoming;
};

MpiPost::MpiPost() : m_transfers(std::make_unique<Transfers>()) {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &m_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &m_ranks);
}

MpiPost::~MpiPost() = default;

std::string MpiPost::host() const {
    std::array<char, MPI_MAX_PROCESSOR_NAME> name{};
    int length = 0;
    MPI_Get_processor_name(name.data(), &length);
    return {name.data(), size_t(length)};
}

void MpiPost::send(Packet packet) {
    const auto bytes = std::make_shared<const std::string>(std::move(packet.bytes));
    const int first = std::max(packet.rank, 0);
    const int end = packet.rank == Packet::kAllRanks ? m_ranks : std::min(first + 1, m_ranks);
    for (int rank = first; rank < end; ++rank)
        MPI_Isend(bytes->data(), static_cast<int>(bytes->size()), MPI_BYTE, rank,
                  packet.rank == Packet::kHead ? kForHead : kForRank, MPI_COMM_WORLD,
                  &m_transfers->outgoing.emplace_back(Transfers::Outgoing{rank, bytes}).request);
}

bool MpiPost::isBackedUp(int rank) const {
    return std::count_if(m_transfers->outgoing.begin(), m_transfers->outgoing.end(),
                         [&](const Transfers::Outgoing& message) { return message.rank == rank; }) >
           kMostPending;
}

std::optional<MpiPost::Delivery> MpiPost::receive() {
    m_transfers->outgoing.remove_if([](Transfers::Outgoing& message) { return isComplete(message.request); });
    std::list<Transfers::Incoming>& incoming = m_transfers->incoming;
    // Open MPI's first probe may only fetch what the second then finds.
    for (int misses = 0; misses < 2;) {
        int found = 0;
        int size = 0;
        MPI_Message message = MPI_MESSAGE_NULL;
        MPI_Status status;
        MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &message, &status);
        misses += int(found == 0);
        if (found == 0)
            continue;
        MPI_Get_count(&status, MPI_BYTE, &size);
        Transfers::Incoming& arriving = incoming.emplace_back(
            Transfers::Incoming{{{status.MPI_SOURCE, std::string(size, 0)}, status.MPI_TAG == kForHead}});
        MPI_Imrecv(arriving.delivery.packet.bytes.data(), size, MPI_BYTE, &message, &arriving.request);
    }
    std::set<int> waitingFor;
    for (auto arriving = incoming.begin(); arriving != incoming.end(); ++arriving) {
        const int sender = arriving->delivery.packet.rank;
        if (!waitingFor.contains(sender) && isComplete(arriving->request)) {
            Delivery delivery = std::move(arriving->delivery);
            incoming.erase(arriving);
            return delivery;
        }
        waitingFor.insert(sender);
    }
    return std::nullopt;
}

bool MpiPost::settle(double seconds) {
    const double end = secondsNow() + seconds;
    const auto drainUntil = [&](const auto& done) {
        for (; !done(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            while (receive()) {
            }
            if (secondsNow() > end)
                return false;
        }
        return true;
    };
    MPI_Request barrier = MPI_REQUEST_NULL;
    if (!drainUntil([&] { return m_transfers->outgoing.empty(); }))
        return false;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    return drainUntil([&] { return isComplete(barrier) && m_transfers->incoming.empty(); });
}

void MpiPost::finalise() {
    MPI_Finalize();
}

} // namespace nestwright
