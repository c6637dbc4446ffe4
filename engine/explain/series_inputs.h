#pragma once

#include "engine/core/parameters.h"
#include "engine/learn/dataset.h"

#include <array>

namespace wayfold {

/// Earlier steps that a model of a series may read. Each is held against what is usual for the place at that time.
enum class Past : std::uint8_t { LastStep, StepsBefore, DayBefore, WeekBefore };
inline constexpr std::array allPasts = {Past::LastStep, Past::StepsBefore, Past::DayBefore, Past::WeekBefore};
/// LastStep and StepsBefore together.
inline constexpr int recentSteps = 12;

std::string idOf(Past past);
inline constexpr const char* usualValueId = "past:usual";
inline constexpr const char* otherPlacesId = "past:other_places";
std::vector<Choice> labelsOfThePast();

/// Rows of a series with a history of their own, which can be changed.
class ChangeablePast {
public:
    explicit ChangeablePast(const Dataset& data);

    const Dataset& data() const { return data_; }
    /// The features that follow from the history alone, as those of a zone study do. Empty where none does.
    Strings remakableInputs() const;
    /// The data with those features worked out again from the changed history.
    Dataset withInputsRemade() const;

    /// No two pasts of a row share a step. Empty where it lies before the data.
    Rows stepsOf(Past past, Index row) const;
    /// (Σ seen − Σ usual) / Σ usual in percent, with a tenth of the overall mean added to each usual value. Missing
    /// without steps.
    double departure(const Rows& steps, int place) const;
    void setDeparture(const Rows& steps, int place, double percent);
    void makeUsual(const Rows& steps, int place);
    void restore(const Rows& steps, int place);

private:
    double usualSum(const Rows& steps, int place) const;
    void put(int step, int place, double value);

    std::shared_ptr<const History> original_;
    std::shared_ptr<History> changed_;
    Dataset data_;
    double damping_;
};

} // namespace wayfold
