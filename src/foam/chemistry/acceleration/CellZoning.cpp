// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/acceleration/CellZoning.hpp"

#include "foam/chemistry/acceleration/LogFormat.hpp"
#include "foam/support/OutputField.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include "clockTime.H"
#include "surfaceFields.H"

namespace Foam::ignisFoam {

namespace {

/// By Gauss's theorem with linear interpolation, so that the case need not name a scheme.
vectorField gaussGradient(const volScalarField& f) {
    const fvMesh& mesh = f.mesh();
    const surfaceScalarField& weights = mesh.weights();
    const surfaceVectorField& areas = mesh.Sf();
    vectorField gradient(f.size(), Zero);
    forAll(weights, face) {
        const label owner = mesh.owner()[face];
        const label neighbour = mesh.neighbour()[face];
        const vector jump = areas[face] * (f[neighbour] - f[owner]);
        gradient[owner] += (1 - weights[face]) * jump;
        gradient[neighbour] += weights[face] * jump;
    }
    forAll(mesh.boundary(), patch) {
        if (const fvPatchScalarField& side = f.boundaryField()[patch]; side.coupled()) {
            const scalarField across(side.patchNeighbourField());
            forAll(across, face) {
                const label cell = side.patch().faceCells()[face];
                gradient[cell] += (1 - weights.boundaryField()[patch][face]) *
                                  areas.boundaryField()[patch][face] * (across[face] - f[cell]);
            }
        }
    }
    gradient /= mesh.V().field();
    return gradient;
}

} // namespace

CellZoning::CellZoning(const basicThermo& thermo, const CCMSettings& settings,
                       const ignis::Mechanism& mechanism, ignis::Integrator& inner,
                       ignis::Integrator& direct, ignis::Communicator& ranks)
    : thermo_(thermo), integrator_(inner, ranks, mechanism, settings.zones) {
    integrator_.sampleWith(direct, settings.sampleFraction);
    integrator_.allowSteppingAside(settings.stepAside);
    if (settings.zones.dissipation.width > 0) {
        fuelElements_ = ignis::fuelElementFractions(mechanism);
    }
    if (settings.writeZones) {
        zoneField_ = outputField(thermo.T().mesh(), thermo.phasePropertyName("CCMZone"), dimless);
    }
}

CellZoning::~CellZoning() = default;

void CellZoning::integrate(CellProblems& problems) {
    const clockTime clock;
    if (!fuelElements_.empty()) {
        integrator_.setDissipation([&] {
            const scalarField inCells = scalarDissipation();
            std::vector<double> dissipation(problems.size());
            for (std::size_t i = 0; i < dissipation.size(); ++i) {
                dissipation[i] = inCells[problems.cell(i)];
            }
            return dissipation;
        });
    }
    integrator_.integrate(problems);
    integrator_.setDissipation(nullptr);
    if (zoneField_) {
        updateZoneField(problems);
    }
    log(clock.elapsedTime());
}

/// χ = 2 D |∇Z|², with D the molecular and turbulent diffusivity of heat.
scalarField CellZoning::scalarDissipation() const {
    const fvMesh& mesh = thermo_.T().mesh();
    const std::unique_ptr<volScalarField> Z = outputField(mesh, "CCMMixtureFraction", dimless);
    const std::vector<const double*> Y = massFractionArrays(caseComposition(thermo_));
    scalarField& cells = Z->primitiveFieldRef();
    for (std::size_t k = 0; k < Y.size(); ++k) {
        forAll(cells, cell) {
            cells[cell] += fuelElements_[k] * Y[k][cell];
        }
    }
    Z->correctBoundaryConditions();
    const vectorField gradient = gaussGradient(*Z);

    scalarField dissipation = thermo_.alpha().primitiveField();
    if (const auto* alphat = mesh.findObject<volScalarField>(thermo_.phasePropertyName("alphat"))) {
        dissipation += alphat->primitiveField();
    }
    const tmp<volScalarField> rho = thermo_.rho();
    forAll(dissipation, cell) {
        dissipation[cell] *= 2 * magSqr(gradient[cell]) / rho()[cell];
    }
    return dissipation;
}

/// A cell with several states shows the zone of the one with most weight.
void CellZoning::updateZoneField(const CellProblems& problems) {
    scalarField& zones = zoneField_->primitiveFieldRef();
    zones = ignis::ZonedIntegrator::frozen;
    scalarField heaviest(zones.size(), 0);
    for (std::size_t i = 0; i < problems.size(); ++i) {
        if (const label cell = problems.cell(i); problems.weight(i) > heaviest[cell]) {
            heaviest[cell] = problems.weight(i);
            zones[cell] = static_cast<scalar>(integrator_.zones()[i]);
        }
    }
    zoneField_->correctBoundaryConditions();
}

void CellZoning::log(double seconds) const {
    const ignis::ZonedIntegrator::Report& report = integrator_.report();
    Info << "CCM: " << wholeNumber(report.cells) << " cells, " << wholeNumber(report.problems)
         << " states, " << wholeNumber(report.frozen) << " frozen, " << wholeNumber(report.zones)
         << " zones, " << fourDigits(seconds) << " s" << endl;
    if (report.steppedAside && report.relativeCost) {
        Info << "CCM stepped aside: zones would cost " << wholeNumber(100 * *report.relativeCost)
             << "% of direct integration" << endl;
    } else if (report.steppedAside) {
        Info << "CCM stepped aside: these reactions are too cheap to be worth zoning" << endl;
    }
    if (const ignis::MappingError& error = report.error; error.samples > 0) {
        Info << "CCM error in " << wholeNumber(error.samples)
             << " samples: " << fourDigits(100 * error.massFractions) << "% of the change in Y, "
             << fourDigits(100 * error.heatRelease) << "% of the heat release, at most "
             << fourDigits(error.largest) << " in Y" << endl;
    }
}

} // namespace Foam::ignisFoam
