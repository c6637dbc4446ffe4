#include "engine/project/format2/result_fields.h"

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

    const auto& access = std::any_cast<const StateAccess&>(fields.context());
    const auto keep = [&](const StoredState& state) {
        return StateReference{state.version, access.sink(state.bytes())};
    };
    std::vector<StateReference> repeats;
    repeats.reserve(entry.repeats.size());
    for (const std::shared_ptr<const Model>& repeat : entry.repeats)
        repeats.push_back(keep(stateOf(repeat)));
    StateReference combiner = entry.combiner ? keep(stateOf(entry.combiner)) : StateReference();
    fields("repeats", repeats);
    fields("combiner", combiner);
    if (!fields.reading())
        return;
    const auto fetch = [&](const StateReference& reference) {
        return StoredState{reference.version, [source = access.source, hash = reference.hash] { return source(hash); }};
    };
    for (const StateReference& repeat : repeats)
        entry.repeats.push_back(storedModel(access.task, entry, fetch(repeat)));
    if (!combiner.hash.empty())
        entry.combiner = storedCombiner(access.task, entry, fetch(combiner));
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

void describe(Fields& fields, Fact& fact) {
    fields("id", fact.id);
    fields("label", fact.label);
    fields("value", fact.value);
}

void describe(Fields& fields, Finding& finding) {
    fields("severity", finding.severity, severityNames);
    fields("text", finding.text);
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
