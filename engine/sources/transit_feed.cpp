#include "engine/sources/transit_feed.h"

#include "engine/core/text.h"

#include <algorithm>

namespace wayfold {

std::vector<Path> stopsIfTransitFeed(std::vector<Path> files) {
    const auto named = [&](std::string_view name) {
        return std::find_if(files.begin(), files.end(),
                            [&](const Path& file) { return folded(file.filename().string()) == name; });
    };
    const bool isFeed = named("stops.txt") != files.end() &&
                        (named("agency.txt") != files.end() || named("stop_times.txt") != files.end());
    return isFeed ? std::vector{*named("stops.txt")} : files;
}

} // namespace wayfold
