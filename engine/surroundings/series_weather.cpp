#include "engine/surroundings/series_weather.h"

#include "engine/study/missing_codes.h"
#include "engine/table/series_times.h"

namespace wayfold {
namespace {

/// Where both tables write UTC offsets and no zone is set, the weather's times move to the clock that the data's show.
Table onClockOfData(Table weather, const std::string& time, const Table& data, const std::string& dataTime,
                    const TimeReading& reading) {
    if (reading.zone.isKnown() || !weather.find(time) || !data.find(dataTime))
        return weather;
    Health unheard; // Each column's faults are reported where it is read for good.
    const TimeColumn moments(weather, time, Expecting::Clock, reading, unheard);
    const auto instantIn = [&](int row) { return moments[row].local() - moments[row].offset; };
    const Rows moved = rowsWhere(weather.rowCount(), [&](int row) { return !std::isnan(instantIn(row)); });
    if (moved.empty())
        return weather;
    const SeriesTimes clock(data, dataTime, reading, unheard);
    if (std::isnan(clock.writtenOffsetAt(0)))
        return weather;
    const Column written = weather.column(time);
    Strings cells = transformed(allRows(weather.rowCount()), [&](int row) { return written.text(row); });
    for (const int row : moved)
        cells[row] = isoSecond(instantIn(row) + clock.writtenOffsetAt(instantIn(row)));
    weather.put(Column::ofTexts(written.name(), cells));
    return weather;
}

} // namespace

SeriesWeather::SeriesWeather(const Study& study, const StudyData& data, const std::string& key, const History& history,
                             Health& health) {
    const Table* table = data.sideTable(key);
    if (!table)
        return;
    const auto spec = study.section<SeriesWeatherFile>(key);
    const auto options = study.section<DataOptions>("data");
    const TimeReading reading = options.timeReading();
    const std::string dataTime = study.get(key.substr(0, key.find('.')) + ".time").text();
    const Table aligned =
        blaming(key + ".time", [&] { return onClockOfData(*table, spec.table.time, data.table, dataTime, reading); });
    observed_ = PlaceWeather(aligned, spec.table, key, history.keys, false, reading, health);
    isOfForecastStep_ = spec.when == SeriesWeatherFile::When::ForecastStep;

    CodeFinder finder(options, true);
    for (std::size_t column = 0; column < observed_.names().size(); ++column) {
        const std::string name = observed_.names()[column].substr(observed_.names()[column].find(':') + 1);
        finder.inspect(*table, name);
        Numbers values;
        for (int place = 0; place < (spec.table.place.empty() ? 1 : history.zones()); ++place)
            for (int t = 0; t < history.trainingSteps; ++t)
                values.push_back(observed_.latest(column, place, history.timeOf(t)));
        usual_.push_back(mean(withoutMissing(std::move(values))));
        if (std::isnan(usual_.back()))
            throw InputError(tr("The weather table has no “%1” in the training period.").arg(name), key + ".time");
    }
    finder.report(health);
    if (isOfForecastStep_)
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("Models see the weather of the step that they forecast. Observed weather flatters a "
                           "forecast, since in real use only a weather forecast is at hand."),
             .remedies = {{tr("Use the last known weather"), key + ".when", "last_known_step"}}});
}

void SeriesWeather::serveAreas(const std::vector<int>& areaOf) {
    for (int place = 0; place < std::ssize(areaOf); ++place)
        placeOfArea_.try_emplace(areaOf[place], place);
}

int SeriesWeather::addInputs(RegressionData& prepared) const {
    if (usual_.empty())
        return 0;
    const Numbers& times = isOfForecastStep_ ? prepared.times : prepared.issued;
    std::vector<int> places = prepared.data.series.zones;
    for (int& place : places)
        place = placeOfArea_.contains(place) ? placeOfArea_.at(place) : place;
    Matrix values(prepared.data.rows(), std::ssize(usual_));
    for (Index column = 0; column < values.cols(); ++column)
        for (Index row = 0; row < values.rows(); ++row)
            values(row, column) = observed_.latest(column, places[row], times[row]);
    const auto gaps = static_cast<int>(values.array().isNaN().rowwise().any().count());
    for (Index column = 0; column < values.cols(); ++column)
        values.col(column) = values.col(column).array().isNaN().select(usual_[column], values.col(column));
    prepared.data.addInputs(observed_.names(), values);
    return gaps;
}

void SeriesWeather::noteGaps(int gaps, Index rows, Health& health) {
    if (gaps > 0)
        health.push_back({.severity = gaps > rows / 10 ? Severity::Warning : Severity::Note,
                          .message = tr("Rows without recent weather, which get its mean in the training period"),
                          .count = gaps});
}

} // namespace wayfold
