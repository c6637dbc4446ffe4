#pragma once

#include "engine/core/files.h"
#include "engine/core/job_pool.h"
#include "engine/core/progress.h"
#include "engine/core/stopwatch.h"
#include "engine/fitting/standing.h"

#include <map>
#include <vector>

namespace wayfold {

class FitCache;
struct Result;

/// Files that stand in for those that a study names, by the absolute form of that name.
using FileCopies = std::map<std::string, std::vector<Path>>;

/// One of `count` processes that share out the fits of a study.
struct Shard {
    /// From 0.
    int index = 0;
    /// 0 for a whole run.
    int count = 0;

    bool owns(int job) const { return count == 0 || job % count == index; }
};

/// A search, which one shard does whole, counts as its final fits.
struct ShardReport {
    int fitted = 0;
    int reused = 0;

    ShardReport& operator+=(const ShardReport& other) {
        fitted += other.fitted;
        reused += other.reused;
        return *this;
    }
};

struct RunContext {
    JobPool pool = JobPool();
    /// May be null.
    FitCache* cache = nullptr;
    Progress progress = Progress();
    /// The user trusts the code in the files that the study names, such as a TorchScript model.
    bool mayRunCode = false;
    FileCopies copies;
    /// Only runShard() heeds it.
    Shard shard;
    /// Hears of each model and ensemble of the study as it finishes. May be empty.
    StandingListener onStanding;
    /// The metric of those standings, which a run takes from its FitPlan.
    std::string rankedBy;
    /// Hears of the answer as soon as it is known, in a result that may still lack most figures and tables. May be
    /// empty.
    std::function<void(Result)> onAnswer;
    /// Since the run began. A run starts its own.
    Stopwatch clock = Stopwatch();

    /// The same, with progress from `from` to `to` of this one's.
    RunContext part(double from, double to) const {
        RunContext own = *this;
        own.progress = progress.part(from, to);
        return own;
    }

    /// The same, for fits whose scores are not those of the leaderboard.
    RunContext unannounced() const {
        RunContext own = *this;
        own.onStanding = {};
        own.rankedBy.clear();
        return own;
    }
};

} // namespace wayfold
