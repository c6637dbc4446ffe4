#pragma once

#include "engine/evaluate/metric.h"
#include "engine/fitting/fitting.h"

#include <map>

namespace wayfold {

/// A named part of the rows, such as a distance decile.
struct Segment {
    std::string id;
    Rows rows;
};

/// One for each level.
std::vector<Segment> segmentsOf(const Categories& categories);

/// Every score of a run by model, sample, segment and metric, with one value for each fold.
class ScoreBook {
public:
    /// Scores the segment "all" and each of `segments`. The other arguments must outlive the book.
    ScoreBook(const Dataset& data, const std::vector<Fold>& folds, const std::vector<Contenders>& byFold,
              std::vector<Segment> segments, const JobPool& pool = JobPool(1));

    const Dataset& data() const { return data_; }
    const std::vector<Fold>& folds() const { return folds_; }
    const Contenders& contenders() const { return byFold_.front(); }
    const Contender& contender(const std::string& name, std::size_t fold = 0) const;
    /// Those that failed in no fold.
    const Strings& models() const { return models_; }

    /// Test where there are test rows, else training.
    Sample judgedOn() const { return judgedOn_; }
    /// Empty when the sample has no rows in the segment.
    Numbers values(const std::string& model, Sample sample, const std::string& segment,
                   const std::string& metric) const;
    /// Over the folds; missing when there are no values.
    double mean(const std::string& model, Sample sample, const std::string& segment, const std::string& metric) const;
    /// The models with a score, from the best to the worst.
    Strings ranking(Sample sample, const std::string& segment, const std::string& metric) const;

    /// scores.csv
    ResultTable table() const;

private:
    using Key = std::tuple<std::string, Sample, std::string>;

    const Dataset& data_;
    const std::vector<Fold>& folds_;
    const std::vector<Contenders>& byFold_;
    Strings models_;
    Strings segments_;
    std::map<Key, std::vector<Scores>> scores_;
    Sample judgedOn_;
};

/// The column `sample` of predictions.csv.
Column sampleColumn(const Split& split);

struct LeaderboardColumn {
    std::string metric;
    std::string segment = "all";
    /// Empty for the metric's own.
    std::string label;
};

/// Ranked by `rankedBy` on the sample that the run is judged on. Failed models come last.
ResultTable leaderboard(const ScoreBook& book, const std::vector<FittedEntry>& models, const std::string& rankedBy,
                        const std::vector<LeaderboardColumn>& columns, std::string caption);

} // namespace wayfold
