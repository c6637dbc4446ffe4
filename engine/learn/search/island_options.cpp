#include "engine/learn/search/island_options.h"

#include "engine/core/error.h"
#include "engine/learn/registry.h"

#include <algorithm>

namespace wayfold {

void IslandOptions::describe(Binder& binder) {
    binder.add("learners", learners, tr("Types of model"), tr("Each gets an island.")).from("regressors");
    binder
        .add("objectives", objectives, tr("Objectives"),
             tr("One or two errors on the validation rows. Models are ranked by Pareto fronts."))
        .among({{"rmse", tr("RMSE")},
                {"mae", tr("MAE")},
                {"mape", tr("MAPE")},
                {"rrse", tr("RRSE")},
                {"max_ae", tr("Largest error")}});
    binder.add("first_samples", firstSamples, tr("First samples"), tr("Training rows of the first round."))
        .range(5, 100'000);
    binder.add("samples_per_round", samplesPerRound, tr("Samples a round"), tr("Rows that each later round adds."))
        .range(1, 100'000);
    binder.add("max_samples", maxSamples, tr("Most samples"), tr("The search ends with the round that has this many."))
        .range(5, 100'000);
    binder
        .add("max_seconds", maxSeconds, tr("Most seconds"),
             tr("0 for no limit. With a limit, results depend on the computer."))
        .range(0, 1e7)
        .whenEmpty(tr("No limit"));
    binder.add("goal", goal, tr("Good enough"), tr("The search ends when the first objective is this low."))
        .range(0, 1e300)
        .whenEmpty(tr("No goal"));
    binder.add("refit", refit, tr("Refit on all training rows"),
               tr("The models of the front are fitted again at the end."));
    binder
        .add("target", target, tr("Models learn"), tr("As the setting of the learners themselves."),
             {{"auto", tr("The usual for this study")},
              {"value", tr("The value itself")},
              {"change", tr("The change from the baseline")}})
        .advanced();
    binder
        .add("sampling", sampling, tr("Sampling"), tr("LOLA-Voronoi seeks rows in empty or sharply bending regions."),
             {{"lola_voronoi", tr("LOLA-Voronoi")}, {"random", tr("At random")}})
        .advanced();
    binder
        .add("strategy", method, tr("Strategy"), tr("Random search is a yardstick for the islands."),
             {{"islands", tr("Island evolution")}, {"random", tr("Random search")}})
        .advanced();
    binder.add("trials_per_round", trialsPerRound, tr("Trials a round"), tr("Random settings that each round fits."))
        .range(1, 10'000)
        .onlyWhen("strategy", {"random"})
        .advanced();
    const std::size_t firstOfIslands = binder.parameters().size();
    binder.add("generations", generations, tr("Generations"), tr("The most in one round.")).range(1, 1000).advanced();
    binder.add("patience", patience, tr("Patience"), tr("A round ends after this many generations without a gain."))
        .range(1, 1000)
        .advanced();
    binder.add("deme_size", demeSize, tr("Models on an island"), tr("The size of each population."))
        .range(2, 100)
        .advanced();
    binder.add("elite", elite, tr("Elite"), tr("The best of an island, which live on unchanged."))
        .range(0, 99)
        .advanced();
    binder.add("crossover", crossover, tr("Crossover probability"), tr("Other offspring are mutations."))
        .range(0, 1)
        .advanced();
    binder.add("migration_interval", migrationInterval, tr("Migration interval"), tr("In generations."))
        .range(1, 1000)
        .advanced();
    binder
        .add("migration_fraction", migrationFraction, tr("Migration fraction"),
             tr("Copies of the best replace the next island's worst; at least one."))
        .range(0, 0.5)
        .advanced();
    binder
        .add("migration_direction", direction, tr("Migration direction"), tr("The islands form a ring."),
             {{"forward", tr("Forward")}, {"both", tr("Both ways")}})
        .advanced();
    binder.add("ensemble_size", ensembleSize, tr("Largest ensemble"), tr("Crossing two types averages them."))
        .range(1, 20)
        .advanced();
    binder
        .add("member_difference", difference, tr("Members differ by"),
             tr("The least relative distance between their predictions."))
        .range(0, 1)
        .advanced();
    binder
        .add("replacement", replacement, tr("Replacement probability"),
             tr("That a newcomer replaces a member of a full ensemble."))
        .range(0, 1)
        .advanced();
    binder
        .add("least_of_a_type", leastOfAType, tr("Fewest of a type"),
             tr("Vanished models return, so that no type falls below this."))
        .range(0, 100)
        .advanced();
    binder.restrictFrom(firstOfIslands, "strategy", {"islands"});
}

void IslandOptions::check() const {
    const Strings known = searchableLearners();
    for (const std::string& id : learners)
        if (std::find(known.begin(), known.end(), id) == known.end())
            throw InputError(tr("A search cannot try “%1”. It has %2.").arg(id, quotedList(known, known.size())));
    if (learners.empty())
        throw InputError(tr("Pick at least one type of model to search."));
    if (objectives.empty() || objectives.size() > 2)
        throw InputError(tr("Pick one or two objectives."));
    if (elite >= demeSize)
        throw InputError(tr("An elite of %1 leaves no room for offspring on an island of %2.").arg(elite, demeSize));
}

Strings searchableLearners() {
    Strings ids;
    for (const Learner& learner : learners())
        if (learner.task == Task::Regression && !learner.isBaseline && learner.id != "auto")
            ids.push_back(learner.id);
    return ids;
}

} // namespace wayfold
