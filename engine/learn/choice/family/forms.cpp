#include "engine/learn/choice/family/forms.h"

#include "engine/learn/dataset.h"

namespace wayfold {

std::vector<Choice> formChoices() {
    return {{"linear", tr("Linear")},
            {"log", tr("Log")},
            {"linear+log", tr("Linear + log")},
            {"box_cox", tr("Box-Cox")},
            {"curve", tr("Curve")}};
}

std::vector<UtilityTerm> inForm(const std::vector<UtilityTerm>& straight, TermForm form) {
    using Shape = UtilityTerm::Shape;
    std::vector<UtilityTerm> terms;
    for (const bool logarithm : {false, true}) {
        if (logarithm ? form != TermForm::Log && form != TermForm::LinearAndLog : form == TermForm::Log)
            continue;
        for (UtilityTerm term : straight) {
            term.name.insert(0, logarithm ? logPrefix : "");
            term.logarithm = logarithm;
            term.shape = form == TermForm::BoxCox  ? Shape::BoxCox
                         : form == TermForm::Curve ? Shape::Curve
                                                   : Shape::Straight;
            terms.push_back(term);
        }
    }
    return terms;
}

std::vector<Choice> distributionChoices() {
    return {{"normal", tr("Normal")},
            {"lognormal", tr("Lognormal, positive")},
            {"negative_lognormal", tr("Lognormal, negative")},
            {"triangular", tr("Triangular")},
            {"uniform", tr("Uniform")}};
}

} // namespace wayfold
