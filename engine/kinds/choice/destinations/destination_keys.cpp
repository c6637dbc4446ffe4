#include "engine/kinds/choice/destinations/destination_keys.h"

namespace wayfold {

void DestinationSkims::describe(Binder& binder) {
    source.describeFile(binder, tr("An OMX file, a square matrix, or a table with a row for each pair of zones."),
                        tr("None"));
    source.describeReading(binder);
}

void SizeVariable::describe(Binder& binder) {
    binder.add("name", name, tr("Size"), tr("Such as jobs in retail."));
    binder
        .add("value", value, tr("Value"), tr("A column of the zones, which may be multiplied by a trait of the trip."))
        .as(ParameterType::Formula);
}

void Productions::describe(Binder& binder) {
    binder.add("file", file, tr("File"), tr("A table with the trips that start in each zone."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
    binder.add("zone", zone, tr("Zone id"), tr("The column that names the zone.")).as(ParameterType::FileColumn);
    binder.add("value", value, tr("Trips"), tr("The column that holds them.")).as(ParameterType::FileColumn);
}

void DestinationSpec::describe(Binder& binder) {
    binder.add("file", file, tr("Land use"), tr("A table with a row for each zone that trips can go to."))
        .as(ParameterType::File);
    binder.add("id", id, tr("Zone id"), tr("The column that names the zone.")).as(ParameterType::FileColumn);
    binder.addTables("size", size, tr("Add size"),
                     tr("A zone attracts with the weighted sum of these. One of size 0 is never chosen."));
    binder.addTables("skims", skims, tr("Add skims"), tr("Attributes read their matrices from each trip's origin."));
    binder
        .add("logsum", logsum, tr("Mode-choice study"),
             tr("A study file. Its logsums become an attribute, and its model divides the matrix among the modes."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
    binder
        .add("attractions", attractions, tr("Balance to"),
             tr("The matrix is scaled until the arrivals are in proportion to this column of the zones."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("None"));
    binder.add("distance", distance, tr("Trip length"), tr("What the trip-length distribution is drawn over."))
        .as(ParameterType::Formula)
        .whenEmpty(tr("Guessed"))
        .advanced();
    binder
        .add("sample", sample, tr("Sampled zones"),
             tr("Each trip is compared with this many drawn zones, which is faster among thousands. 0 takes all."))
        .range(0, 10000)
        .advanced();
    binder.addTable("productions", productions, tr("Productions"),
                    tr("The matrix distributes these trips. Without them it holds the trips of the survey."));
}

bool choosesDestinations(const Study& study) {
    return folded(study.get("choice.layout").text()) == "destinations";
}

std::string keyOfSkims(std::size_t position) {
    return "destinations.skims." + std::to_string(position);
}

} // namespace wayfold
