#include "core/cluster/channel.h"

#include <charconv>

namespace nestwright {
namespace {

constexpr std::string_view kPrefix = "@nestwright ";
constexpr std::string_view kDigits = "0123456789abcdef";

} // namespace

std::string lineOf(const Packet& packet) {
    std::string line = std::string(kPrefix) + std::to_string(packet.rank) + ' ';
    for (const char byte : packet.bytes) {
        line += kDigits[static_cast<unsigned char>(byte) >> 4];
        line += kDigits[byte & 15];
    }
    return line += '\n';
}

std::optional<Packet> packetOf(std::string_view line) {
    const size_t start = line.find(kPrefix);
    if (start == std::string_view::npos)
        return std::nullopt;
    Packet packet;
    const char* end = line.data() + line.size();
    const char* next = std::from_chars(line.data() + start + kPrefix.size(), end, packet.rank).ptr;
    for (next += int(next < end); end - next >= 2; next += 2) {
        unsigned char byte = 0;
        std::from_chars(next, next + 2, byte, 16);
        packet.bytes += static_cast<char>(byte);
    }
    return packet;
}

} // namespace nestwright
