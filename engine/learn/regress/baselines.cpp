#include "engine/core/error.h"
#include "engine/learn/model.h"

namespace wayfold {
namespace {

class Persistence : public Model {
public:
    Persistence() = default;
    Persistence(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) : column_(set.data.baseline) {
        context.progress.check();
        if (column_ < 0 && !set.data.series.history)
            throw InputError(tr("There is no baseline column to carry forward."));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        if (column_ >= 0)
            return data.features.col(column_);
        const SeriesRows& rows = data.series;
        return toVector(transformed(allRows(data.rows()), [&](int row) {
            int step = rows.knownOf(row);
            while (step > 0 && std::isnan(rows.history->observed(step, rows.zones[row])))
                --step;
            return rows.history->at(step, rows.zones[row]);
        }));
    }

protected:
    void serializeState(Archive& archive) override { archive(column_); }

private:
    int column_ = -1;
};

class Published : public Model {
public:
    Published() = default;
    Published(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) {
        context.progress.check();
        if (findName(set.data.contextNames, column) < 0)
            throw InputError(tr("Only GTFS trip updates hold published predictions."));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override { return data.column(column); }

protected:
    void serializeState(Archive& /*archive*/) override {}

private:
    static constexpr const char* column = "published";
};

class TrainingMean : public Model {
public:
    TrainingMean() = default;
    TrainingMean(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : mean_(set.data.target.head(set.fitRows).mean()) {
        context.progress.check();
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return Matrix::Constant(data.rows(), 1, mean_);
    }

protected:
    void serializeState(Archive& archive) override { archive(mean_); }

private:
    double mean_ = 0;
};

} // namespace

Learner persistenceLearner() {
    return learnerOf<Persistence>({.id = "persistence",
                                   .task = Task::Regression,
                                   .label = tr("Persistence"),
                                   .help = tr("The naive baseline: the last known value stays as it is."),
                                   .isBaseline = true,
                                   .usesValidation = true});
}

Learner publishedLearner() {
    return learnerOf<Published>(
        {.id = "published",
         .task = Task::Regression,
         .label = tr("Published"),
         .help = tr("The baseline to beat in a live feed: what the agency predicted when the vehicle left."),
         .isBaseline = true,
         .usesValidation = true});
}

Learner meanLearner() {
    return learnerOf<TrainingMean>({.id = "mean",
                                    .task = Task::Regression,
                                    .label = tr("Mean"),
                                    .help = tr("A naive baseline: always the mean of the training rows."),
                                    .isBaseline = true,
                                    .usesValidation = true});
}

} // namespace wayfold
