#include "engine/learn/choice/family/utility_design.h"

#include "engine/learn/choice/terms.h"

#include <numeric>

namespace wayfold {

Strings UtilityDesign::boxCoxSources(const std::vector<UtilityTerm>& terms) {
    Strings sources;
    for (const UtilityTerm& term : terms)
        if (term.shape == UtilityTerm::Shape::BoxCox && findName(sources, term.source()) < 0)
            sources.push_back(term.source());
    return sources;
}

Rows UtilityDesign::makeBasis(const std::vector<UtilityTerm>& terms, Index parameters) {
    Rows positions;
    int size = 0;
    for (Index k = 0; k < parameters; ++k) {
        positions.push_back(size);
        size += k < std::ssize(terms) && terms[k].isLastPiece ? 2 : 1;
    }
    toBasis.setZero(size, parameters);
    for (Index k = 0, first = 0; k < parameters; ++k) {
        if (k >= std::ssize(terms) || terms[k].shape != UtilityTerm::Shape::Piece) {
            toBasis(positions[k], k) = 1;
            continue;
        }
        first = terms[k].isFirstPiece ? k : first;
        Index piece = first;
        do {
            toBasis(positions[piece], k) = termAt(terms[k], terms[piece].from);
            toBasis(positions[piece] + 1, k) = termAt(terms[k], terms[piece].to);
        } while (!terms[piece++].isLastPiece);
    }
    return positions;
}

UtilityDesign::UtilityDesign(const Dataset& data, const std::vector<UtilityTerm>& terms, const Rows& varying,
                             const Rows& scales)
    : varyingTerms_(static_cast<int>(varying.size())), bendsVarying_(!varying.empty() && !scales.empty()) {
    const Strings powers = boxCoxSources(terms);
    const Rows positions = makeBasis(terms, std::ssize(terms) + std::ssize(powers) + std::ssize(scales));
    std::vector<int> placeAmongVarying(terms.size(), -1);
    for (int v = 0; v < varyingTerms_; ++v) {
        placeAmongVarying[varying[v]] = v;
        bendsVarying_ = bendsVarying_ || terms[varying[v]].shape == UtilityTerm::Shape::BoxCox;
    }

    const auto addTerm = [&](int k, Index row, int j) {
        const UtilityTerm& term = terms[k];
        const int v = placeAmongVarying[k];
        if (term.shape == UtilityTerm::Shape::Piece) {
            const double x = data.features(row, term.columns[j]);
            while (!terms[k].isLastPiece && x > terms[k].to)
                ++k;
            const double share = (x - terms[k].from) / (terms[k].to - terms[k].from);
            entries_.insert(entries_.end(), {{positions[k], 1 - share}, {positions[k] + 1, share}});
        } else if (term.shape == UtilityTerm::Shape::BoxCox) {
            bent_.push_back({v < 0 ? positions[k] : -1 - v, positions[terms.size() + findName(powers, term.source())],
                             std::log(data.features(row, term.columns[j]) + term.offset)});
        } else if (const double value = valueOf(term, data.features, row, j); v >= 0) {
            varying_[varying_.size() - varyingTerms_ + v] = value;
        } else if (value != 0) {
            entries_.push_back({positions[k], value});
        }
    };
    const Rows heads = rowsWhere(
        std::ssize(terms), [&](int k) { return terms[k].shape != UtilityTerm::Shape::Piece || terms[k].isFirstPiece; });
    for (Index row = 0; row < data.rows(); ++row) {
        for (int j = 0; j < data.choice.available.cols(); ++j) {
            if (data.choice.available(row, j) == 0)
                continue;
            if (j == data.chosen(row))
                chosen.push_back(static_cast<int>(alternative.size()) - starts.back());
            alternative.push_back(j);
            varying_.resize(varying_.size() + varyingTerms_);
            for (const int k : heads)
                if (appliesTo(terms[k], data.features, row, j))
                    addTerm(k, row, j);
            entryStarts_.push_back(std::ssize(entries_));
            bentStarts_.push_back(std::ssize(bent_));
        }
        starts.push_back(static_cast<int>(alternative.size()));
        const auto level = std::find_if(scales.begin(), scales.end(),
                                        [&](int column) { return data.choice.covariates(row, column) != 0; });
        scaleOfCase_.push_back(level == scales.end() ? -1 : positions[positions.size() - (scales.end() - level)]);
    }
}

double UtilityDesign::utilityOf(int i, int option, const Vector& basis, double* varying) const {
    const double scale = scaleOf(i, basis);
    double utility = 0;
    for (const Entry& entry : entriesOf(option))
        utility += basis[entry.position] * entry.value;
    for (int v = 0; v < varyingTerms_; ++v)
        varying[v] = scale * varying_[static_cast<std::size_t>(option) * varyingTerms_ + v];
    for (const Bent& term : bentOf(option)) {
        const double value = boxCox(term.logarithm, basis[term.power]).first;
        if (term.coefficient >= 0)
            utility += basis[term.coefficient] * value;
        else
            varying[-1 - term.coefficient] = scale * value;
    }
    return scale * utility;
}

std::vector<UtilityDesign::Entry> UtilityDesign::furtherSlopes(int i, int option, const Vector& basis, double byUtility,
                                                               const double* byVarying) const {
    const double scale = scaleOf(i, basis);
    std::vector<Entry> slopes;
    for (const Bent& term : bentOf(option)) {
        const auto [value, byPower] = boxCox(term.logarithm, basis[term.power]);
        const double byValue =
            term.coefficient >= 0 ? byUtility * basis[term.coefficient] : byVarying[-1 - term.coefficient];
        slopes.push_back({term.power, scale * byValue * byPower});
        if (term.coefficient >= 0)
            slopes.push_back({term.coefficient, scale * byUtility * value});
    }
    if (scaleOfCase_[i] >= 0) {
        Numbers varying(varyingTerms_);
        const double ofUtility = byUtility * utilityOf(i, option, basis, varying.data());
        slopes.push_back(
            {scaleOfCase_[i], std::inner_product(varying.begin(), varying.end(), byVarying, ofUtility) / scale});
    }
    return slopes;
}

} // namespace wayfold
