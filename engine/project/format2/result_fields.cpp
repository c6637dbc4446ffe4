#include "engine/project/format2/result_fields.h"

#include "engine/project/describe_old_result.h"
#include "engine/project/format2/view_fields.h"
#include "engine/project/stored_model.h"

namespace wayfold {

/// Where the states of fits go to, or come from.
struct StateAccess {
    format2::StateSink sink;
    format2::StateSource source;
    Task task = Task::Choice;
};

struct StateReference {
    int version = 0;
    std::string hash;
};

void describe(Fields& fields, StateReference& reference) {
    fields("version", reference.version);
    fields("hash", reference.hash);
}

/// The fits of an entry for one horizon.
struct FitReferences {
    int steps = 0;
    Strings members;
    std::vector<StateReference> repeats;
    StateReference combiner;
};

void describe(Fields& fields, FitReferences& fits) {
    fields("steps", fits.steps);
    fields("members", fits.members);
    fields("repeats", fits.repeats);
    fields("combiner", fits.combiner);
}

FitReferences keepFits(const HorizonFit& fit, const StateAccess& access) {
    const auto keep = [&](const StoredState& state) {
        return StateReference{state.version, access.sink(state.bytes())};
    };
    FitReferences kept{fit.steps, fit.members};
    for (const std::shared_ptr<const Model>& repeat : fit.repeats)
        kept.repeats.push_back(keep(stateOf(repeat)));
    if (fit.combiner)
        kept.combiner = keep(stateOf(fit.combiner));
    return kept;
}

HorizonFit fetchFits(const FitReferences& kept, const FittedEntry& entry, const StateAccess& access) {
    const auto fetch = [&](const StateReference& reference) {
        return StoredState{reference.version, [source = access.source, hash = reference.hash] { return source(hash); }};
    };
    HorizonFit fit{.steps = kept.steps, .members = kept.members};
    for (const StateReference& repeat : kept.repeats)
        fit.repeats.push_back(storedModel(access.task, entry, fetch(repeat)));
    if (!kept.combiner.hash.empty())
        fit.combiner = storedCombiner(access.task, entry, fetch(kept.combiner));
    return fit;
}

void describe(Fields& fields, Duration& duration) {
    fields("seconds", duration.seconds);
    fields("cpu_seconds", duration.cpuSeconds);
}

void describe(Fields& fields, std::pair<std::string, Duration>& pair) {
    fields("stage", pair.first);
    fields("duration", pair.second);
}

void describe(Fields& fields, Estimate& estimate) {
    fields("parameter", estimate.parameter);
    fields("value", estimate.value);
    fields("standard_error", estimate.standardError);
    fields("robust_error", estimate.robustError);
    fields("caution", estimate.caution);
    fields("null_value", estimate.nullValue);
}

void describe(Fields& fields, Likelihood& likelihood) {
    fields("observations", likelihood.observations);
    fields("parameters", likelihood.parameters);
    fields("at_zero", likelihood.atZero);
    fields("at_estimate", likelihood.atEstimate);
    fields("starts", likelihood.starts);
    fields("starts_at_best", likelihood.startsAtBest);
}

void describe(Fields& fields, FitSummary& summary) {
    fields("ending", summary.ending, {"converged", "on_bound", "limit_reached", "unbounded", "failed"});
    fields("iterations", summary.iterations);
    fields("warnings", summary.warnings);
    fields("estimates", summary.estimates);
    fields("likelihood", summary.likelihood);
    fields("notes", summary.notes);
}

void describe(Fields& fields, FittedEntry& entry) {
    fields("name", entry.name);
    fields("method", entry.method);
    fields("label", entry.label);
    fields("colour", entry.colour);
    fields("is_baseline", entry.isBaseline);
    fields("summary", entry.summary);
    fields("duration", entry.duration);
    fields("reused_fits", entry.reusedFits);
    fields("members", entry.members);
    fields("inputs", entry.inputs);
    fields("given_label", entry.givenLabel);

    const auto& access = std::any_cast<const StateAccess&>(fields.context());
    FitReferences own = keepFits({.repeats = entry.repeats, .combiner = entry.combiner}, access);
    std::vector<FitReferences> longer;
    longer.reserve(entry.longerHorizons.size());
    for (const HorizonFit& fit : entry.longerHorizons)
        longer.push_back(keepFits(fit, access));
    fields("repeats", own.repeats);
    fields("combiner", own.combiner);
    fields("longer_horizons", longer);
    if (!fields.reading())
        return;

    const HorizonFit shortest = fetchFits(own, entry, access);
    entry.repeats = shortest.repeats;
    entry.combiner = shortest.combiner;
    for (const FitReferences& kept : longer)
        entry.longerHorizons.push_back(fetchFits(kept, entry, access));
}

/// The path is the machine's own, and is found again on opening.
void describe(Fields& fields, SourceFile& source) {
    fields("name", source.name);
    fields("hash", source.hash);
    fields("encoding", source.encoding);
    fields("separator", source.separator, {"detect", "comma", "semicolon", "tab", "bar"});
    fields("decimal", source.decimal, {"detect", "point", "comma"});
    fields("header_line", source.headerLine);
    fields("rows", source.rows);
    fields("format", source.format);
}

/// Its example rows and remedies serve only before a run.
void describe(Fields& fields, DataIssue& issue) {
    fields("severity", issue.severity, severityNames);
    fields("message", issue.message);
    fields("count", issue.count);
    fields("dropped", issue.dropped);
    fields("field", issue.field);
}

void describe(Fields& fields, Choice& choice) {
    fields("id", choice.id);
    fields("label", choice.label);
}

void describe(Fields& fields, Fact& fact) {
    fields("id", fact.id);
    fields("label", fact.label);
    fields("value", fact.value);
}

void describe(Fields& fields, Finding& finding) {
    fields("severity", finding.severity, severityNames);
    fields("text", finding.text);
}

/// Its bytes are kept apart from the result, as the state of a fit is.
void describe(Fields& fields, ResultFile& file) {
    const auto& access = std::any_cast<const StateAccess&>(fields.context());
    std::string hash = file.bytes ? access.sink(file.bytes()) : "";
    fields("name", file.name);
    fields("hash", hash);
    if (fields.reading())
        file.bytes = [source = access.source, hash] { return source(hash); };
}

void describe(Fields& fields, Brief& brief) {
    fields("answer", brief.answer);
    fields("trust", brief.trust);
    fields("assumptions", brief.assumptions);
    fields("exhibits", brief.exhibits);
    fields("checks", brief.checks);
}

void describe(Fields& fields, Result& result) {
    int version = format2::resultVersion;
    fields("version", version);
    fields("simulated", result.simulated);
    fields("sources", result.sources);
    fields("health", result.health);
    fields("facts", result.facts);
    fields("verdict", result.verdict);
    fields("method", result.method);
    fields("findings", result.findings);
    fields("models", result.models);
    fields("tables", result.tables);
    fields("figures", result.figures);
    fields("map", result.map);
    fields("tracks", result.tracks);
    fields("timings", result.timings);
    fields("recommended", result.recommended);
    fields("stations", result.stations);
    fields("labels", result.labels);
    fields("interval_factors", result.intervalFactors);
    fields("files", result.files);
    fields("brief", result.brief);
    if (fields.reading() && version <= 4)
        describeOldResult(result);
}

namespace format2 {

std::string encodeResult(const Result& result, const StateSink& keepState) {
    return Fields::write(result, StateAccess{.sink = keepState});
}

Result decodeResult(std::string_view bytes, const Study& study, const StateSource& stateOf) {
    Result result{study};
    Fields::read(bytes, result, StateAccess{.source = stateOf, .task = findRecipe(study.kind()).task()});
    return result;
}

std::string resultLayout() {
    return Fields::layout("result", Result(), StateAccess());
}

} // namespace format2
} // namespace wayfold
