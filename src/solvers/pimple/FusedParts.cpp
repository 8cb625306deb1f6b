// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/FusedParts.hpp"

#include "foam/support/AlgebraicLES.hpp"
#include "solvers/pimple/fused/KineticEnergy.hpp"

#include "processorFvPatch.H"

#include <algorithm>

namespace Foam::ignisFoam::pimple {

namespace {

using fused::NotCovered;

/// The fused loops multiply values from beyond a coupled face. Where those are interpolated, as on
/// a cyclicAMI, that is not the value of the product, and the two sides would disagree.
bool couplesCellToCell(const volVectorField& U, const volScalarField& p) {
    bool plain = true;
    for (const fvPatch& patch : U.mesh().boundary()) {
        const bool coupled = patch.coupled();
        plain = plain && (!coupled || isA<cyclicFvPatch>(patch) || isA<processorFvPatch>(patch)) &&
                U.boundaryField()[patch.index()].coupled() == coupled &&
                p.boundaryField()[patch.index()].coupled() == coupled;
    }
    return returnReduce(plain, andOp<bool>());
}

void refuseIf(bool condition, const char* reason) {
    if (condition) {
        throw NotCovered(reason);
    }
}

/// Sorts the parts by why they are not fused.
class Verdicts {
public:
    template <class Read>
    void attempt(const char* part, Read read) {
        try {
            read();
            enter("Fused: ", part, "");
        } catch (const NotCovered& refusal) {
            enter("Not fused: ", part, std::string(", as ") + refusal.what());
        }
    }

    std::string text() const {
        std::string result;
        for (const auto& [parts, reason] : lines_) {
            result.append(parts).append(reason).append("\n");
        }
        return result;
    }

private:
    void enter(const std::string& heading, const std::string& part, const std::string& reason) {
        const auto line = std::find_if(lines_.begin(), lines_.end(),
                                       [&](const auto& other) { return other.second == reason; });
        if (line == lines_.end()) {
            lines_.emplace_back(heading + part, reason);
        } else {
            line->first += ", " + part;
        }
    }

    std::vector<std::pair<std::string, std::string>> lines_;
};

} // namespace

FusedParts::FusedParts(const Fields& fields, const volScalarField& solved, const Sources& sources,
                       const Continuity& continuity, const pimpleControl& pimple)
    : fields_(fields), solved_(solved), sources_(sources), continuity_(continuity), pimple_(pimple),
      plainPatches_(couplesCellToCell(fields.U, solved)) {}

void FusedParts::update(bool fixedCells) {
    const fvMesh& mesh = fields_.mesh;
    const compressible::turbulenceModel& turbulence = *fields_.turbulence;
    const bool wanted = pimple_.dict().getOrDefault("fusedFlow", true);
    momentum.reset();
    pressure.reset();
    kineticEnergy.reset();
    eddyViscosity = false;

    Verdicts verdicts;
    const auto attempt = [&](const char* part, auto read) {
        verdicts.attempt(part, [&] {
            refuseIf(!wanted, "fusedFlow is off");
            refuseIf(!plainPatches_, "a coupled patch is neither cyclic nor processor");
            read();
        });
    };
    attempt("momentum", [&] {
        requirePlainFlow();
        momentum.emplace(turbulence);
    });
    attempt("pressure", [&] {
        requirePlainFlow();
        requirePlainPressure(fixedCells);
        pressure.emplace(solved_, pimple_.consistent());
    });
    if (fields_.hasMechanicalPower()) {
        attempt("kinetic energy", [&] { kineticEnergy = fused::KineticEnergy::readScheme(mesh); });
    }
    if (AlgebraicLES::of(turbulence)) {
        attempt("eddy viscosity", [&] { eddyViscosity = true; });
    }
    if (std::string text = verdicts.text(); text != logged_) {
        logged_ = std::move(text);
        Info << logged_.c_str() << flush;
    }
}

void FusedParts::requirePlainFlow() {
    refuseIf(!fields_.rotatingFrames.PtrList<MRFZone>::empty(), "the case has MRF zones");
    time = continuity_.replacesScheme() ? fused::TimeScheme::backward(fields_.mesh.time())
                                        : fused::TimeScheme(fields_.mesh, "ddt(rho,U)");
    refuseIf(time.local != fields_.timeStep.local(),
             "ddt(rho,U) and the run differ in their use of local time steps");
}

void FusedParts::requirePlainPressure(bool fixedCells) {
    if (!hasFaceForce_) {
        hasFaceForce_ = sources_.faceForce().valid();
    }
    refuseIf(*hasFaceForce_, "gravity or another force acts on the faces");
    refuseIf(pimple_.transonic(), "transonic is on");
    refuseIf(fixedCells, "a constraint holds the temperature of some cells");
    refuseIf(fv::ddtScheme<vector>::experimentalDdtCorr, "experimentalDdtCorr is on");
    fused::requireLinearInterpolation(fields_.mesh);
}

} // namespace Foam::ignisFoam::pimple
