// Families of containers, each of which has one guess at what its members hold.
//
// Each node that makes a container starts a family, and two become one when their members meet in a variable, an
// argument or a container. What a library makes, or the analysis has lost track of, belongs to the strays. A stray may
// be any container, so it may hold whatever is stored anywhere, and what is stored in it may turn up anywhere.
#pragma once

#include "codegen/analysis/instance.h"

#include <deque>

namespace farrier::codegen {

class Families;
class Inference;

struct Family {
    Families& owner;
    /// Null unless it has become a part of that one.
    Family* joined = nullptr;
    Watched elements;
};

class Families {
public:
    explicit Families(Inference& inference) : inference_(inference) { make(1); }

    /// Comes with a family for each further level of containers, down to `depth`. Since only a node makes families,
    /// and only once, the analysis comes to rest.
    Family* make(unsigned depth);
    Family* strays() { return &all_.front(); }
    /// The family that this one has become a part of.
    static Family& rootOf(Family& family);
    void join(Family& left, Family& right);

    /// The guess at what lies `depth` levels down. `family` is null where there is no evidence for one.
    /// `fields` is the guess at the named properties, which a computed key may find as well.
    Type read(Family* family, unsigned depth, Instance& reader, const Type& fields = {});
    void write(Family* family, unsigned depth, const Type& element, Instance& writer);

    /// Pools the guesses of families that have been joined. Returns whether there were any.
    bool settle();
    /// From now on, a container of which nothing is known is taken for a stray.
    void stopAwaitingEvidence(const Type& anything);

private:
    bool isOutOfEvidence(Instance& reader);

    Inference& inference_;
    std::deque<Family> all_;
    std::vector<Family*> newlyJoined_;
    /// All that is stored in any container.
    Watched anyElement_;
    /// Empty until no more evidence is awaited.
    Watched outOfEvidence_;
};

} // namespace farrier::codegen
