#pragma once

#include "engine/study/join.h"

#include <mutex>
#include <optional>

namespace wayfold {

class Schedule;

/// Keeps the latest result of each join, so that checking an edited study need not read their files again.
class JoinMemo {
public:
    struct Entry {
        /// All that decides the result, but for the contents of the files.
        Value settings;
        std::vector<SourceFile> sources;
        /// The file's columns, without rows.
        Table layout;
        JoinedColumns added;
        /// Null unless the study repeats its joins.
        std::shared_ptr<const JoinedFile> file;
        /// Where the entry is that of a feed's timetable.
        std::shared_ptr<const Schedule> schedule;
    };

    std::optional<Entry> find(const std::string& key, const Value& settings) const {
        const std::scoped_lock lock(mutex_);
        const auto found = entries_.find(key);
        return found != entries_.end() && found->second.settings == settings ? std::optional(found->second)
                                                                             : std::nullopt;
    }

    void keep(const std::string& key, const Entry& entry) {
        const std::scoped_lock lock(mutex_);
        entries_[key] = entry;
    }

private:
    mutable std::mutex mutex_;
    std::map<std::string, Entry> entries_;
};

} // namespace wayfold
