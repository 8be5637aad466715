#include "core/cluster/mpirun.h"

#include "core/cluster/messages.h"

#include <fmt/format.h>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <sstream>

namespace nestwright {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLongestLog = 16'000;
constexpr size_t kLongestQuotation = 600;

fs::path findMpirun() {
    const char* folders = std::getenv("PATH");
    std::istringstream list(folders != nullptr ? folders : "");
    for (std::string folder; std::getline(list, folder, ':');)
        if (const fs::path path = fs::path(folder) / "mpirun";
            !folder.empty() && ::access(path.c_str(), X_OK) == 0)
            return fs::absolute(path);
    throw ClusterError("mpirun is not on the PATH; install Open MPI (Debian's openmpi-bin)");
}

/// Paths are made absolute, so that none can be taken for an option.
std::vector<std::string> commandFor(const ClusterOptions& cluster) {
    std::vector<std::string> command{findMpirun(), "--bind-to", "none", "--use-hwthread-cpus"};
    if (cluster.ranks > 0)
        command.insert(command.end(), {"-np", std::to_string(cluster.ranks)});
    if (!cluster.hostFile.empty()) {
        if (::access(cluster.hostFile.c_str(), R_OK) != 0 || fs::is_directory(cluster.hostFile))
            throw InputError({cluster.hostFile, {}}, "the host file cannot be read");
        command.insert(command.end(), {"--hostfile", fs::absolute(cluster.hostFile)});
    }
    const fs::path worker = cluster.worker.empty()
                                ? fs::read_symlink("/proc/self/exe").replace_filename("nestwright-worker")
                                : fs::absolute(cluster.worker);
    command.insert(command.end(), {worker, "--serve"});
    return command;
}

std::array<int, 2> socketPair() {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw ClusterError("mpirun cannot be started: " + std::generic_category().message(errno));
    return ends;
}

/// Without mpirun's rules of dashes and its line breaks.
std::string quotationOf(const std::string& output) {
    std::istringstream words(output);
    std::string text;
    for (std::string word; words >> word && text.size() < kLongestQuotation;)
        if (!word.starts_with("-----"))
            text.append(text.empty() ? "" : " ").append(word);
    return text;
}

} // namespace

std::string explanationOf(const std::string& mpirunOutput) {
    constexpr std::array<std::pair<const char*, const char*>, 8> kCauses{{
        {"not enough slots",
         "there are fewer slots than ranks; ask for fewer, or name hosts with slots=N in a host file"},
        {"run as root", "Open MPI does not run as root; start as another user"},
        {"parse error in the hostfile",
         "the host file is not in Open MPI's format, which is a line \"NAME slots=N\" for each host"},
        {"could not access or execute",
         "nestwright-worker is missing on a host; it must be at the same path on all"},
        {"unable to find the specified executable",
         "nestwright-worker is missing on a host; it must be at the same path on all"},
        {"plm_rsh_agent", "other hosts are reached through ssh, which is not installed"},
        {"unable to reliably start",
         "a host could not be reached; ssh must log in to each without a password, and each needs Open MPI"},
        {"lost communication", "the connection to a host was lost"},
    }};
    const std::string said = quotationOf(mpirunOutput);
    std::string cause = "the ranks ended before they had all answered";
    for (auto known = kCauses.rbegin(); known != kCauses.rend(); ++known)
        if (said.find(known->first) != std::string::npos)
            cause = known->second;
    return said.empty() ? cause : fmt::format("{}. mpirun said: {}", cause, said);
}

Mpirun::Mpirun(const ClusterOptions& cluster) {
    std::vector<std::string> command = commandFor(cluster);
    std::vector<char*> arguments(command.size() + 1);
    std::transform(command.begin(), command.end(), arguments.begin(),
                   [](std::string& word) { return word.data(); });
    const std::array<std::array<int, 2>, 3> streams{socketPair(), socketPair(), socketPair()};
    const pid_t parent = ::getpid();
    m_process = ::fork();
    if (m_process == 0) {
        // Without a terminal, Ctrl-C reaches only the parent, and ssh cannot wait for a password.
        ::setsid();
        ::signal(SIGTERM, SIG_DFL);
        ::prctl(PR_SET_PDEATHSIG, SIGTERM);
        for (int number = 0; number < 3; ++number)
            ::dup2(streams[number][1], number);
        if (::getppid() == parent)
            ::execv(arguments.front(), arguments.data());
        ::_exit(127);
    }
    const int error = errno;
    for (const auto [ours, theirs] : streams) {
        ::close(theirs);
        if (m_process < 0)
            ::close(ours);
    }
    if (m_process < 0)
        throw ClusterError("mpirun cannot be started: " + std::generic_category().message(error));
    m_input = streams[0][0];
    m_output = streams[1][0];
    m_errors = streams[2][0];
}

Mpirun::~Mpirun() {
    m_unsent += lineOf({Packet::kAllRanks, encoded(Quit())});
    if (!m_heard || !endsWithin(1.5)) {
        ::kill(m_process, SIGTERM);
        endsWithin(4);
    }
    // Its process group also holds any ssh that is still waiting.
    ::kill(-m_process, SIGKILL);
    ::kill(m_process, SIGKILL);
    ::waitpid(m_process, nullptr, 0);
    for (const int stream : {m_input, m_output, m_errors})
        ::close(stream);
}

bool Mpirun::endsWithin(double seconds) {
    for (const double end = secondsNow() + seconds; secondsNow() < end; m_received.clear()) {
        siginfo_t ended{};
        if (::waitid(P_PID, m_process, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0)
            return true;
        if (!exchange(0.01))
            ::usleep(2000);
    }
    return false;
}

bool Mpirun::exchange(double seconds) {
    std::array<pollfd, 3> streams{
        {{m_unsent.empty() ? -1 : m_input, POLLOUT, 0}, {m_output, POLLIN, 0}, {m_errors, POLLIN, 0}}};
    ::poll(streams.data(), streams.size(), static_cast<int>(1000 * seconds));
    if (streams[0].revents != 0) {
        const ssize_t sent = ::send(m_input, m_unsent.data(), m_unsent.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        m_unsent.erase(0, sent >= 0 ? sent : errno == EAGAIN || errno == EINTR ? 0 : m_unsent.size());
    }
    std::array<char, 65536> block{};
    const auto readInto = [&](std::string& text, int stream) {
        const ssize_t count = ::recv(stream, block.data(), block.size(), MSG_DONTWAIT);
        text.append(block.data(), std::max<ssize_t>(count, 0));
        return count != 0;
    };
    readInto(m_log, m_errors);
    m_log.resize(std::min(m_log.size(), kLongestLog));
    return readInto(m_received, m_output);
}

std::optional<Packet> Mpirun::receive(double seconds) {
    const double end = secondsNow() + seconds;
    for (bool first = true;; first = false) {
        for (size_t length = 0; (length = m_received.find('\n')) != std::string::npos;) {
            const std::string line = m_received.substr(0, length + 1);
            m_received.erase(0, length + 1);
            if (std::optional<Packet> packet = packetOf(std::string_view(line).substr(0, length))) {
                m_heard = true;
                return packet;
            }
            m_log += line;
        }
        if (!first && secondsNow() >= end)
            return std::nullopt;
        if (exchange(std::max(end - secondsNow(), 0.001)))
            continue;
        endsWithin(0.5);
        exchange(0);
        if (!m_heard)
            throw ClusterError(explanationOf(m_log));
        // The line that names the rank and its signal comes last.
        const size_t notice = m_log.find("mpirun noticed");
        const std::string said = quotationOf(m_log.substr(notice == std::string::npos ? 0 : notice));
        throw ClusterError(said.empty() ? "mpirun has ended" : "a rank has ended. mpirun said: " + said);
    }
}

} // namespace nestwright
