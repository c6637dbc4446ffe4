#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/result/result.h"

namespace wayfold {

/// A fitted model or ensemble that is to be explained, on the rows of one horizon.
class Subject {
public:
    /// A model that makes up part of a number.
    struct Member {
        std::string name;
        /// For each row.
        Vector weights;
        /// It reads the series itself, and none of the features.
        bool readsHistory = false;
    };

    /// `rows` of `all` become the data, and must share their horizon. Throws InputError when `name` cannot predict.
    Subject(const std::vector<FittedEntry>& models, std::string name, const Dataset& all, const Rows& rows,
            Progress progress);

    const Dataset& data() const { return data_; }
    const FittedEntry& entry(const std::string& name) const;
    const Progress& progress() const { return progress_; }

    Matrix predict(const Dataset& other) const { return predict(name_, other); }
    Matrix predict(const std::string& name, const Dataset& other) const;
    /// Those that have weight; a model is its own only member. Weights that follow the latest errors are given as they
    /// were before the test.
    std::vector<Member> members() const;
    /// The weighted sum over some of them, for the data with other values.
    Matrix predictBy(const std::vector<Member>& some, const Dataset& changed) const;

private:
    std::vector<FittedEntry> models_;
    std::string name_;
    Dataset data_;
    Progress progress_;
};

/// Those of the `rows` that have the same horizon as the row `like`.
Rows ofSameHorizon(const Dataset& data, Rows rows, int like);

} // namespace wayfold
