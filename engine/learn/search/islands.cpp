#include "engine/learn/search/islands.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

Islands::Islands(Judge& judge, const IslandOptions& options, Random& random)
    : judge_(judge), options_(options), random_(random), demes_(judge.learnerCount()) {
    std::vector<Genome> genomes;
    for (int type = 0; type < judge.learnerCount(); ++type)
        for (int i = 0; i < options.demeSize; ++i)
            genomes.push_back({type, judge.space(type).drawn(random)});
    for (const Candidate::Member& member : judge.fit(genomes))
        demes_[member->type].push_back(judge.judge({member}));
    for (Deme& deme : demes_)
        deme = ranked(deme);
}

std::vector<Candidate> Islands::population() const {
    std::vector<Candidate> all;
    for (const Deme& deme : demes_)
        all.insert(all.end(), deme.begin(), deme.end());
    return all;
}

void Islands::refit() {
    std::vector<Genome> genomes;
    for (const Candidate& candidate : population())
        for (const Candidate::Member& member : candidate.members)
            genomes.push_back({member->type, member->genes});
    const std::vector<Candidate::Member> members = judge_.fit(genomes);
    auto next = members.begin();
    for (Deme& deme : demes_) {
        for (Candidate& candidate : deme) {
            candidate = judge_.judge({next, next + std::ssize(candidate.members)});
            next += std::ssize(candidate.members);
        }
        deme = ranked(deme);
    }
}

void Islands::evolve() {
    const std::vector<Candidate> before = population();
    breed();
    if (++generation_ % options_.migrationInterval == 0 && demes_.size() > 1)
        migrate();
    preventExtinction(before);
}

Islands::Deme Islands::parentsFrom(const Deme& deme, int count) {
    Numbers reach;
    for (std::size_t rank = 1; rank <= deme.size(); ++rank)
        reach.push_back((reach.empty() ? 0 : reach.back()) + 1 / std::sqrt(static_cast<double>(rank)));
    Deme parents;
    const double offset = random_.uniform();
    for (int i = 0; i < count; ++i)
        parents.push_back(deme[std::lower_bound(reach.begin(), reach.end() - 1, (i + offset) * reach.back() / count) -
                               reach.begin()]);
    random_.shuffle(parents);
    return parents;
}

std::vector<Candidate::Member> Islands::merged(const Candidate& one, const Candidate& other) {
    std::vector<Candidate::Member> members = one.members;
    for (const Candidate::Member& newcomer : other.members) {
        const auto differs = [&](const Candidate::Member& member) {
            return member != newcomer && judge_.difference(*member, *newcomer) >= options_.difference;
        };
        if (!std::all_of(members.begin(), members.end(), differs))
            continue;
        if (std::ssize(members) < options_.ensembleSize)
            members.push_back(newcomer);
        else if (random_.uniform() < options_.replacement)
            members[random_.below(std::ssize(members))] = newcomer;
    }
    return members;
}

void Islands::breed() {
    struct Child {
        Deme* deme;
        std::vector<Candidate::Member> members;
        /// The position among `genomes` of a further member; -1 for none.
        int fresh = -1;
    };
    std::vector<Child> children;
    std::vector<Genome> genomes;
    for (Deme& deme : demes_) {
        const Deme parents = parentsFrom(deme, 2 * (options_.demeSize - options_.elite));
        for (std::size_t i = 0; i < parents.size(); i += 2) {
            const Candidate& one = parents[i];
            const Candidate& other = parents[i + 1];
            const bool crosses = random_.uniform() < options_.crossover && one.members != other.members;
            const bool alike = one.type == other.type && one.members.size() == 1;
            Child& child = children.emplace_back(&deme, crosses && !alike ? merged(one, other) : one.members);
            if (child.members != one.members)
                continue;
            // One member is replaced by a blend or a mutation.
            const auto changed = child.members.begin() + random_.below(std::ssize(child.members));
            const FittedGenome& old = **changed;
            const SearchSpace& space = judge_.space(old.type);
            child.fresh = static_cast<int>(genomes.size());
            genomes.push_back({old.type, crosses && alike ? space.blended(old.genes, other.members[0]->genes, random_)
                                                          : space.mutated(old.genes, random_)});
            child.members.erase(changed);
        }
        deme.resize(options_.elite);
    }
    const std::vector<Candidate::Member> fitted = judge_.fit(genomes);
    for (Child& child : children) {
        if (child.fresh >= 0 &&
            std::find(child.members.begin(), child.members.end(), fitted[child.fresh]) == child.members.end())
            child.members.push_back(fitted[child.fresh]);
        child.deme->push_back(judge_.judge(child.members));
    }
    for (Deme& deme : demes_)
        deme = ranked(deme);
}

void Islands::migrate() {
    const std::vector<Deme> homes = demes_;
    const long migrants = std::max(1L, std::lround(options_.migrationFraction * options_.demeSize));
    for (std::size_t to = 0; to < homes.size(); ++to) {
        int place = options_.demeSize;
        for (const std::size_t from : {to + homes.size() - 1, to + 1})
            for (long i = 0;
                 i < migrants && place > 1 &&
                 (from != to + 1 || homes.size() == 2 || options_.direction == IslandOptions::Direction::Both);
                 ++i)
                demes_[to][--place] = homes[from % homes.size()][i];
        demes_[to] = ranked(demes_[to]);
    }
}

void Islands::preventExtinction(const std::vector<Candidate>& before) {
    for (const Candidate& vanished : ranked(before)) {
        const std::vector<Candidate> now = ranked(population());
        const auto countOf = [&](int type) {
            return std::count_if(now.begin(), now.end(), [&](const Candidate& one) { return one.type == type; });
        };
        const auto copiesIn = [&](const std::vector<Candidate>& all) {
            return std::count_if(all.begin(), all.end(),
                                 [&](const Candidate& one) { return one.members == vanished.members; });
        };
        const auto spare = std::find_if(
            now.rbegin(), now.rend(), [&](const Candidate& one) { return countOf(one.type) > options_.leastOfAType; });
        if (countOf(vanished.type) >= options_.leastOfAType || copiesIn(now) >= copiesIn(before) || spare == now.rend())
            continue;
        for (Deme& deme : demes_) {
            if (const auto place = std::find_if(deme.begin(), deme.end(),
                                                [&](const Candidate& one) { return one.members == spare->members; });
                place != deme.end()) {
                *place = vanished;
                deme = ranked(deme);
                break;
            }
        }
    }
}

} // namespace wayfold
