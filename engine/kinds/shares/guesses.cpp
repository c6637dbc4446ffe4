#include "engine/kinds/shares/guesses/columns.h"
#include "engine/kinds/shares/kind.h"
#include "engine/kinds/shares/rows.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/schema.h"

namespace wayfold {
namespace {

/// The roles follow a new name for a column that the reshaping makes.
void followReshapedColumns(Study& study, const Study& before) {
    for (const char* key : {"data.unpivot.name", "data.unpivot.value"}) {
        const std::string from = before.get(key).text();
        const std::string to = study.get(key).text();
        if (from.empty() || to.empty() || from == to)
            continue;
        for (const char* role :
             {"shares.period", "shares.sales", "shares.product", "shares.candidates", "shares.report_by"})
            if (const Value names = study.get(role); findName(names.texts(), from) >= 0)
                study.set(role, names.is(Value::Type::List) ? withNameReplaced(names, from, to) : Value(to));
    }
}

class ShareGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        const MarketSpec spec = guessMarketSpec(table);
        if (spec.product.empty() &&
            !columnNamed(table, {"petrol", "diesel", "gasoline", "benzine", "benzin"}, isNumber).empty())
            return 0.3; // Sales by fuel, whose columns have yet to become rows.
        return spec.period.empty() || spec.product.empty() ? 0 : spec.sales.empty() ? 0.4 : 0.87;
    }

    void suggest(Study& study, const Table& table) const override {
        const Value supply = study.get("shares.supply");
        study.set("shares", settingsOf(guessMarketSpec(table)));
        study.set("shares.supply", supply);
        study.set("split.origins", 0);
        guessCandidates(study, table, nullptr);
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        if (!data.sideTable("shares.supply") || !guessCandidates(study, data.table, data.sideTable("shares.supply")))
            return;
        applyPreset(shareDescription(), study, Preset::Quick);
        study = withAllModels(shareDescription(), study);
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        const Table* supply = data.sideTable("shares.supply");
        for (const char* key : {"shares", "models", "ensembles", "scenarios"})
            offers.tables[key] = supply ? *supply : data.table;
        try {
            Health unheard;
            auto options = study.section<DataOptions>("data");
            options.invalidRows = InvalidRows::Drop;
            const auto spec = study.section<MarketSpec>("shares");
            const Market market = Market::read(data.table, supply, spec, options, unheard);
            offers.names["periods"] = market.periods.levels;
            offers.names["terms"] = MarketTerms(market, spec).names();
        } catch (const InputError&) {
            return; // The check says what is missing.
        }
    }

    void followPreparation(Study& study, const Table& table) const override {
        const Unpivot reshaped = study.section<DataOptions>("data").unpivot;
        if (reshaped.columns.empty() || !table.find(reshaped.name) || table.find(study.get("shares.sales").text()))
            return;
        study.set("shares", settingsOf(guessReshapedMarket(table, reshaped)));
        guessCandidates(study, table, nullptr);
        applyPreset(shareDescription(), study, Preset::Quick);
        study = withAllModels(shareDescription(), study);
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        if (study.get("shares.period") != before.get("shares.period"))
            study.set("split", Value::map({{"origins", 0}}));
        if (study.get("shares.candidates") != before.get("shares.candidates"))
            renewPreset(shareDescription(), study, before);
        followReshapedColumns(study, before);
    }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "shares.supply.file", files.supply);
    }
};

} // namespace

const ColumnGuesses& shareGuesses() {
    static const ShareGuesses guesses;
    return guesses;
}

} // namespace wayfold
