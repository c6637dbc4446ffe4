#include "engine/table/value_labels.h"

#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace wayfold {
namespace {

/// By the key of each label.
std::map<std::string, std::set<double>> codesOfLabels(const ColumnLabels& labels) {
    std::map<std::string, std::set<double>> codes;
    for (const auto& [code, label] : labels.values)
        codes[labelKey(label)].insert(code);
    return codes;
}

/// Unlike a measure, such as an income, of which only a few codes have labels.
bool labelsEveryValue(const Column& column) {
    const auto& labels = column.labels().values;
    const auto isLabelled = [&](double value) { return std::isnan(value) || labels.contains(value); };
    return labels.empty() || std::ranges::all_of(column.numbers(), isLabelled);
}

bool anyLabelsDisagree(const std::vector<Column>& pieces) {
    ColumnLabels earlier;
    for (const Column& piece : pieces) {
        if (labelsDisagree(earlier, piece.labels()))
            return true;
        earlier.values.insert(piece.labels().values.begin(), piece.labels().values.end());
    }
    return false;
}

void alignColumn(const std::string& name, std::vector<Table>& parts, Health& health) {
    std::vector<Column> pieces;
    for (const Table& part : parts)
        if (const Column* piece = part.find(name))
            pieces.push_back(*piece);
    const bool disagree = anyLabelsDisagree(pieces);
    if (disagree && !std::ranges::all_of(pieces, labelsEveryValue)) {
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The files label the codes of “%1” differently. Other values have no "
                                        "label, so the codes are used, with the first file's labels.")
                                         .arg(name),
                          .field = "data.files"});
        return;
    }
    if (disagree)
        health.push_back(
            {.message = tr("The files number the labels of “%1” differently, so the labels are used.").arg(name)});
    if (!disagree && std::ranges::none_of(pieces, holdsWords))
        return;
    for (Table& part : parts)
        if (const Column* piece = part.find(name))
            part.put(piece->asShown());
}

} // namespace

bool labelsDisagree(const ColumnLabels& one, const ColumnLabels& other) {
    const auto codes = codesOfLabels(one);
    for (const auto& [code, label] : other.values) {
        const auto ofLabel = codes.find(labelKey(label));
        if (ofLabel == codes.end() ? one.values.contains(code) : !ofLabel->second.contains(code))
            return true;
    }
    return false;
}

bool holdsWords(const Column& column) {
    return std::ranges::any_of(column.levels(), [](const std::string& level) { return !parseNumber(level); });
}

void alignLabels(std::vector<Table>& parts, Health& health) {
    Strings labelled;
    for (const Table& part : parts)
        for (const Column& column : part.columns())
            if (!column.labels().values.empty() && findName(labelled, column.name()) < 0)
                labelled.push_back(column.name());
    for (const std::string& name : labelled)
        alignColumn(name, parts, health);
}

Column codedLike(const Column& column, const Column& known) {
    if (known.labels().values.empty())
        return comparable(column, known);
    ColumnLabels labels = known.labels();
    if (column.isNumber() && !labelsDisagree(labels, column.labels())) {
        labels.values.insert(column.labels().values.begin(), column.labels().values.end());
        return column.labelled(std::move(labels));
    }
    if (!labelsEveryValue(column))
        return column;
    const auto codes = codesOfLabels(labels);
    const Categories cells = column.asShown().categories();
    Numbers ofLevel;
    ofLevel.reserve(cells.levels.size());
    for (const std::string& level : cells.levels) {
        const auto found = codes.find(labelKey(level));
        if (found == codes.end()) // A label that the run never saw has no code.
            return column.asShown();
        ofLevel.push_back(*found->second.begin());
    }
    return Column::ofNumbers(column.name(), std::move(ofLevel)).labelled(std::move(labels)).select(cells.codes);
}

} // namespace wayfold
