#include "engine/run/recipe.h"

#include "engine/fitting/time_estimate.h"
#include "engine/run/kinds.h"
#include "engine/views/data_overview.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Hands each call to the part of the kind that it belongs to.
class RecipeOfKind : public Recipe {
public:
    explicit RecipeOfKind(const Kind& kind)
        : description_(kind.description), guesses_(kind.guesses), analysis_(kind.analysis) {}

    std::string id() const override { return description_.id(); }
    std::string label() const override { return description_.label(); }
    std::string summary() const override { return description_.summary(); }
    Task task() const override { return description_.task(); }
    std::string baseline(const Study& study) const override { return description_.baseline(study); }
    std::vector<Settings> impliedModels(const Study& study) const override { return description_.impliedModels(study); }
    bool namesItsColumns(const Study& study) const override { return description_.namesItsColumns(study); }
    std::vector<Section> sections() const override { return description_.sections(); }
    Settings preset(Preset preset, const Study& study) const override { return description_.preset(preset, study); }
    std::vector<Choice> presets() const override { return description_.presets(); }
    std::string manualPage() const override { return description_.manualPage(); }
    std::vector<GivenName> givenNames(const Study& study) const override { return description_.givenNames(study); }
    std::vector<SparedFile> sparedFiles(const Study& study) const override { return description_.sparedFiles(study); }

    double suitability(const Table& table) const override { return guesses_.suitability(table); }
    void suggest(Study& study, const Table& table) const override { guesses_.suggest(study, table); }
    void suggestJoins(Study& study, const StudyData& data) const override { guesses_.suggestJoins(study, data); }
    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        guesses_.offer(study, data, offers);
    }
    std::string obstacleToTrips(const Study& study, const Table& trips) const override {
        return guesses_.obstacleToTrips(study, trips);
    }
    void followEdit(Study& study, const Study& before, const Table& table) const override {
        guesses_.followEdit(study, before, table);
    }
    void followPreparation(Study& study, const Table& table) const override {
        guesses_.followPreparation(study, table);
    }
    void placeFiles(Study& study, const SideFiles& files) const override { guesses_.placeFiles(study, files); }

    Prospect check(const Study& study, const StudyData& data, Health& health, const Progress& progress) const override {
        const std::unique_ptr<PlannedRun> planned = analysis_.plan(study, data, health, progress);
        if (!planned)
            return {};
        Prospect prospect = planned->prospect();
        if (const std::optional<FitPlan> fits = planned->fits()) {
            prospect.seconds = expectedSeconds(*fits, JobPool().threads());
            prospect.overview = std::make_shared<const Figure>(overviewOf(fits->data));
        }
        return prospect;
    }
    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        runAnalysis(analysis_, study, data, context, result);
    }
    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                  const Progress& progress) const override {
        return analysis_.predict(fitted, known, fresh, health, progress);
    }

private:
    const KindDescription& description_;
    const ColumnGuesses& guesses_;
    Analysis analysis_;
};

} // namespace

const std::vector<const Recipe*>& recipes() {
    static const std::vector<RecipeOfKind> joined(kinds().begin(), kinds().end());
    static const std::vector<const Recipe*> all = [] {
        std::vector<const Recipe*> addresses;
        addresses.reserve(joined.size());
        for (const Recipe& recipe : joined)
            addresses.push_back(&recipe);
        return addresses;
    }();
    return all;
}

const Recipe& findRecipe(const std::string& kind) {
    return *recipes()[&findKind(kind) - kinds().data()];
}

const Recipe& likeliestRecipe(const Table& table) {
    return **std::max_element(recipes().begin(), recipes().end(), [&](const Recipe* a, const Recipe* b) {
        return a->suitability(table) < b->suitability(table);
    });
}

} // namespace wayfold
