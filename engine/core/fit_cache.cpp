#include "engine/core/fit_cache.h"

#include "engine/core/hash.h"

namespace wayfold {
namespace {

constexpr std::size_t checksumLength = 32;

} // namespace

FitCache::FitCache(Path folder, std::size_t memoryBytes) : folder_(std::move(folder)), budget_(memoryBytes) {
    if (!folder_.empty())
        makeFolder(folder_);
}

std::optional<std::string> FitCache::find(const std::string& key) {
    if (!folder_.empty()) {
        const Path path = folder_ / toPath(key + ".fit");
        if (!std::filesystem::exists(path))
            return std::nullopt;
        const std::string stored = readFile(path);
        if (stored.size() < checksumLength)
            return std::nullopt;
        std::string bytes = stored.substr(checksumLength);
        return stored.starts_with(contentHash(bytes)) ? std::optional(std::move(bytes)) : std::nullopt;
    }
    const std::scoped_lock lock(mutex_);
    const auto found = byKey_.find(key);
    if (found == byKey_.end())
        return std::nullopt;
    newestFirst_.splice(newestFirst_.begin(), newestFirst_, found->second);
    return found->second->second;
}

void FitCache::store(const std::string& key, std::string bytes) {
    if (!folder_.empty()) {
        writeFile(folder_ / toPath(key + ".fit"), contentHash(bytes) + bytes);
        return;
    }
    const std::scoped_lock lock(mutex_);
    if (byKey_.contains(key))
        return;
    used_ += bytes.size();
    newestFirst_.emplace_front(key, std::move(bytes));
    byKey_[key] = newestFirst_.begin();
    while (used_ > budget_) {
        used_ -= newestFirst_.back().second.size();
        byKey_.erase(newestFirst_.back().first);
        newestFirst_.pop_back();
    }
}

} // namespace wayfold
