#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The defaults are those of Vlahogianni (2015), Table 3.
struct IslandOptions {
    enum class Method : std::uint8_t { Islands, Random };
    enum class Sampling : std::uint8_t { LolaVoronoi, Random };
    enum class Direction : std::uint8_t { Forward, Both };
    enum class Target : std::uint8_t { Auto, Value, Change };

    Strings learners = {"ls_svm", "rbf_network", "lm_mlp"};
    Strings objectives = {"rrse", "mape"};
    Sampling sampling = Sampling::LolaVoronoi;
    int firstSamples = 20;
    int samplesPerRound = 36;
    int maxSamples = 288;
    double maxSeconds = 0;
    double goal = 0;
    bool refit = false;
    Target target = Target::Change;
    Method method = Method::Islands;
    int trialsPerRound = 30;
    int generations = 10;
    int patience = 3;
    int demeSize = 3;
    int elite = 1;
    double crossover = 0.7;
    int migrationInterval = 4;
    double migrationFraction = 0.1;
    Direction direction = Direction::Forward;
    int ensembleSize = 4;
    double difference = 0.05;
    double replacement = 0.8;
    int leastOfAType = 2;

    void describe(Binder& binder);
    /// Throws InputError for settings that contradict one another, or an unknown learner.
    void check() const;
};

/// The learners that a search can try.
Strings searchableLearners();

} // namespace wayfold
