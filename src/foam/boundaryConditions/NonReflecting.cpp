// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/boundaryConditions/NonReflecting.hpp"

#include "foam/boundaryConditions/PatchKeywords.hpp"

#include "addToRunTimeSelectionTable.H"
#include "basicThermo.H"
#include "localEulerDdtScheme.H"
#include "volFields.H"

namespace Foam::ignisFoam {

makePatchTypeField(fvPatchScalarField, NonReflecting);

NonReflecting::NonReflecting(const fvPatch& patch, const Internal& field)
    : mixedFvPatchScalarField(patch, field), farSpeed_(patch.size(), 0),
      timeIndex_(db().time().timeIndex()) {
    refValue() = 0;
    refGrad() = 0;
    valueFraction() = 1;
}

NonReflecting::NonReflecting(const fvPatch& patch, const Internal& field, const dictionary& dict)
    : NonReflecting(patch, field) {
    checkPatchKeywords(dict, {"pInf", "sigma", "L", "farSpeed"});
    settings_.pInf = readNumber(dict, "pInf", field.name() == "p" ? Range::positive() : Range());
    settings_.sigma = readNumber(dict, "sigma", Range::between(0, 100), settings_.sigma);
    settings_.length = readNumber(dict, "L", Range::positive(), 0.0);
    knowsFarSpeed_ = dict.found("farSpeed");
    if (knowsFarSpeed_) {
        farSpeed_ = scalarField("farSpeed", dict, patch.size());
    }
    refValue() =
        dict.found("value") ? scalarField("value", dict, patch.size()) : patchInternalField()();
    *this == refValue();
}

NonReflecting::NonReflecting(const NonReflecting& other, const fvPatch& patch,
                             const Internal& field, const fvPatchFieldMapper& mapper)
    : mixedFvPatchScalarField(other, patch, field, mapper), settings_(other.settings_),
      setsWave_(other.setsWave_), knowsFarSpeed_(other.knowsFarSpeed_), farSpeed_(patch.size(), 0),
      timeIndex_(other.timeIndex_) {
    farSpeed_.map(other.farSpeed_, mapper);
}

NonReflecting::NonReflecting(const NonReflecting& other, const Internal& field)
    : mixedFvPatchScalarField(other, field), settings_(other.settings_), setsWave_(other.setsWave_),
      knowsFarSpeed_(other.knowsFarSpeed_), farSpeed_(other.farSpeed_),
      timeIndex_(other.timeIndex_) {}

void NonReflecting::autoMap(const fvPatchFieldMapper& mapper) {
    mixedFvPatchScalarField::autoMap(mapper);
    farSpeed_.autoMap(mapper);
}

void NonReflecting::rmap(const fvPatchScalarField& other, const labelList& faces) {
    mixedFvPatchScalarField::rmap(other, faces);
    farSpeed_.rmap(refCast<const NonReflecting>(other).farSpeed_, faces);
}

NonReflecting::Cells NonReflecting::cellsAt(const volScalarField& p,
                                            const volVectorField& U) const {
    const auto* thermo = db().findObject<basicThermo>(basicThermo::dictName);
    const auto* psi = db().findObject<volScalarField>("thermo:psi");
    if (thermo == nullptr || psi == nullptr || thermo->incompressible()) {
        FatalErrorInFunction << "nonReflecting on patch " << patch().name() << " of "
                             << internalField().name() << " needs a gas that carries sound. Use "
                             << "'equationOfState perfectGas', or a fixed pressure."
                             << exit(FatalError);
    }
    const label index = patch().index();
    const scalarField gamma(thermo->gamma(thermo->p().boundaryField()[index],
                                          thermo->T().boundaryField()[index], index));
    const vectorField normals(patch().nf());
    Cells cells;
    forAll(normals, face) {
        const label cell = patch().faceCells()[face];
        cells.push_back(
            {U[cell] & normals[face], p[cell], std::sqrt(gamma[face] / (*psi)[cell]), gamma[face]});
    }
    return cells;
}

scalar NonReflecting::length() const {
    if (settings_.length > 0) {
        return settings_.length;
    }
    const polyMesh& mesh = patch().boundaryMesh().mesh();
    return cmptMax(cmptMultiply(mesh.bounds().span(), vector(mesh.geometricD())));
}

void NonReflecting::updateWave(bool newStep) {
    const fvMesh& mesh = patch().boundaryMesh().mesh();
    const Cells cells = cellsAt(db().lookupObject<volScalarField>(internalField().name()),
                                db().lookupObject<volVectorField>("U"));
    const bool local = newStep && fv::localEulerDdt::enabled(mesh);
    const scalar L = length();
    forAll(farSpeed_, face) {
        const ignis::flux::OpenCell& cell = cells[face];
        if (!knowsFarSpeed_ || cell.speed >= cell.sound) {
            farSpeed_[face] = ignis::flux::matchingFarSpeed(cell, settings_.pInf);
        }
        if (newStep) {
            const scalar dt =
                local ? 1 / fv::localEulerDdt::localRDeltaT(mesh)[patch().faceCells()[face]]
                      : mesh.time().deltaTValue();
            const scalar share = min(dt * relaxationRate(cell, settings_.sigma, L), 1.0);
            farSpeed_[face] += share * ((*this)[face] - settings_.pInf) / cell.impedance();
        }
        refValue()[face] = pressureBetween(cell, settings_.pInf, farSpeed_[face]);
    }
    valueFraction() = 1;
    knowsFarSpeed_ = true;
}

/// A pressure equation takes the condition as ∂p/∂t + (u + c) ∂p/∂n = -K (p - pInf)/(1 - M), which
/// is implicit. But that holds a steady gradient for a wave, and would shift the mean pressure. So
/// the plane wave that did enter is measured, and what it has in excess is taken back.
void NonReflecting::updateWaveEquation() {
    // The excess is removed in this many steps, plus as many passages of sound through half a cell.
    constexpr scalar patience = 3;

    const auto& p = db().lookupObject<volScalarField>(internalField().name());
    const Cells cells = cellsAt(p.oldTime(), db().lookupObject<volVectorField>("U").oldTime());
    const scalarField& oldValue = p.oldTime().boundaryField()[patch().index()];
    const scalarField& absolute = db().lookupObject<basicThermo>(basicThermo::dictName).p();
    const scalarField& closeness = patch().deltaCoeffs();
    const scalar dt = db().time().deltaTValue();
    const scalar pInf = settings_.pInf;
    const scalar L = length();

    // The patch's area over impedance, and its volume fluxes: that of the excess, and its change.
    vector sums = Zero;
    scalar area = 0;
    forAll(farSpeed_, face) {
        const ignis::flux::OpenCell& cell = cells[face];
        const scalar impedance = cell.gamma * absolute[patch().faceCells()[face]] / cell.sound;
        const scalar wave = (cell.p - pInf) / impedance - cell.speed;
        if (!knowsFarSpeed_) {
            farSpeed_[face] = -wave;
        }
        const scalar share = min(dt * relaxationRate(cell, settings_.sigma, L), 1.0);
        sums += patch().magSf()[face] * vector(1 / impedance, wave + farSpeed_[face],
                                               share * (oldValue[face] - pInf) / impedance);
        area += patch().magSf()[face];
    }
    reduce(sums, sumOp<vector>());
    reduce(area, sumOp<scalar>());
    knowsFarSpeed_ = true;

    forAll(farSpeed_, face) {
        const ignis::flux::OpenCell& cell = cells[face];
        farSpeed_[face] += sums.z() / area;
        const scalar speed = max(cell.speed + cell.sound, 0.0);
        const scalar restoring = cell.speed < cell.sound ? dt * settings_.sigma * speed / L : 0;
        const scalar steps = patience * (1 + 1 / (closeness[face] * cell.sound * dt));
        const scalar excess = cell.speed < cell.sound ? sums.y() / sums.x() : 0;
        refValue()[face] = (oldValue[face] + restoring * pInf - excess / steps) / (1 + restoring);
        valueFraction()[face] = (1 + restoring) / (1 + restoring + speed * dt * closeness[face]);
    }
}

void NonReflecting::updateCoeffs() {
    if (updated()) {
        return;
    }
    const label now = db().time().timeIndex();
    const bool newStep = std::exchange(timeIndex_, now) != now;
    if (setsWave_) {
        updateWave(newStep);
    } else if (fv::localEulerDdt::enabled(patch().boundaryMesh().mesh())) {
        refValue() = settings_.pInf; // a steady solution has no sound
        valueFraction() = 1;
    } else if (newStep) {
        updateWaveEquation();
    }
    mixedFvPatchScalarField::updateCoeffs();
}

void NonReflecting::write(Ostream& os) const {
    fvPatchScalarField::write(os); // NOLINT(bugprone-parent-virtual-call): no coefficients are kept
    os.writeEntry("pInf", settings_.pInf);
    os.writeEntry("sigma", settings_.sigma);
    os.writeEntryIfDifferent<scalar>("L", 0, settings_.length);
    if (knowsFarSpeed_) {
        farSpeed_.writeEntry("farSpeed", os);
    }
    writeEntry("value", os);
}

} // namespace Foam::ignisFoam
