#include "engine/sources/transit_feed.h"

#include "engine/core/text.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Null where there is none.
const Path* feedTable(const std::vector<Path>& files, std::string_view name) {
    const auto found =
        std::ranges::find_if(files, [&](const Path& file) { return folded(file.filename().string()) == name; });
    return found == files.end() ? nullptr : &*found;
}

} // namespace

bool isTransitFeed(const std::vector<Path>& files) {
    return feedTable(files, "stops.txt") && (feedTable(files, "agency.txt") || feedTable(files, "stop_times.txt"));
}

std::vector<Path> stopsIfTransitFeed(std::vector<Path> files) {
    if (isTransitFeed(files))
        return {*feedTable(files, "stops.txt")};
    return files;
}

} // namespace wayfold
