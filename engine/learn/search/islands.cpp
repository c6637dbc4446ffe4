#include "engine/learn/search/islands.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

std::ptrdiff_t countOfType(int type, const std::vector<Candidate>& all) {
    return std::count_if(all.begin(), all.end(), [type](const Candidate& one) { return one.type == type; });
}

std::ptrdiff_t copiesOf(const Candidate& candidate, const std::vector<Candidate>& all) {
    return std::count_if(all.begin(), all.end(),
                         [&](const Candidate& one) { return one.members == candidate.members; });
}

} // namespace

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

/// Parent i is the first whose cumulative chance reaches (i + u) / count of the total, for one u from 0 to 1.
Islands::Deme Islands::parentsFrom(const Deme& deme, int count) {
    Numbers cumulative;
    double total = 0;
    for (std::size_t rank = 1; rank <= deme.size(); ++rank) {
        total += 1 / std::sqrt(static_cast<double>(rank));
        cumulative.push_back(total);
    }
    Deme parents;
    const double offset = random_.uniform();
    for (int i = 0; i < count; ++i) {
        const double pointer = (i + offset) * total / count;
        const auto reached = std::lower_bound(cumulative.begin(), cumulative.end() - 1, pointer);
        parents.push_back(deme[reached - cumulative.begin()]);
    }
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

/// Parents of different types cross into an ensemble. Otherwise one member is replaced: by a blend of both parents'
/// settings where they cross, and else by a mutation.
Islands::Child Islands::childOf(const Candidate& one, const Candidate& other) {
    const bool crosses = random_.uniform() < options_.crossover && one.members != other.members;
    const bool alike = one.type == other.type && one.members.size() == 1;
    Child child{.members = crosses && !alike ? merged(one, other) : one.members};
    if (child.members != one.members)
        return child;
    const auto replaced = child.members.begin() + random_.below(std::ssize(child.members));
    const FittedGenome& old = **replaced;
    const SearchSpace& space = judge_.space(old.type);
    child.fresh = {old.type, crosses && alike ? space.blended(old.genes, other.members[0]->genes, random_)
                                              : space.mutated(old.genes, random_)};
    child.members.erase(replaced);
    return child;
}

/// Each island keeps its elite and fills up with children. Their new members are fitted together, in parallel.
void Islands::breed() {
    std::vector<Child> children;
    for (Deme& deme : demes_) {
        const Deme parents = parentsFrom(deme, 2 * (options_.demeSize - options_.elite));
        for (std::size_t i = 0; i < parents.size(); i += 2) {
            children.push_back(childOf(parents[i], parents[i + 1]));
            children.back().deme = &deme;
        }
        deme.resize(options_.elite);
    }
    std::vector<Genome> genomes;
    for (const Child& child : children)
        if (child.fresh)
            genomes.push_back(*child.fresh);
    const std::vector<Candidate::Member> fitted = judge_.fit(genomes);
    auto next = fitted.begin();
    for (Child& child : children) {
        if (child.fresh) {
            const Candidate::Member& member = *next++;
            if (std::find(child.members.begin(), child.members.end(), member) == child.members.end())
                child.members.push_back(member);
        }
        child.deme->push_back(judge_.judge(child.members));
    }
    for (Deme& deme : demes_)
        deme = ranked(deme);
}

/// The islands form a ring.
Rows Islands::sendersTo(int to) const {
    const auto count = static_cast<int>(demes_.size());
    const int before = (to + count - 1) % count;
    const int after = (to + 1) % count;
    if (after != before && options_.direction == IslandOptions::Direction::Both)
        return {before, after};
    return {before};
}

/// The best max(1, fraction × size) of each sender replace an island's worst, but never its best.
void Islands::migrate() {
    const std::vector<Deme> homes = demes_;
    const long migrants = std::max(1L, std::lround(options_.migrationFraction * options_.demeSize));
    for (int to = 0; to < std::ssize(homes); ++to) {
        int place = options_.demeSize;
        for (const int from : sendersTo(to))
            for (long i = 0; i < migrants && place > 1; ++i)
                demes_[to][--place] = homes[from][i];
        demes_[to] = ranked(demes_[to]);
    }
}

void Islands::replace(const Candidate& leaving, const Candidate& coming) {
    for (Deme& deme : demes_) {
        const auto place = std::find_if(deme.begin(), deme.end(),
                                        [&](const Candidate& one) { return one.members == leaving.members; });
        if (place != deme.end()) {
            *place = coming;
            deme = ranked(deme);
            return;
        }
    }
}

/// A type that has fallen below its least number gets its best lost candidates back, in place of the worst candidates
/// of types that can spare one.
void Islands::preventExtinction(const std::vector<Candidate>& before) {
    for (const Candidate& former : ranked(before)) {
        const std::vector<Candidate> now = ranked(population());
        const bool isLost = copiesOf(former, now) < copiesOf(former, before);
        if (!isLost || countOfType(former.type, now) >= options_.leastOfAType)
            continue;
        const auto spare = std::find_if(now.rbegin(), now.rend(), [&](const Candidate& one) {
            return countOfType(one.type, now) > options_.leastOfAType;
        });
        if (spare != now.rend())
            replace(*spare, former);
    }
}

} // namespace wayfold
