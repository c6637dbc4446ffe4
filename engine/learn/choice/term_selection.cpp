#include "engine/learn/choice/term_selection.h"

#include "engine/core/error.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/fit_pool.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

class Stepper {
public:
    Stepper(LogitDesign design, const Rows& forced, const TermSelection::Loss& loss, const FitContext& context,
            TermSelection& selection)
        : design_(std::move(design)), spread_(TermSpread::ofCentred(design_)), forced_(forced), loss_(loss),
          context_(context), selection_(selection) {
        for (Index k = 0; k < design_.x.rows(); ++k)
            design_.x.row(k) /= spread_.isConstant[k] ? 1 : spread_.spread[k];
    }

    void start(const Rows& wanted) {
        Rows terms;
        for (const int term : wanted)
            if (Rows partners; canJoin(term, terms, partners))
                terms.push_back(term);
        present_.coefficients = Vector::Zero(design_.x.rows());
        present_ = fit(terms);
        selection_.path.push_back({{}, false, static_cast<int>(terms.size()), present_.loss});
    }

    /// False when no such step lowers the loss.
    bool step(bool adding) {
        const std::vector<Move> moves = movesFor(adding);
        std::vector<Trial> trials(moves.size());
        poolByNow(context_).run(static_cast<int>(trials.size()), [&](int i) {
            Rows terms = present_.terms;
            std::erase(terms, moves[i].leaving);
            if (adding)
                terms.push_back(moves[i].joining);
            trials[i] = fit(terms);
        });
        int best = -1;
        for (int i = 0; i < std::ssize(trials); ++i) {
            // Of two candidates that give the same model, rounding must not decide.
            const double toBeat = best < 0 ? present_.loss : trials[best].loss;
            if (adding && trials[i].unbounded && !present_.unbounded)
                reasons_[moves[i].joining] = tr("no finite estimate");
            else if (trials[i].loss < toBeat - 1e-9 * std::abs(toBeat))
                best = i;
        }
        if (best < 0)
            return false;
        present_ = trials[best];
        const auto [joining, leaving] = moves[best];
        selection_.path.push_back({design_.termNames[adding ? joining : leaving], adding,
                                   static_cast<int>(present_.terms.size()), present_.loss,
                                   adding && leaving >= 0 ? design_.termNames[leaving] : ""});
        return true;
    }

    void finish() {
        selection_.terms = present_.terms;
        std::sort(selection_.terms.begin(), selection_.terms.end());
        for (const auto& [term, reason] : reasons_)
            if (!holds(present_.terms, term))
                selection_.skipped.push_back({design_.termNames[term], reason});
    }

private:
    struct Trial {
        Rows terms;
        /// For every term, scaled.
        Vector coefficients;
        double loss = infinity;
        bool unbounded = false;
    };

    /// -1 for no term.
    struct Move {
        int joining = -1;
        int leaving = -1;
    };

    /// A collinear candidate cannot join, but may take the place of a partner. That fits the training rows alike, and
    /// forecasts new products differently.
    std::vector<Move> movesFor(bool adding) {
        std::vector<Move> moves;
        for (int term = 0; term < design_.x.rows(); ++term) {
            Rows partners;
            if (adding && canJoin(term, present_.terms, partners))
                moves.push_back({.joining = term});
            if (!adding && holds(present_.terms, term) && !holds(forced_, term))
                moves.push_back({.leaving = term});
            for (const int partner : partners)
                if (!holds(forced_, partner))
                    moves.push_back({term, partner});
        }
        return moves;
    }

    static bool holds(const Rows& terms, int term) {
        return std::find(terms.begin(), terms.end(), term) != terms.end();
    }

    /// `partners` gets the terms that it is collinear with.
    bool canJoin(int term, const Rows& terms, Rows& partners) {
        if (holds(terms, term))
            return false;
        if (spread_.isConstant[term]) {
            reasons_[term] = tr("constant in training");
            return false;
        }
        if (spread_.unexplained(term, terms, partners) >= 1e-8) {
            partners.clear();
            return true;
        }
        reasons_[term] = tr("collinear with %1").arg(quotedList(pick(design_.termNames, partners), 4));
        return false;
    }

    Trial fit(const Rows& terms) const {
        const LogitDesign part{.x = pickRows(design_.x, terms),
                               .starts = design_.starts,
                               .chosen = design_.chosen,
                               .signs = design_.signsOf(terms)};
        // Estimates that have run off are a poor start.
        const LogitMaximum best = maximiseLogit(part, context_.progress,
                                                present_.unbounded ? Vector() : pickRows(present_.coefficients, terms));
        Trial trial{terms, Vector::Zero(design_.x.rows()), 0, best.ending > Ending::OnBound};
        Vector unscaled = trial.coefficients;
        for (Index i = 0; i < best.coefficients.size(); ++i) {
            trial.coefficients[terms[i]] = best.coefficients[i];
            unscaled[terms[i]] = best.coefficients[i] / spread_.spread[terms[i]];
        }
        trial.loss = loss_(unscaled);
        return trial;
    }

    LogitDesign design_;
    TermSpread spread_;
    const Rows& forced_;
    const TermSelection::Loss& loss_;
    const FitContext& context_;
    TermSelection& selection_;
    Trial present_;
    std::map<int, std::string> reasons_;
};

} // namespace

Parameter& describeStepwise(Binder& binder, Stepwise& method) {
    return binder.add(
        "selection", method, tr("Selection"),
        tr("Forward adds terms and backward removes them. Floating adds, and removes again what has become harmful."),
        {{"none", tr("None")}, {"forward", tr("Forward")}, {"backward", tr("Backward")}, {"floating", tr("Floating")}});
}

Rows termsNamed(const Strings& names, const Strings& terms) {
    Rows found;
    for (const std::string& name : names) {
        const int exact = findName(terms, name);
        const Rows own = exact >= 0 ? Rows{exact} : rowsWhere(std::ssize(terms), [&](int k) {
            return folded(terms[k]).starts_with(folded(name) + "=") && terms[k].find(" * ") == std::string::npos;
        });
        if (own.empty())
            throw InputError(
                tr("“%1” is not one of the candidate terms. The nearest is “%2”.").arg(name, nearest(name, terms)));
        std::copy_if(own.begin(), own.end(), std::back_inserter(found),
                     [&](int k) { return std::find(found.begin(), found.end(), k) == found.end(); });
    }
    return found;
}

TermSelection::TermSelection(LogitDesign training, const Rows& forced, Stepwise method, const Loss& loss,
                             const FitContext& context) {
    Rows first = forced;
    if (method == Stepwise::Backward || method == Stepwise::None)
        for (int term = 0; term < training.x.rows(); ++term)
            first.push_back(term);
    Stepper stepper(std::move(training), forced, loss, context, *this);
    stepper.start(first);
    while (method != Stepwise::None && stepper.step(method != Stepwise::Backward)) {
        bool mayRemove = method == Stepwise::Floating;
        while (mayRemove)
            mayRemove = stepper.step(false);
    }
    stepper.finish();
}

} // namespace wayfold
