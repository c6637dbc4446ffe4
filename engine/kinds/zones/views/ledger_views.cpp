#include "engine/kinds/zones/views.h"

#include "engine/result/result_table_builder.h"

#include <algorithm>

namespace wayfold {

std::string describeLosses(const Ledger& ledger) {
    constexpr double worthSaying = 0.01;
    const double lost = 1 - ledger.left() / ledger.inFile();
    if (!(lost > worthSaying))
        return {};
    return tr("Of the %1 trips in the file, %2% are not modelled. The largest part: %3.")
        .arg(std::round(ledger.inFile()), formatNumber(100 * lost, 1),
             std::ranges::max(ledger.losses(), {}, &Ledger::Loss::trips).reason);
}

void addLedger(const Ledger& ledger, Result& result) {
    ResultTableBuilder table({{"item", tr("Item")}, {"trips", tr("Trips"), 0}, {"share", tr("Share of the file"), 3}});
    const auto add = [&](const std::string& item, double trips) { table.add({item, trips, trips / ledger.inFile()}); };
    add(tr("In the file"), ledger.inFile());
    for (const auto& [reason, trips] : ledger.losses())
        add(reason, -trips);
    add(tr("Modelled"), ledger.left());
    result.tables.push_back(table.finish("ledger", tr("From the file to the model"),
                                         tr("The file's trips are those after Prepare and the filter."),
                                         Question::HowGood, Place::WithData));
    if (const std::string losses = describeLosses(ledger); !losses.empty()) {
        result.verdict += " " + losses;
        result.brief.trust += " " + losses;
    }
}

} // namespace wayfold
