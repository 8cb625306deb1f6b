// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/support/Error.hpp"

#include <array>
#include <string>

namespace ignis {

/// The ways to advance dφ/dt = T(φ) + R(φ), transport and reaction, over a step h.
///
///     // constant/chemistryProperties
///     splitting balanced;   // sequential | Strang | balanced
enum class Splitting {
    sequential, ///< T over h, with the mean rate of R over h as a source; first order
    Strang,     ///< T over h/2, R over h, T over h/2; second order
    balanced ///< R + c over h, then T - c over h/2, c = T(φⁿ); second order, keeps steady states
};

constexpr std::array<const char*, 3> splittingNames{"sequential", "Strang", "balanced"};

inline const char* nameOf(Splitting splitting) {
    return splittingNames[static_cast<std::size_t>(splitting)];
}

/// Throws InputError for a name that is not in splittingNames.
inline Splitting splittingNamed(const std::string& name) {
    for (std::size_t i = 0; i < splittingNames.size(); ++i) {
        if (name == splittingNames[i]) {
            return static_cast<Splitting>(i);
        }
    }
    throw InputError("Unknown splitting '" + name + "'. Use sequential, Strang or balanced.");
}

/// One transport stage of a step.
struct TransportStage {
    /// The constant that is added to T.
    enum class Source {
        none,
        meanReaction,        ///< the rate that measureReaction() found
        minusFrozenTransport ///< -c; as T - c is O(h), an Euler step keeps second order
    };
    double duration = 0;
    Source source = Source::none;
    bool endsStep = true; ///< false for the stage that opens a Strang step
};

/// A state φ, with the operations on it of which every splitting is made.
class SplitSystem {
public:
    virtual ~SplitSystem() = default;

    /// Evaluates c = T(φ) and keeps it. φ stays.
    virtual void freezeTransport() = 0;

    /// Integrates R over h from φ and keeps the mean rate of change. φ stays.
    virtual void measureReaction(double h) = 0;

    /// Advances φ over h under R, or under R + c.
    virtual void react(double h, bool withFrozenTransport) = 0;

    /// Advances φ under T and the stage's source.
    virtual void transport(const TransportStage& stage) = 0;
};

/// Advances the system by one step. `balanced` is the simpler balanced splitting of Wu, Ma and
/// Ihme, Comput. Phys. Commun. 243 (2019) 81.
inline void advance(SplitSystem& system, Splitting splitting, double h) {
    using Source = TransportStage::Source;
    switch (splitting) {
    case Splitting::sequential:
        system.measureReaction(h);
        system.transport({h, Source::meanReaction, true});
        break;
    case Splitting::Strang:
        system.transport({h / 2, Source::none, false});
        system.react(h, false);
        system.transport({h / 2, Source::none, true});
        break;
    case Splitting::balanced:
        system.freezeTransport();
        system.react(h, true);
        system.transport({h / 2, Source::minusFrozenTransport, true});
        break;
    }
}

} // namespace ignis
