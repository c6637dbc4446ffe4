#include "engine/surroundings/weather_file.h"

namespace wayfold {

void WeatherFile::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("file", file, tr("File"), tr("A table of observations.")).as(File).whenEmpty(tr("None"));
    binder.add("place", place, tr("Place"), tr("The station or zone, spelled as in the data."))
        .as(FileColumn)
        .whenEmpty(tr("The same everywhere"));
    binder.add("time", time, tr("Time"), tr("When the observation was made.")).as(FileColumn);
    binder.add("date", date, tr("Date"), tr("Not needed where the times have dates."))
        .as(FileColumn)
        .whenEmpty(tr("None"));
    binder.add("columns", columns, tr("Inputs"), tr("The observations that models see."))
        .as(FileColumns)
        .whenEmpty(tr("All number columns"));
    binder.add("max_age_hours", maxAgeHours, tr("Oldest, in hours"), tr("An older observation counts as missing."))
        .range(0, 10'000);
}

void SeriesWeatherFile::describe(Binder& binder) {
    table.describe(binder);
    binder.add("when", when, tr("Weather of"),
               tr("The weather of the step itself is known in advance only as a forecast. Observed values flatter the "
                  "models."),
               {{"forecast_step", tr("The step that is forecast")}, {"last_known_step", tr("The last known step")}});
}

} // namespace wayfold
