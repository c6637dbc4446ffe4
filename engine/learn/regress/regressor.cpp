#include "engine/learn/regress/regressor.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/learn/standardiser.h"
#include "engine/series/expectations.h"

#include <map>

namespace wayfold {
namespace {

/// A part with fewer training rows than this is served by the model of all parts.
constexpr int fewestRowsOfAPart = 100;

/// The largest departure among relative rows. A series that opens departs without limit, and would decide the fit.
constexpr double mostUnits = 5;

struct SharedOptions {
    enum class Target : std::uint8_t { Auto, Value, Change };
    Target target = Target::Auto;
    bool standardise = true;

    void describe(Binder& binder) {
        binder.add("target", target, tr("Learns"),
                   tr("Learning the change from the baseline lets a model follow values that it has never seen. The "
                      "usual is the value, but for zone demand the departure from a profile at the recent level."),
                   {{"auto", tr("The usual for this study")},
                    {"value", tr("The value itself")},
                    {"change", tr("The change from the baseline")}});
        binder
            .add("standardise", standardise, tr("Standardise the inputs"), tr("Gives each input mean 0 and spread 1."))
            .advanced();
    }
};

class RegressionModel : public Model {
public:
    explicit RegressionModel(RegressorAlgorithm algorithm) : algorithm_(std::move(algorithm)) {}

    void fit(const TrainingSet& set, const Settings& settings, const FitContext& context) {
        const auto shared = optionsFrom<SharedOptions>(withDefaults(parametersOf<SharedOptions>(), settings));
        const Dataset& data = set.data;
        if (data.features.cols() == 0)
            throw InputError(tr("There is no input to learn from."));
        if (shared.target == SharedOptions::Target::Change && data.baseline < 0 && data.series.unitColumn.empty())
            throw InputError(tr("There is no baseline column to learn the change from."));
        baseline_ = shared.target == SharedOptions::Target::Change ? data.baseline : -1;
        standardise_ = shared.standardise && algorithm_.scaling == Scaling::Standardised;
        const History* history = data.series.history.get();
        if (!data.series.unitColumn.empty())
            learnInUnits(data);
        else if (shared.target == SharedOptions::Target::Auto && history && (history->isCount || history->followsLevel))
            learnDepartures(set);
        if (folded(settings["loss"].text()) == "poisson")
            learnCounts(set);
        Vector target = ofCounts_ ? data.target : (data.target - baselineOf(data)).cwiseQuotient(unitsOf(data));
        if (unit_ >= 0 && !ofCounts_)
            target = target.cwiseMin(mostUnits);

        std::map<int, Rows> rowsOf = {{everyPart, allRows(data.rows())}};
        for (int row = 0; row < std::ssize(data.parts); ++row)
            rowsOf[data.parts[row]].push_back(row);
        for (const auto& [part, rows] : rowsOf) {
            const Index fitRows = std::lower_bound(rows.begin(), rows.end(), set.fitRows) - rows.begin();
            if (part != everyPart && fitRows < fewestRowsOfAPart)
                continue;
            context.progress.check();
            RegressionProblem problem{pickRows(data.features, rows), pickRows(target, rows), fitRows};
            if (ofCounts_)
                problem.exposure = pickRows(exposureOf(data), rows);
            Piece& piece = pieces_.emplace_back(part, Standardiser::of(problem.fitX()));
            if (standardise_)
                problem.x = piece.scaling.apply(problem.x);
            piece.regressor =
                algorithm_.fit(problem, withDefaults(algorithm_.parameters, settings),
                               {deriveSeed(context.seed, "part", part + 1), context.threads, context.progress});
            editSummary().merge(piece.regressor->summary());
        }
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const std::vector<Rows> rowsOf = rowsOfPieces(data);
        Vector learned(data.rows());
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            if (rowsOf[i].empty())
                continue;
            const Matrix x = pickRows(data.features, rowsOf[i]);
            const Vector values =
                pieces_[i].regressor->predict(standardise_ ? pieces_[i].scaling.apply(x) : x, progress);
            for (Index k = 0; k < values.size(); ++k)
                learned[rowsOf[i][k]] = values[k];
        }
        if (ofCounts_)
            return exposureOf(data).array() * learned.array().exp();
        if (unit_ >= 0)
            learned = learned.cwiseMin(mostUnits);
        return baselineOf(data) + unitsOf(data).cwiseProduct(learned);
    }

    Matrix contributions(const Dataset& data) const override {
        if (ofCounts_ || standardise_) // Counts are learned as logarithms, whose parts multiply.
            return {};
        Matrix parts(data.rows(), data.features.cols() + 1);
        const std::vector<Rows> rowsOf = rowsOfPieces(data);
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            if (rowsOf[i].empty())
                continue;
            const Matrix own = pieces_[i].regressor->contributions(pickRows(data.features, rowsOf[i]));
            if (own.size() == 0)
                return {};
            for (Index k = 0; k < own.rows(); ++k)
                parts.row(rowsOf[i][k]) = own.row(k);
        }
        parts.array().colwise() *= unitsOf(data).array();
        if (baseline_ >= 0)
            parts.col(baseline_) += baselineOf(data);
        return parts;
    }

protected:
    void serializeState(Archive& archive) override {
        std::vector<int> parts = transformed(pieces_, &Piece::part);
        archive(baseline_, damping_, standardise_, parts);
        if (archive.version() >= 4)
            archive(level_, ofCounts_);
        if (archive.version() >= 5)
            archive(start_, unit_);
        if (archive.describing()) {
            Standardiser scaling;
            archive(scaling, *algorithm_.blank());
            return;
        }
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (archive.reading())
                pieces_.emplace_back(parts[i], Standardiser(), algorithm_.blank());
            archive(pieces_[i].scaling, *pieces_[i].regressor);
        }
    }

private:
    std::vector<Rows> rowsOfPieces(const Dataset& data) const {
        std::map<int, int> pieceOf;
        for (int i = 0; i < std::ssize(pieces_); ++i)
            pieceOf[pieces_[i].part] = i;
        std::vector<Rows> rowsOf(pieces_.size());
        for (int row = 0; row < data.rows(); ++row) {
            const auto own = pieceOf.find(data.parts.empty() ? everyPart : data.parts[row]);
            rowsOf[own == pieceOf.end() ? 0 : own->second].push_back(row);
        }
        return rowsOf;
    }

    Vector baselineOf(const Dataset& data) const {
        if (start_ >= 0)
            return data.context.col(start_);
        return baseline_ < 0 ? Vector::Zero(data.rows()) : Vector(data.features.col(baseline_));
    }

    /// Relative inputs cannot tell the value itself, so every target is a departure.
    void learnInUnits(const Dataset& data) {
        start_ = findName(data.contextNames, data.series.startColumn);
        unit_ = findName(data.contextNames, data.series.unitColumn);
    }

    /// The rows offer an expected value to start from, and may offer an overall level, which then sets the damping.
    void learnDepartures(const TrainingSet& set) {
        level_ = findName(set.data.contextNames, set.data.series.levelColumn);
        baseline_ = findName(set.data.featureNames, set.data.series.expectedInput);
        damping_ =
            level_ >= 0 ? 1e-9 : std::max(dampingShare * set.data.target.head(set.fitRows).cwiseAbs().mean(), 1e-9);
    }

    void learnCounts(const TrainingSet& set) {
        if (set.data.target.minCoeff() < 0)
            throw InputError(tr("The loss for counts needs a target that is never negative."));
        ofCounts_ = true;
        if (damping_ == 0)
            damping_ = std::max(dampingShare * set.data.target.head(set.fitRows).mean(), 1e-9);
    }

    Eigen::ArrayXd dampingOf(const Dataset& data) const {
        const Eigen::ArrayXd fixed = Eigen::ArrayXd::Constant(data.rows(), damping_);
        return level_ < 0 ? fixed : Eigen::ArrayXd(fixed + dampingShare * data.context.col(level_).array().abs());
    }

    /// The noise of a count grows with its root, so departures are learned in units of √(baseline + damping).
    Vector unitsOf(const Dataset& data) const {
        if (unit_ >= 0)
            return data.context.col(unit_);
        return damping_ > 0 ? Vector((baselineOf(data).array().abs() + dampingOf(data)).sqrt())
                            : Vector::Ones(data.rows());
    }

    /// The baseline, kept above zero. Without one, the mean count.
    Vector exposureOf(const Dataset& data) const {
        constexpr double floorShare = 0.02; // Lets an expected 0 rise, and leaves other exposures nearly as they are.
        if (unit_ >= 0)
            return baselineOf(data).cwiseAbs() + floorShare * dampingShare * unitsOf(data);
        return baselineOf(data).array().abs() + (baseline_ < 0 ? 1 / dampingShare : floorShare) * dampingOf(data);
    }

    static constexpr int everyPart = -1;
    struct Piece {
        Piece(int ofPart, Standardiser itsScaling, std::unique_ptr<Regressor> fitted = nullptr)
            : part(ofPart), scaling(std::move(itsScaling)), regressor(std::move(fitted)) {}

        int part;
        Standardiser scaling;
        std::unique_ptr<Regressor> regressor;
    };

    RegressorAlgorithm algorithm_;
    int baseline_ = -1;
    double damping_ = 0;
    int level_ = -1;
    int start_ = -1;
    int unit_ = -1;
    bool ofCounts_ = false;
    bool standardise_ = false;
    /// The first serves every part.
    std::vector<Piece> pieces_;
};

} // namespace

Learner regressionLearner(Learner learner, RegressorAlgorithm algorithm) {
    learner.task = Task::Regression;
    learner.usesValidation = true; // Ensembles and intervals need rows that no member has fitted.
    learner.parameters = parametersOf<SharedOptions>();
    if (algorithm.scaling == Scaling::Irrelevant)
        learner.parameters.pop_back();
    learner.parameters.insert(learner.parameters.begin() + 1, algorithm.parameters.begin(), algorithm.parameters.end());
    learner.blank = [algorithm] { return std::make_unique<RegressionModel>(algorithm); };
    learner.fit = [algorithm = std::move(algorithm), known = learner.parameters](
                      const TrainingSet& set, const Settings& settings, const FitContext& context) {
        checkSettings(known, settings);
        auto model = std::make_unique<RegressionModel>(algorithm);
        model->fit(set, settings, context);
        return model;
    };
    return learner;
}

Rows subsample(Index count, Index most, std::uint64_t seed) {
    Rows rows = allRows(count);
    if (count > most) {
        Random(seed).shuffle(rows);
        rows.resize(most);
        std::sort(rows.begin(), rows.end());
    }
    return rows;
}

} // namespace wayfold
