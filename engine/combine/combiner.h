#pragma once

#include "engine/combine/ensemble_method.h"
#include "engine/combine/novelty.h"
#include "engine/learn/model.h"

namespace wayfold {

struct EnsembleInput {
    TrainingSet set;
    /// Each member's predictions for the rows of `set`.
    std::vector<Matrix> predictions;

    /// For a gate over novelty: each row's, for the fits that predicted it; its measure for the members' final fits;
    /// and the member that is a logit, or -1.
    Vector novelty;
    Novelty finalNovelty;
    int logit = -1;

    void serialize(Archive& archive) { archive(set, predictions, novelty, finalNovelty, logit); }
};

/// A fitted ensemble: it gives each member a weight, which may depend on columns. The prediction is Σ w_m P_m.
class Combiner : public Fitted {
public:
    /// The column that the weights depend on, or the first of several; empty when they are constant.
    virtual std::string dependsOn() const { return {}; }
    /// Its values in the rows of `data`.
    virtual Vector valuesAlong(const Dataset& data) const { return data.column(dependsOn()); }
    /// Values × members, for each repeat that was kept. The ensemble's weights are their mean.
    virtual std::vector<Matrix> weightsByRepeat(const Vector& values) const = 0;

    /// Where members are selected: the weights at each size that was tried, from 1.
    virtual std::vector<Vector> selectionPath() const { return {}; }

    Matrix weightsAt(const Vector& values) const;
    /// Rows × members.
    virtual Matrix weightsFor(const Dataset& data) const;
    /// Its weights depend on the members' errors in earlier rows, which weightsFor() cannot know.
    virtual bool followsErrors() const { return false; }
    /// Rows × members. `predictions` are the members' for the rows of `data`. A missing target is not known yet.
    virtual Matrix weightsGiven(const Dataset& data, const std::vector<const Matrix*>& /*predictions*/) const {
        return weightsFor(data);
    }
    /// In a market, a member may have a column for each grouping. Then the ensemble has them too.
    Matrix combine(const Dataset& data, const std::vector<const Matrix*>& predictions) const;
};

/// The predictions of an ensemble's members, as Combiner takes them.
class MemberPredictions {
public:
    MemberPredictions(const Strings& members, const std::function<Matrix(const std::string&)>& predict);
    MemberPredictions(const MemberPredictions&) = delete;
    MemberPredictions& operator=(const MemberPredictions&) = delete;

    const std::vector<const Matrix*>& all() const { return pointers_; }

private:
    std::vector<Matrix> values_;
    std::vector<const Matrix*> pointers_;
};

Matrix meanOf(const std::vector<Matrix>& matrices);

/// Weights that are the same for every row.
class ConstantWeights : public Combiner {
public:
    std::vector<Matrix> weightsByRepeat(const Vector& values) const override;
    std::vector<Vector> selectionPath() const override { return path_; }

protected:
    void setWeights(Vector weights) { weights_ = std::move(weights); }
    void setPath(std::vector<Vector> path) { path_ = std::move(path); }
    void serializeState(Archive& archive) override { archive(weights_, path_); }

private:
    Vector weights_;
    std::vector<Vector> path_;
};

} // namespace wayfold
