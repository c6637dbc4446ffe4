#include "engine/result/brief.h"

#include "engine/result/contents.h"
#include "engine/result/map.h"

#include <cmath>

namespace wayfold {

Brief briefOf(const Result& result) {
    Brief brief = result.brief;
    if (!brief.answer.empty())
        return brief;
    brief.answer = {result.verdict};
    brief.trust = Sentence();
    if (const Figure* key = keyFigureOf(result))
        brief.exhibits.push_back(Exhibit{.figure = key}.id());
    if (const ResultTable* key = keyTableOf(result))
        brief.exhibits.push_back(Exhibit{.table = key}.id());
    for (const NamedMap& named : mapsOf(result))
        if (!named.map->layers.empty())
            brief.exhibits.push_back(Exhibit{.map = named.map, .layer = &named.map->layers.front()}.id());
    return brief;
}

void addAssumption(Result& result, const Sentence& assumption, const Strings& ids) {
    result.brief.assumptions.push_back(assumption);
    const auto extend = [&](Sentence& caption) { caption += caption.empty() ? assumption : " " + assumption; };
    for (ResultTable& table : result.tables)
        if (findName(ids, table.id) >= 0)
            extend(table.caption);
    for (Figure& figure : result.figures) {
        if (findName(ids, figure.id) < 0)
            continue;
        extend(figure.caption);
        for (Figure& variant : figure.variants)
            extend(variant.caption);
    }
}

std::string formatRounded(double value) {
    const double size = std::abs(value);
    if (size >= 999.5e6)
        return tr("%1 billion").arg(formatShort(std::copysign(std::max(size / 1e9, 1.0), value)));
    if (size >= 999.5e3)
        return tr("%1 million").arg(formatShort(std::copysign(std::max(size / 1e6, 1.0), value)));
    if (!(size >= 100))
        return formatNumber(value, size >= 10 || value == std::trunc(value) ? 0 : size >= 1 ? 1 : 2);
    const double unit = std::pow(10.0, std::floor(std::log10(size)) - 2);
    return formatNumber(std::round(value / unit) * unit, 0);
}

std::string formatPercent(double percent) {
    return formatNumber(percent, std::abs(percent) < 9.95 ? 1 : 0);
}

std::string formatWithRange(double value, double low, double high, double level, const std::string& unit) {
    std::string middle = formatRounded(value) + (unit.empty() ? "" : " " + unit);
    if (std::isnan(low + high))
        return middle;
    return tr("%1 (%2% range: %3 to %4)").arg(middle, 100 * level, formatRounded(low), formatRounded(high));
}

std::string comparedWith(double value, double other, const std::string& when) {
    const double change = 100 * (value / other - 1);
    if (!(other > 0) || std::isnan(change))
        return {};
    if (std::abs(change) < 0.05)
        return tr("as much as %1").arg(when);
    return (change > 0 ? tr("%1% more than %2") : tr("%1% less than %2")).arg(formatPercent(std::abs(change)), when);
}

std::string listed(Strings parts) {
    std::erase(parts, "");
    if (parts.size() < 2)
        return joined(parts);
    return tr("%1 and %2").arg(joined({parts.begin(), parts.end() - 1}), parts.back());
}

} // namespace wayfold
