#include "engine/result/result.h"

#include "engine/result/labels.h"

#include <algorithm>

namespace wayfold {
namespace {

template <class Item>
const Item& itemWith(const std::vector<Item>& items, std::string Item::* key, std::string_view wanted) {
    const auto found = std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.*key == wanted; });
    if (found == items.end())
        throw std::out_of_range("the result has no " + std::string(wanted));
    return *found;
}

} // namespace

ResultFile ResultFile::of(std::string name, std::string bytes) {
    return {std::move(name), [kept = std::make_shared<const std::string>(std::move(bytes))] { return *kept; }};
}

const ResultTable& Result::table(std::string_view id) const {
    return itemWith(tables, &ResultTable::id, id);
}

const FittedEntry& Result::model(std::string_view name) const {
    return itemWith(models, &FittedEntry::name, name);
}

const FittedEntry& Result::baseline() const {
    return *std::find_if(models.begin(), models.end(), [](const FittedEntry& entry) { return entry.isBaseline; });
}

double Result::fact(std::string_view id) const {
    return itemWith(facts, &Fact::id, id).value;
}

double Result::score(std::string_view model, std::string_view sample, std::string_view segment,
                     std::string_view metric) const {
    const Table& scores = table("scores").table;
    const std::vector<Column>& keys = scores.columns();
    for (int row = 0; row < scores.rowCount(); ++row)
        if (keys[0].text(row) == model && keys[1].text(row) == sample && keys[2].text(row) == segment &&
            keys[3].text(row) == metric)
            return scores.column("value").numbers()[row];
    return missing;
}

Strings Result::warnings() const {
    Strings texts;
    for (const Finding& finding : findings)
        if (finding.severity != Severity::Note)
            texts.push_back(finding.text);
    for (const DataIssue& issue : health)
        if (issue.severity != Severity::Note && std::find(texts.begin(), texts.end(), issue.summary()) == texts.end())
            texts.push_back(issue.summary());
    return texts;
}

std::string FittedEntry::shownName() const {
    return givenLabel.empty() ? modelLabel(name, method, label) : givenLabel;
}

FittedEntry FittedEntry::atHorizon(int steps) const {
    FittedEntry own = *this;
    own.longerHorizons.clear();
    for (const HorizonFit& fit : longerHorizons) {
        if (fit.steps != steps)
            continue;
        own.repeats = fit.repeats;
        own.members = fit.members;
        own.combiner = fit.combiner;
    }
    return own;
}

} // namespace wayfold
