#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wayfold {

/// 128-bit XXH3 in hexadecimal, as `xxh128sum` prints it.
std::string contentHash(std::string_view bytes);

/// An independent seed for one named use of `seed`, such as a model's third repeat.
std::uint64_t deriveSeed(std::uint64_t seed, std::string_view purpose, std::uint64_t index = 0);

} // namespace wayfold
