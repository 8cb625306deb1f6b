// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/Diffusion.hpp"

#include "core/transport/FaceFluxes.hpp"
#include "foam/boundaryConditions/ConductingMixedEnergy.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/InertSpecies.hpp"
#include "foam/transport/CaseTransport.hpp"
#include "foam/transport/FaceSampler.hpp"
#include "foam/transport/WallHeat.hpp"

#include "compressibleTurbulenceModel.H"

namespace Foam::ignisFoam {

defineTypeNameAndDebug(Diffusion, 0);

namespace {

using ignis::FaceBlock;

/// What stays the same from one evaluation to the next.
struct DiffusionSetup {
    const fluidThermo& thermo;
    const compressibleTurbulenceModel* turbulence;
    ignis::FaceFluxes fluxes;
    scalar Sct = 1;
    std::optional<scalar> Prt{};
};

ignis::FaceFluxes makeFluxes(const fluidThermo& thermo, const ignis::TransportModel& model) {
    return {*caseSpecies(thermo), caseGas(thermo), model,
            model.needsKineticTheory() ? CaseTransport::of(thermo).theory() : nullptr};
}

/// The correction costs a gradient and a face field for each species, so it is left out where it
/// would be round-off. Collective.
bool isNonOrthogonal(const fvMesh& mesh) {
    constexpr scalar negligibleAngle = 1e-6;
    const surfaceVectorField& vectors = mesh.nonOrthCorrectionVectors();
    const auto inclined = [&](const vectorField& part) {
        return std::any_of(part.begin(), part.end(),
                           [&](const vector& v) { return magSqr(v) > sqr(negligibleAngle); });
    };
    bool found = inclined(vectors);
    for (const vectorField& patch : vectors.boundaryField()) {
        found = found || inclined(patch);
    }
    return returnReduce(found, orOp<bool>());
}

/// One pass over all faces.
class FaceSweep {
public:
    FaceSweep(const DiffusionSetup& setup, double* const* species, double* energy,
              surfaceScalarField* diffusivity)
        : setup_(setup), mesh_(setup.thermo.T().mesh()), Y_(caseComposition(setup.thermo).Y()),
          species_(species), energy_(energy), diffusivity_(diffusivity), block_(Y_.size()),
          scheme_(diffusionGradientScheme(mesh_)),
          deltaCoeffs_(scheme_().deltaCoeffs(setup.thermo.T())), mu_(setup.thermo.mu()) {
        const auto* correction =
            scheme_().corrected() && isNonOrthogonal(mesh_) ? &scheme_() : nullptr;
        forAll(Y_, k) {
            inputs_.push_back({{Y_[k], deltaCoeffs_(), correction}, block_.Y[k], block_.gradY[k]});
        }
        inputs_.push_back(
            {{setup.thermo.T(), deltaCoeffs_(), correction}, block_.T.data(), block_.gradT.data()});
        addInput(&mu_(), block_.mu);
        addInput(&setup.thermo.alpha(), block_.alpha);
        addInput(mesh_.findObject<volScalarField>(molecularDiffusionFactorName),
                 block_.molecularFactor);
        // Only RAS and LES models have this field.
        alphat_ = mesh_.findObject<volScalarField>("alphat");
        if (alphat_ != nullptr && setup.turbulence != nullptr) {
            mut_ = setup.turbulence->mut();
            addInput(&mut_(), mutAtFaces_);
            addInput(alphat_, alphatAtFaces_);
            addInput(mesh_.findObject<volScalarField>(turbulentDiffusionFactorName),
                     turbulentFactor_);
        }
    }

    void run() {
        sweep({mesh_.nInternalFaces(), mesh_.faceOwner().cdata(), mesh_.faceNeighbour().cdata(),
               mesh_.magSf().cdata(),
               diffusivity_ != nullptr ? diffusivity_->primitiveFieldRef().data() : nullptr});
        forAll(mesh_.boundary(), patch) {
            sweepPatch(mesh_.boundary()[patch]);
        }
    }

private:
    struct Input {
        FaceSampler sampler;
        double* values;
        double* gradients;
    };

    struct Faces {
        label size;
        const label* owner;
        const label* neighbour; ///< null on a patch
        const scalar* area;
        scalar* diffusivity;
        label closing = -1;
        bool isSolid = false;
        bool fixesTotalFlux = false;
    };

    void addInput(const volScalarField* field, FaceBlock::Values& values) {
        values.fill(1);
        if (field != nullptr) {
            inputs_.push_back({FaceSampler(*field), values.data(), nullptr});
        }
    }

    void sweepPatch(const fvPatch& patch) {
        const label index = patch.index();
        Faces faces{patch.size(), patch.faceCells().cdata(), nullptr, patch.magSf().cdata(),
                    nullptr};
        if (diffusivity_ != nullptr) {
            scalarField& values = diffusivity_->boundaryFieldRef()[index];
            values = 0;
            faces.diffusivity = values.data();
        }
        if (!patch.coupled() && fvPatch::constraintType(patch.type())) {
            return;
        }
        for (Input& input : inputs_) {
            input.sampler.selectPatch(index);
        }
        block_.impermeable = isImpermeable(setup_.thermo, index);
        faces.isSolid = isSolidBoundary(setup_.thermo, index);
        if (!patch.coupled()) {
            inputs_[Y_.size()].sampler.setPatchGradients(conductingGradient(setup_.thermo, index));
            faces.closing = closingSpecies(Y_, inertIndex(setup_.thermo), index);
        }
        forAll(Y_, k) {
            faces.fixesTotalFlux |= k != faces.closing && Y_[k].boundaryField()[index].type() ==
                                                              "totalFlowRateAdvectiveDiffusive";
        }
        sweep(faces);
    }

    void closeComposition(label closing) {
        std::fill_n(block_.Y[closing], block_.count, 1.0);
        std::fill_n(block_.gradY[closing], block_.count, 0.0);
        forAll(Y_, k) {
            for (std::size_t i = 0; k != closing && i < block_.count; ++i) {
                block_.Y[closing][i] -= block_.Y[k][i];
                block_.gradY[closing][i] -= block_.gradY[k][i];
            }
        }
    }

    void sweep(const Faces& faces) {
        const scalar work = conservedEnergy(setup_.thermo) == ignis::Constraint::volume ? 1 : 0;
        constexpr label capacity = FaceBlock::capacity;
        for (label first = 0; first < faces.size; first += capacity) {
            const label count = std::min(capacity, faces.size - first);
            block_.count = count;
            block_.molecularFactor.fill(1);
            for (const Input& input : inputs_) {
                input.sampler.sample(first, count, input.values, input.gradients);
            }
            if (faces.closing >= 0) {
                closeComposition(faces.closing);
            }
            setTurbulence(faces, work);
            setup_.fluxes.evaluate(block_);
            forAll(Y_, k) {
                scatter(faces, first, block_.flux[k], species_[k]);
            }
            scatter(faces, first, block_.heatFlux.data(), energy_);
            for (label i = 0; faces.diffusivity != nullptr && i < count; ++i) {
                faces.diffusivity[first + i] =
                    std::max(block_.fastest[i], alphaEff(i) * capacityRatio(i, work));
            }
        }
    }

    scalar alphaEff(label i) const {
        return block_.alpha[i] * block_.molecularFactor[i] + block_.turbulentHeat[i];
    }

    scalar capacityRatio(label i, scalar work) const {
        return block_.cp[i] / (block_.cp[i] - work * block_.R[i]);
    }

    void setTurbulence(const Faces& faces, scalar work) {
        // At a wall, alphat may come from a wall function.
        const bool ownPrt = setup_.Prt && !faces.isSolid;
        for (std::size_t i = 0; i < block_.count; ++i) {
            block_.turbulentSpecies[i] = turbulentFactor_[i] * mutAtFaces_[i] / setup_.Sct;
            block_.turbulentHeat[i] =
                turbulentFactor_[i] * (ownPrt ? mutAtFaces_[i] / *setup_.Prt : alphatAtFaces_[i]);
        }
        if (!faces.fixesTotalFlux) {
            return;
        }
        // That condition delivers its flow rate only to species that diffuse with alphaEff.
        setup_.fluxes.evaluate(block_);
        for (std::size_t i = 0; i < block_.count; ++i) {
            block_.turbulentHeat[i] = alphaEff(i);
            block_.turbulentSpecies[i] =
                (block_.alpha[i] + alphatAtFaces_[i]) * capacityRatio(i, work);
            block_.molecularFactor[i] = 0;
        }
    }

    void scatter(const Faces& faces, label first, const double* flux, double* inflow) const {
        const label count = block_.count;
        const label* owner = faces.owner + first;
        const scalar* area = faces.area + first;
        if (faces.neighbour == nullptr) {
            for (label i = 0; i < count; ++i) {
                inflow[owner[i]] -= flux[i] * area[i];
            }
            return;
        }
        const label* neighbour = faces.neighbour + first;
        for (label i = 0; i < count; ++i) {
            const scalar flow = flux[i] * area[i];
            inflow[owner[i]] -= flow;
            inflow[neighbour[i]] += flow;
        }
    }

    const DiffusionSetup& setup_;
    const fvMesh& mesh_;
    const PtrList<volScalarField>& Y_;
    double* const* species_;
    double* energy_;
    surfaceScalarField* diffusivity_;
    FaceBlock block_;
    tmp<fv::snGradScheme<scalar>> scheme_;
    tmp<surfaceScalarField> deltaCoeffs_;
    tmp<volScalarField> mu_;
    tmp<volScalarField> mut_;
    const volScalarField* alphat_ = nullptr;
    FaceBlock::Values mutAtFaces_{};
    FaceBlock::Values alphatAtFaces_{};
    FaceBlock::Values turbulentFactor_{};
    std::vector<Input> inputs_; ///< the species, T, and the coefficients
};

} // namespace

struct Diffusion::Implementation : DiffusionSetup {
    bool active = false;
};

Diffusion::Diffusion(fluidThermo& thermo, const compressibleTurbulenceModel& turbulence)
    : regIOobject(IOobject(typeName, thermo.time().constant(), thermo.db())) {
    const CaseTransport& transport = CaseTransport::of(thermo);
    const ignis::TransportModel& model = transport.model;
    const scalar Sct = transport.Sct
                           ? *transport.Sct
                           : readNumber(turbulence.coeffDict(), "Sct", Range::positive(), 1.0);
    const bool active = model.needsKineticTheory() || gMax(thermo.mu()().primitiveField()) > 0;
    implementation_ = std::make_unique<Implementation>(Implementation{
        {thermo, &turbulence, makeFluxes(thermo, model), Sct, transport.Prt}, active});
    conductByTemperatureOnMixedPatches(thermo);

    Info << "Molecular transport: " << (active ? model.name() : "none, as mu is 0")
         << (model.soret ? " with Soret" : "") << endl;
}

Diffusion::~Diffusion() = default;

bool Diffusion::active() const {
    return implementation_->active;
}

void Diffusion::addInflow(double* const* species, double* energy,
                          surfaceScalarField* diffusivity) const {
    FaceSweep(*implementation_, species, energy, diffusivity).run();
}

tmp<surfaceScalarField> Diffusion::deltaCoeffs() const {
    const volScalarField& T = implementation_->thermo.T();
    return diffusionGradientScheme(T.mesh())().deltaCoeffs(T);
}

void addAppliedDiffusion(const fluidThermo& thermo, double* const* species, double* energy) {
    if (const Diffusion* ours = Diffusion::find(thermo.db())) {
        if (ours->active()) {
            ours->addInflow(species, energy);
        }
        return;
    }
    const DiffusionSetup stock{
        thermo,
        thermo.db().findObject<compressibleTurbulenceModel>(turbulenceModel::propertiesName),
        makeFluxes(thermo, appliedTransportModel(thermo))};
    FaceSweep(stock, species, energy, nullptr).run();
}

} // namespace Foam::ignisFoam
