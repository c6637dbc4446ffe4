#include "engine/core/hash.h"

#include <xxhash.h>

namespace wayfold {

std::string contentHash(std::string_view bytes) {
    XXH128_canonical_t canonical;
    XXH128_canonicalFromHash(&canonical, XXH3_128bits(bytes.data(), bytes.size()));
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    for (const unsigned char byte : canonical.digest) {
        text += digits[byte >> 4];
        text += digits[byte & 15];
    }
    return text;
}

std::uint64_t deriveSeed(std::uint64_t seed, std::string_view purpose, std::uint64_t index) {
    // The seed goes into the text: XXH3's own seed can cancel against a short input.
    const std::string text = std::to_string(seed) + '#' + std::string(purpose) + '#' + std::to_string(index);
    return XXH3_64bits(text.data(), text.size());
}

} // namespace wayfold
