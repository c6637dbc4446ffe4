#pragma once

#include "engine/core/parameters.h"
#include "engine/evaluate/deciles.h"
#include "engine/learn/choice/family/forms.h"

namespace wayfold {

enum class ChoiceLayout : std::uint8_t { Wide, Long, Counts, Destinations };

/// The [choice] section of a study.
struct ChoiceRoles {
    ChoiceLayout layout = ChoiceLayout::Wide;
    std::string chosen;
    std::string caseColumn;
    std::string alternativeColumn;
    std::string group;
    std::string distance;
    std::string weight;
    std::string reference;
    bool chosenIsAvailable = false;
    /// Where `caseColumn` alone does not identify a choice.
    Strings furtherCaseColumns;
    Strings person;
    bool constants = true;
    /// To an average of 1.
    bool scaleWeights = false;
    /// The columns with the zones of a trip.
    std::string origin;
    std::string destination;

    Strings caseColumns() const;

    void describe(Binder& binder);
};

struct Alternative {
    std::string name;
    std::string code;
    std::string available;
    /// Columns of skims that say where it has no path.
    Strings paths;
    /// In a table of counts: how many chose it.
    std::string count;
    /// Its matrix among those that a region pivots on.
    std::string observed;

    void describe(Binder& binder);
};

struct Attribute {
    enum class Coefficients : std::uint8_t { Shared, Each };
    enum class Direction : std::uint8_t { Free, Falling, Rising };
    using Form = TermForm;
    /// After the first, as Distribution.
    enum class Variation : std::uint8_t { None, Normal, Lognormal, NegativeLognormal, Triangular, Uniform };

    std::string name;
    Value values;
    Coefficients coefficients = Coefficients::Shared;
    Form form = Form::Linear;
    double logOffset = 0;
    Direction direction = Direction::Free;
    std::string by;
    Variation varies = Variation::None;
    /// Not a key: the levels of `by` in the study's own data.
    Strings byLevels;

    /// Empty when the attribute does not apply to the alternative.
    std::string formulaFor(const std::string& alternative) const;
    void describe(Binder& binder);
};

/// Something about the traveller or the trip that shifts the constants.
struct Trait {
    enum class Form : std::uint8_t { Linear, Curve };

    std::string name;
    std::string value;
    Strings alternatives;
    bool categories = false;
    /// Not a key: for a trait of categories, those of the study's own data, the commonest first.
    Strings levels;
    Form form = Form::Linear;
    Attribute::Direction direction = Attribute::Direction::Free;

    void describe(Binder& binder);
};

/// A column that a model needs beside its terms, for its scales or classes.
struct Covariate {
    std::string column;
    /// Numbers are categories too.
    bool isAlwaysCategories = false;
    /// Those of the study's own data; empty for a number.
    Strings levels;
};

struct ChoiceSpec {
    ChoiceRoles roles;
    std::vector<Alternative> alternatives;
    std::vector<Attribute> attributes;
    std::vector<Trait> traits;
    /// The choices are yet to be made, so the data need not say what was chosen.
    bool isForecast = false;
    std::vector<Covariate> covariates;
    /// The rows are those of a scenario, in which what was chosen need not be on offer.
    bool isScenario = false;

    Strings alternativeNames() const;
    /// Throws InputError for what is absent or contradicts itself, before any data are looked at.
    void check() const;
};

/// The [split] section of a choice study.
struct ChoiceSplit {
    Value test = 0.2;
    Value validation;
    int repeats = 1;

    void describe(Binder& binder);
};

/// The [compare] section.
struct ShareComparison {
    Strings by;

    void describe(Binder& binder);
};

/// The tenths of the trips by another column than the distance that are fitted on.
struct ColumnBand {
    std::string column;
    std::vector<int> models = {2, Deciles::count - 1};
    std::vector<int> ensemble = {1, Deciles::count};

    void describe(Binder& binder);
};

/// The [bands] section: first and last distance segment.
struct DistanceBands {
    std::vector<int> models = {1, Deciles::count};
    std::vector<int> ensemble = {1, Deciles::count};
    /// A trip must lie in all bands.
    std::vector<ColumnBand> columns;

    /// The experiment of the paper.
    static DistanceBands published() { return {{3, 8}, {2, 9}}; }
    /// Those of the distance.
    bool coverAll() const { return models == DistanceBands().models && ensemble == DistanceBands().ensemble; }
    void describe(Binder& binder);
};

/// What the critical-difference diagram can rank by, and over.
inline const Strings choiceRankMetrics = {"mean_log_likelihood", "accuracy"};
Choice segmentBlocks();

} // namespace wayfold
