#pragma once

#include "engine/core/files.h"
#include "engine/core/progress.h"

#include <string_view>

namespace wayfold {

/// Follows text as it streams by, and throws InputError once it is past a limit. So too large a file is refused before
/// it is held in memory.
class SizeCheck {
public:
    /// Smaller text is simply read.
    static constexpr std::size_t worthwhileBytes = std::size_t{64} << 20;

    static void ofFile(const Path& path, const Progress& progress);

    void add(std::string_view block);
    std::size_t bytes() const { return bytes_; }

private:
    std::size_t bytes_ = 0;
    std::size_t lineFeeds_ = 0;
    std::size_t returns_ = 0;
    std::size_t sinceBreak_ = 0;
};

/// Throws InputError for more rows or cells than the limits allow.
void checkTableSize(std::size_t rows, std::size_t columns = 1);

} // namespace wayfold
