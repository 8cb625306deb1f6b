// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/CombustionClosure.hpp"

namespace Foam::ignisFoam {

void registerCombustionModel(const char* name, ClosureFactory factory);

/// Makes a model selectable in combustionProperties.
template <class Model>
struct CombustionEntry {
    explicit CombustionEntry(const char* name) { registerCombustionModel(name, make); }

    static std::unique_ptr<CombustionClosure> make(const CombustionClosure::Context& context) {
        return std::make_unique<Model>(context);
    }
};

/// Enters the name of a model that carries scalars of its own. OpenFOAM's solvers carry species, so
/// they stop at it, with advice.
void reserveCombustionModelName(const char* name);

/// The combustionModel of the case, without template arguments; `none` if it names none.
word combustionModelName(const fvMesh& mesh, const word& phase = word::null);

inline constexpr const char* flameletModelName = "flamelet";

/// For a solver that carries species: stops at that model, before the species are missed.
void refuseFlamelets(const fvMesh& mesh, const word& phase = word::null);

/// Stops likewise, and if the model does not exist. OpenFOAM's own message for it reads past the
/// end of its table in v1912, and can fill the memory instead of ending.
void checkCombustionModelName(const fvMesh& mesh, const word& phase = word::null);

} // namespace Foam::ignisFoam
