#pragma once

#include "engine/core/stopwatch.h"
#include "engine/learn/fit_summary.h"
#include "engine/result/figure.h"
#include "engine/study/study.h"
#include "engine/table/health.h"
#include "engine/table/read_options.h"

#include <functional>
#include <memory>

namespace wayfold {

class Combiner;
class Model;
struct Map;

/// A count such as `rows_used`.
struct Fact {
    std::string id;
    std::string label;
    double value = 0;
};

struct Finding {
    Severity severity = Severity::Note;
    mutable Sentence text;
};

/// The fits of a model or ensemble for one of several horizons.
struct HorizonFit {
    int steps = 0;
    std::vector<std::shared_ptr<const Model>> repeats;
    Strings members;
    std::shared_ptr<const Combiner> combiner;
};

/// A model or ensemble after its fit.
struct FittedEntry {
    std::string name;
    /// The id and label of its learner or ensemble method.
    std::string method;
    std::string label;
    Colour colour = 0;
    bool isBaseline = false;
    FitSummary summary;
    Duration duration;
    /// How many of its fits came from the cache.
    int reusedFits = 0;

    /// A model's repeats, whose predictions are averaged.
    std::vector<std::shared_ptr<const Model>> repeats;
    /// An ensemble's members and weights.
    Strings members;
    std::shared_ptr<const Combiner> combiner;
    /// The features that a model was fitted on, as Dataset::withInputs() takes them. Empty where the study alone says.
    Strings inputs;
    /// Where each horizon has its own fits: those of all but the shortest, which are above.
    std::vector<HorizonFit> longerHorizons;
    /// The label of its name, where a preset gave that.
    std::string givenLabel;

    /// With the fits of that horizon alone.
    FittedEntry atHorizon(int steps) const;
    /// What people read for its name.
    std::string shownName() const;
    bool failed() const { return summary.ending == Ending::Failed; }
};

/// A file that a run made and the export writes as it is, such as the matrices of a scenario.
struct ResultFile {
    std::string name;
    /// Those of a stored run are unpacked on demand.
    std::function<std::string()> bytes;

    /// Its copies share the bytes.
    static ResultFile of(std::string name, std::string bytes);
};

/// What the first screen and the brief report say.
struct Brief {
    /// What is expected to happen, in a few paragraphs.
    Sentences answer;
    /// How such answers fared in the test.
    Sentence trust;
    /// What the answer rests on, such as guessed units.
    Sentences assumptions;
    /// As Exhibit::id(), the most telling first: those that show the answer, and those that show the test.
    Strings exhibits;
    Strings checks;
};

/// All that a run produced. The window, the PDF and the CSV files are renderings of it.
struct Result {
    /// With every default written out.
    Study study;
    bool simulated = false;
    std::vector<SourceFile> sources;
    Health health;
    std::vector<Fact> facts;

    mutable Sentence verdict;
    mutable Sentence method;
    std::vector<Finding> findings;
    std::vector<FittedEntry> models;
    /// For outside programs, the leaderboard is first. Wayfold finds it by its place.
    std::vector<ResultTable> tables;
    std::vector<Figure> figures;
    /// Null where there is no geometry.
    std::shared_ptr<const Map> map;
    /// The trips that were cut from GPS fixes; null for other data.
    std::shared_ptr<const Map> tracks;
    /// The stages of the run, such as "read", "prepare" and "fit". They do not overlap, and leave nothing out.
    std::vector<std::pair<std::string, Duration>> timings;
    /// The model that the verdict and the figures are of. Empty without models, and in runs of project format 1.
    std::string recommended;
    /// The stations of a delay study, where `map` has its legs; may be null.
    std::shared_ptr<const Map> stations;
    /// What people read in place of the ids of inputs and parameters.
    std::vector<Choice> labels;
    /// What sizes the intervals of market shares, by the id of the grouping.
    std::vector<Fact> intervalFactors;
    std::vector<ResultFile> files;
    /// Read it through briefOf(), since stored runs may have none.
    Brief brief;

    /// These throw std::out_of_range for an unknown id or name.
    const ResultTable& table(std::string_view id) const;
    const FittedEntry& model(std::string_view name) const;
    double fact(std::string_view id) const;
    /// The first naive baseline.
    const FittedEntry& baseline() const;
    /// From scores.csv; missing when there is no such row.
    double score(std::string_view model, std::string_view sample, std::string_view segment,
                 std::string_view metric) const;

    /// The findings and data issues that are at least warnings.
    Strings warnings() const;
};

/// Calls `plan`, which reports into the result's health, and times it. Throws InputError for errors in the rows.
template <class Planning>
auto timedPlan(Result& result, const Planning& plan) {
    const Stopwatch stopwatch;
    auto planned = plan();
    refuseErrors(result.health);
    result.timings.emplace_back("prepare", stopwatch.elapsed());
    return planned;
}

} // namespace wayfold
