#include "engine/project/stored_model.h"

#include "engine/combine/combiner.h"
#include "engine/learn/registry.h"

#include <mutex>

namespace wayfold {
namespace {

/// `Base` is Model or Combiner.
template <class Base>
class StandIn : public Base {
public:
    using Blank = std::function<std::unique_ptr<Base>()>;

    StandIn(StoredState state, FitSummary summary, Blank blank) : state_(std::move(state)), blank_(std::move(blank)) {
        this->editSummary() = std::move(summary);
    }

    const StoredState& state() const { return state_; }

    std::string obstacle() const override {
        std::call_once(tried_, [this] { decode(); });
        return obstacle_;
    }

    /// Throws InputError.
    const std::shared_ptr<Base>& decoded() const {
        if (!obstacle().empty())
            throw InputError(obstacle_);
        return decoded_;
    }

    void serialize(Archive& archive) override { decoded()->serialize(archive); }

protected:
    void serializeState(Archive& /*archive*/) override {} // serialize() hands all over.

private:
    void decode() const {
        if (state_.version > stateVersion) {
            obstacle_ = tr("It was stored by a newer Wayfold.");
            return;
        }
        try {
            const std::string bytes = state_.bytes();
            std::shared_ptr<Base> fit = blank_();
            Archive archive(bytes, state_.version);
            archive(*fit);
            decoded_ = std::move(fit);
        } catch (const std::exception& error) {
            obstacle_ = tr("Its stored state cannot be read: %1").arg(error.what());
        }
    }

    StoredState state_;
    Blank blank_;
    mutable std::once_flag tried_;
    mutable std::shared_ptr<Base> decoded_;
    mutable std::string obstacle_;
};

class StoredModel : public StandIn<Model> {
public:
    using StandIn::StandIn;

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        return decoded()->predict(data, progress);
    }
    Matrix contributions(const Dataset& data) const override { return decoded()->contributions(data); }
};

class StoredCombiner : public StandIn<Combiner> {
public:
    using StandIn::StandIn;

    std::string dependsOn() const override { return decoded()->dependsOn(); }
    Vector valuesAlong(const Dataset& data) const override { return decoded()->valuesAlong(data); }
    std::vector<Matrix> weightsByRepeat(const Vector& values) const override {
        return decoded()->weightsByRepeat(values);
    }
    std::vector<Vector> selectionPath() const override { return decoded()->selectionPath(); }
    Matrix weightsFor(const Dataset& data) const override { return decoded()->weightsFor(data); }
    bool followsErrors() const override { return decoded()->followsErrors(); }
    Matrix weightsGiven(const Dataset& data, const std::vector<const Matrix*>& predictions) const override {
        return decoded()->weightsGiven(data, predictions);
    }
};

template <class Base>
StoredState stateOfFit(const std::shared_ptr<const Base>& fit) {
    if (const auto* standIn = dynamic_cast<const StandIn<Base>*>(fit.get()))
        return standIn->state();
    return {stateVersion, [fit] { return toBytes(*fit); }};
}

template <class Base>
void replaceStandIn(std::shared_ptr<const Base>& fit) {
    if (const auto* standIn = dynamic_cast<const StandIn<Base>*>(fit.get()); standIn && standIn->obstacle().empty())
        fit = std::shared_ptr<const Base>(standIn->decoded());
}

} // namespace

std::shared_ptr<const Model> storedModel(Task task, const FittedEntry& entry, StoredState state) {
    return std::make_shared<const StoredModel>(std::move(state), entry.summary,
                                               [task, id = entry.method] { return findLearner(task, id).blank(); });
}

std::shared_ptr<const Combiner> storedCombiner(Task task, const FittedEntry& entry, StoredState state) {
    return std::make_shared<const StoredCombiner>(
        std::move(state), entry.summary, [task, id = entry.method] { return findEnsembleMethod(task, id).blank(); });
}

StoredState stateOf(const std::shared_ptr<const Model>& model) {
    return stateOfFit(model);
}

StoredState stateOf(const std::shared_ptr<const Combiner>& combiner) {
    return stateOfFit(combiner);
}

void decodeModels(Result& result) {
    for (FittedEntry& entry : result.models) {
        for (std::shared_ptr<const Model>& repeat : entry.repeats)
            replaceStandIn(repeat);
        replaceStandIn(entry.combiner);
        for (HorizonFit& fit : entry.longerHorizons) {
            for (std::shared_ptr<const Model>& repeat : fit.repeats)
                replaceStandIn(repeat);
            replaceStandIn(fit.combiner);
        }
    }
}

} // namespace wayfold
