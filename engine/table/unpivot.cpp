#include "engine/table/unpivot.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"
#include "engine/table/periods.h"
#include "engine/table/read_options.h"
#include "engine/table/size_check.h"

#include <algorithm>

namespace wayfold {
namespace {

std::pair<std::string, std::string> bothHeadings(const std::string& name) {
    const std::size_t cut = name.find(headingSeparator);
    if (cut == std::string::npos)
        throw InputError(tr("“%1” has only one heading. Under Format, set the rows of the header to 2.").arg(name));
    return {name.substr(0, cut), name.substr(cut + headingSeparator.size())};
}

/// Numbers, where all headings are spelled as plain numbers are.
Column columnOfHeadings(const std::string& name, const Strings& headings) {
    Numbers values;
    for (const std::string& heading : headings) {
        const std::optional<double> value = parseNumber(heading);
        if (!value || exactNumber(*value) != heading || looksLikeId(heading))
            return Column::ofTexts(name, headings);
        values.push_back(*value);
    }
    return Column::ofNumbers(name, std::move(values));
}

} // namespace

void Unpivot::describe(Binder& binder) {
    binder.add("columns", columns, tr("Columns"), tr("Those that become rows, such as one for each year."))
        .as(ParameterType::FileColumns)
        .whenEmpty(tr("None"));
    binder.add("name", name, tr("Their headings go to"), tr("The name of a new column, such as year."));
    binder.add("value", value, tr("Their cells go to"), tr("The name of a new column, such as sold."));
    binder
        .add("lower_name", lowerName, tr("Lower headings go to"),
             tr("Under a header of two rows: a further new column, such as fuel."))
        .whenEmpty(tr("The same column"))
        .advanced();
    binder
        .add("lower_stays", lowerStays, tr("Lower headings stay columns"),
             tr("Under a header of two rows, such as sales and price under each year."))
        .advanced();
}

Unpivot proposeUnpivot(const Table& table) {
    Unpivot spec{.columns = table.names(), .name = "period"};
    std::erase_if(spec.columns, [](const std::string& name) { return !mentionsYear(name); });
    if (spec.columns.size() >= 2)
        return spec;
    spec = {};
    const std::vector<Column>& all = table.columns();
    for (std::size_t i = all.size(); i > 1 && all[i - 1].isNumber(); --i)
        spec.columns.insert(spec.columns.begin(), all[i - 1].name());
    spec.name = unusedName(spec.name, table.names());
    return spec;
}

Table unpivoted(const Table& table, const Unpivot& spec) {
    Table kept = table;
    Strings headings;
    Strings lowers;
    // For each new column of values, the old column under each heading.
    std::vector<std::map<int, Column>> sources;
    Strings valueNames;
    const auto positionIn = [](Strings& names, const std::string& name) {
        const auto position = static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin());
        if (position == std::ssize(names))
            names.push_back(name);
        return position;
    };
    for (const std::string& name : spec.columns) {
        const Column& column = table.column(name);
        kept.remove(column.name());
        const auto [upper, lower] =
            spec.lowerStays ? bothHeadings(column.name()) : std::pair(column.name(), spec.value);
        const int position = positionIn(valueNames, lower);
        sources.resize(valueNames.size());
        sources[position].emplace(positionIn(headings, upper), column);
    }
    const auto count = static_cast<int>(headings.size());
    checkTableSize(headings.size() * table.rowCount(), kept.columns().size() + valueNames.size() + 1);

    Rows sourceRows;
    Rows headingOfRow;
    Rows cellOfRow;
    for (int row = 0; row < table.rowCount(); ++row) {
        for (int heading = 0; heading < count; ++heading) {
            sourceRows.push_back(row);
            headingOfRow.push_back(heading);
            cellOfRow.push_back(heading * table.rowCount() + row);
        }
    }
    Table result = kept.select(sourceRows);
    const auto add = [&](const Column& column) {
        if (column.name().empty() || result.find(column.name()))
            throw InputError(tr("The name “%1” is taken. Give the new column another.").arg(column.name()));
        result.put(column);
    };
    if (!spec.lowerStays && !spec.lowerName.empty())
        for (std::string& heading : headings)
            std::tie(heading, lowers.emplace_back()) = bothHeadings(heading);
    add(columnOfHeadings(spec.name, headings).select(headingOfRow));
    if (!lowers.empty())
        add(columnOfHeadings(spec.lowerName, lowers).select(headingOfRow));
    const Column absent = Column::ofNumbers({}, Numbers(table.rowCount(), missing));
    for (std::size_t v = 0; v < valueNames.size(); ++v) {
        std::vector<Column> parts(count, absent);
        for (const auto& [heading, column] : sources[v])
            parts[heading] = column;
        add(Column::stacked(parts).select(cellOfRow).renamed(valueNames[v]));
    }
    return result;
}

} // namespace wayfold
