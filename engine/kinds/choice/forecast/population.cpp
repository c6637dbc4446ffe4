#include "engine/kinds/choice/forecast/population.h"

#include <numeric>

namespace wayfold {
namespace {

class SurveyPopulation : public Population {
public:
    SurveyPopulation(std::vector<Dataset> states, Rows groups)
        : states_(std::move(states)), groups_(std::move(groups)) {}

    int origins() const override { return (rows() + stretch - 1) / stretch; }
    int originsInABlock() const override { return 1; }
    double rowsWith(int /*mostKinds*/) const override { return rows(); }

    void visit(int first, int count, const Request& request, const Progress& progress,
               const Visitor& take) const override {
        for (int origin = first; origin < first + count; ++origin) {
            progress.check();
            Rows picked(std::min(stretch, rows() - origin * stretch));
            std::iota(picked.begin(), picked.end(), origin * stretch);
            const Vector ones = Vector::Ones(std::ssize(picked));
            std::vector<TripState> states = {{states_.front().select(picked), ones}};
            for (const int scenario : request.scenarios)
                markUnserved(states.emplace_back(TripState{states_[1 + scenario].select(picked), ones}));
            take({.origin = origin,
                  .states = transformed(states, [](const TripState& state) { return &state; }),
                  .trips = states.front().data.weights,
                  .parts = ones,
                  .groups = groups_.empty() ? groups_ : pick(groups_, picked)});
        }
    }

private:
    static constexpr int stretch = 4096;

    int rows() const { return static_cast<int>(states_.front().rows()); }

    std::vector<Dataset> states_;
    Rows groups_;
};

} // namespace

std::shared_ptr<const Population> surveyPopulation(const Dataset& base, std::vector<Dataset> scenarios, Rows groups) {
    scenarios.insert(scenarios.begin(), base);
    return std::make_shared<const SurveyPopulation>(std::move(scenarios), std::move(groups));
}

bool markUnserved(TripState& state) {
    Matrix& available = state.data.choice.available;
    const Eigen::ArrayXd hasAny = available.rowwise().sum().cwiseMin(1);
    if (hasAny.minCoeff() > 0)
        return false;
    state.isServed.array() *= hasAny;
    available.col(0).array() += 1 - hasAny;
    return true;
}

} // namespace wayfold
