#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace wayfold::parquet {

/// Throws InputError.
[[noreturn]] void refuseDamaged();

inline void expect(bool isSound) {
    if (!isSound)
        refuseDamaged();
}

/// Takes values off the front of some bytes. Reading past their end throws InputError.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    std::string_view rest() const { return rest_; }

    std::string_view take(std::size_t count) {
        expect(count <= rest_.size());
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    /// A little-endian number of up to 8 bytes.
    std::uint64_t fixed(std::size_t bytes) {
        std::uint64_t value = 0;
        if (bytes > 0)
            std::memcpy(&value, take(bytes).data(), bytes);
        return value;
    }

    std::uint64_t varint() {
        std::uint64_t value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            const std::uint64_t byte = fixed(1);
            value |= (byte & 0x7F) << shift;
            if (byte < 0x80)
                return value;
        }
        refuseDamaged();
    }

    /// The bits of a signed number.
    std::uint64_t zigzag() {
        const std::uint64_t value = varint();
        return (value >> 1) ^ (0 - (value & 1));
    }

private:
    std::string_view rest_;
};

} // namespace wayfold::parquet
