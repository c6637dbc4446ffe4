#pragma once

#include "engine/core/files.h"

#include <list>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>

namespace wayfold {

/// Keeps finished fits by a hash of all that decides them. Safe to share between threads, and between processes
/// that use the same folder.
class FitCache {
public:
    /// Without a folder, fits are kept in memory, and the least recently used go once they pass `memoryBytes`.
    explicit FitCache(Path folder = {}, std::size_t memoryBytes = std::size_t{1} << 30);

    /// A damaged entry counts as absent.
    std::optional<std::string> find(const std::string& key);
    void store(const std::string& key, std::string bytes);

private:
    using Entries = std::list<std::pair<std::string, std::string>>;

    Path folder_;
    std::size_t budget_;
    std::size_t used_ = 0;
    std::mutex mutex_;
    Entries newestFirst_;
    std::unordered_map<std::string, Entries::iterator> byKey_;
};

} // namespace wayfold
