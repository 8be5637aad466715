#pragma once

#include "core/cluster/cluster.h"

#include <bit>
#include <cstring>

// Values as bytes. A struct takes part through a function fields(archive, value), which serves both ways.
namespace nestwright::wire {

static_assert(std::endian::native == std::endian::little);

template <typename Value>
concept Plain = std::is_arithmetic_v<Value> || std::is_enum_v<Value>;

class Writer {
public:
    template <typename... Values>
    void operator()(const Values&... values) {
        (put(values), ...);
    }

    std::string bytes;

private:
    template <typename Value>
    void put(const Value& value) {
        if constexpr (Plain<Value>) {
            bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (requires { value.has_value(); }) {
            put(value.has_value());
            if (value)
                put(*value);
        } else if constexpr (requires { value.size(); }) {
            put(static_cast<std::uint32_t>(value.size()));
            for (const auto& item : value)
                put(item);
        } else {
            fields(*this, const_cast<Value&>(value));
        }
    }
};

/// Throws ClusterError if the bytes run out.
class Reader {
public:
    explicit Reader(std::string_view bytes) : m_rest(bytes) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (get(values), ...);
    }
    bool atEnd() const { return m_rest.empty(); }

private:
    void require(size_t count) const {
        if (count > m_rest.size())
            throw ClusterError("a message is cut short");
    }

    template <typename Value>
    Value next() {
        Value value{};
        get(value);
        return value;
    }

    template <typename Value>
    void get(Value& value) {
        if constexpr (std::is_same_v<Value, bool>) {
            value = next<char>() != 0;
        } else if constexpr (Plain<Value>) {
            require(sizeof value);
            std::memcpy(&value, m_rest.data(), sizeof value);
            m_rest.remove_prefix(sizeof value);
        } else if constexpr (requires { value.has_value(); }) {
            if (next<bool>())
                value = next<typename Value::value_type>();
        } else if constexpr (requires { value.size(); }) {
            const auto count = next<std::uint32_t>();
            require(count);
            value.resize(count);
            for (auto& item : value)
                get(item);
        } else {
            fields(*this, value);
        }
    }

    std::string_view m_rest;
};

} // namespace nestwright::wire
