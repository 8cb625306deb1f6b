// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/Diffusion.hpp"

#include "core/support/InGroups.hpp"
#include "core/transport/FaceFluxes.hpp"
#include "foam/boundaryConditions/ConductingMixedEnergy.hpp"
#include "foam/support/GradientScheme.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/InertSpecies.hpp"
#include "foam/transport/CaseTransport.hpp"
#include "foam/transport/FaceSampler.hpp"
#include "foam/transport/RowSampler.hpp"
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

/// Whether InclinedFaces gives what this scheme adds to the gradients of the species and T.
bool correctsInOnePass(const fv::snGradScheme<scalar>& scheme, const fluidThermo& thermo) {
    const fvMesh& mesh = thermo.T().mesh();
    const speciesTable& species = caseComposition(thermo).species();
    const auto plain = [&](const word& name) { return hasGaussLinearGradient(mesh, name); };
    return scheme.type() == "corrected" && InclinedFaces::New(mesh).supported() &&
           plain(thermo.T().name()) && std::all_of(species.begin(), species.end(), plain);
}

/// One pass over all faces.
class FaceSweep {
public:
    FaceSweep(const DiffusionSetup& setup, double* const* species, double* energy,
              surfaceScalarField* diffusivity, ignis::ScalarTables* tables = nullptr)
        : setup_(setup), mesh_(setup.thermo.T().mesh()), Y_(caseComposition(setup.thermo).Y()),
          diffusivity_(diffusivity), block_(Y_.size()), scheme_(diffusionGradientScheme(mesh_)),
          deltaCoeffs_(scheme_().deltaCoeffs(setup.thermo.T())), mu_(setup.thermo.mu()) {
        const auto* correction =
            scheme_().corrected() && InclinedFaces::New(mesh_).any() ? &scheme_() : nullptr;
        const InclinedFaces* inclined = nullptr;
        if (correction != nullptr && correctsInOnePass(*correction, setup.thermo)) {
            inclined = &InclinedFaces::New(mesh_);
            correction = nullptr;
        }
        forAll(Y_, k) {
            diffusing_.emplace_back(Y_[k], deltaCoeffs_(), correction)
                .into(block_.Y[k], block_.gradY[k]);
            outputs_.push_back({block_.flux[k], species[k]});
        }
        diffusing_.emplace_back(setup.thermo.T(), deltaCoeffs_(), correction)
            .into(block_.T.data(), block_.gradT.data());
        outputs_.push_back({block_.heatFlux.data(), energy});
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
        if (tables != nullptr && correction == nullptr) {
            rows_.emplace(*tables, block_, Y_.size(), inputs_, deltaCoeffs_(), inclined);
        } else if (inclined != nullptr) {
            findCorrections(*inclined);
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
    struct Output {
        const double* flux;
        double* inflow;
    };

    struct Faces {
        label size;
        const label* owner;
        const label* neighbour; ///< null on a patch
        const scalar* area;
        scalar* diffusivity;
        label start = 0; ///< the first face's label in the mesh
        bool twoSided = true;
        label closing = -1;
        bool isSolid = false;
        bool fixesTotalFlux = false;
    };

    void findCorrections(const InclinedFaces& inclined) {
        std::vector<const volScalarField*> fields;
        for (const volScalarField& Y : Y_) {
            fields.push_back(&Y);
        }
        fields.push_back(&setup_.thermo.T());
        corrections_ = inclined.findCorrections(fields);
        nextInclined_ = inclined.faces().cdata();
        lastInclined_ = nextInclined_ + inclined.faces().size();
    }

    /// The blocks must come in the order of the mesh's faces.
    void addCorrections(label firstFace) {
        for (; nextInclined_ != lastInclined_ && *nextInclined_ < firstFace + label(block_.count);
             ++nextInclined_) {
            for (label k = 0; k <= Y_.size(); ++k) {
                diffusing_[k].gradients()[*nextInclined_ - firstFace] += *corrections_++;
            }
        }
    }

    void addInput(const volScalarField* field, FaceBlock::Values& values) {
        values.fill(1);
        if (field != nullptr) {
            coefficients_.emplace_back(*field).into(values.data());
            inputs_.push_back({field, values.data()});
        }
    }

    void sweepPatch(const fvPatch& patch) {
        const label index = patch.index();
        Faces faces{patch.size(), patch.faceCells().cdata(),
                    nullptr,      patch.magSf().cdata(),
                    nullptr,      patch.start()};
        if (diffusivity_ != nullptr) {
            scalarField& values = diffusivity_->boundaryFieldRef()[index];
            values = 0;
            faces.diffusivity = values.data();
        }
        faces.twoSided = patch.coupled();
        block_.impermeable = false;
        if (rows_ && patch.coupled()) {
            rows_->selectPatch(patch);
            return sweep(faces);
        }
        if (!patch.coupled() && (fvPatch::constraintType(patch.type()) ||
                                 (rows_ && isClosedToDiffusion(setup_.thermo, index)))) {
            return;
        }
        for (auto* samplers : {&diffusing_, &coefficients_}) {
            for (FaceSampler& sampler : *samplers) {
                sampler.selectPatch(index);
            }
        }
        block_.impermeable = isImpermeable(setup_.thermo, index);
        faces.isSolid = isSolidBoundary(setup_.thermo, index);
        if (!patch.coupled()) {
            diffusing_.back().setPatchGradients(conductingGradient(setup_.thermo, index));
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
            const bool inRows = rows_ && faces.twoSided;
            if (inRows) {
                rows_->sample(first);
            } else {
                FaceSampler::sample(diffusing_, first, count);
                FaceSampler::sample(coefficients_, first, count);
                addCorrections(faces.start + first);
            }
            if (faces.closing >= 0) {
                closeComposition(faces.closing);
            }
            setTurbulence(faces, work);
            setup_.fluxes.evaluate(block_);
            if (inRows) {
                rows_->carry();
            } else {
                ignis::inGroups(outputs_.size(), [&](std::size_t k, auto fields) {
                    scatter<decltype(fields)::value>(faces, first, &outputs_[k]);
                });
            }
            if (faces.diffusivity != nullptr) {
                storeDiffusivity(faces.diffusivity + first, work);
            }
        }
    }

    void storeDiffusivity(scalar* __restrict result, scalar work) const {
        const label count = block_.count;
        for (label i = 0; i < count; ++i) {
            result[i] = alphaEff(i);
        }
        for (label i = 0; work > 0 && i < count; ++i) {
            result[i] *= capacityRatio(i, work);
        }
        for (label i = 0; i < count; ++i) {
            result[i] = max(result[i], block_.fastest[i]);
        }
    }

    scalar alphaEff(label i) const {
        return block_.alpha[i] * block_.molecularFactor[i] + block_.turbulentHeat[i];
    }

    scalar capacityRatio(label i, scalar work) const {
        return work > 0 ? block_.cp[i] / (block_.cp[i] - block_.R[i]) : 1;
    }

    void setTurbulence(const Faces& faces, scalar work) {
        // At a wall, alphat may come from a wall function.
        const bool ownPrt = setup_.Prt && !faces.isSolid;
        const scalar perSct = 1 / setup_.Sct;
        const scalar perPrt = ownPrt ? 1 / *setup_.Prt : 1;
        const FaceBlock::Values& ofHeat = ownPrt ? mutAtFaces_ : alphatAtFaces_;
        for (std::size_t i = 0; i < block_.count; ++i) {
            block_.turbulentSpecies[i] = turbulentFactor_[i] * mutAtFaces_[i] * perSct;
            block_.turbulentHeat[i] = turbulentFactor_[i] * ofHeat[i] * perPrt;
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

    template <std::size_t fields>
    void scatter(const Faces& faces, label first, const Output* outputs) const {
        for (label i = 0, count = block_.count; i < count; ++i) {
            const label owner = faces.owner[first + i];
            const label neighbour = faces.neighbour != nullptr ? faces.neighbour[first + i] : -1;
            const scalar area = faces.area[first + i];
#pragma GCC unroll 4
            for (std::size_t k = 0; k < fields; ++k) {
                const scalar flow = outputs[k].flux[i] * area;
                outputs[k].inflow[owner] -= flow;
                if (neighbour >= 0) {
                    outputs[k].inflow[neighbour] += flow;
                }
            }
        }
    }

    const DiffusionSetup& setup_;
    const fvMesh& mesh_;
    const PtrList<volScalarField>& Y_;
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
    const label* nextInclined_ = nullptr;
    const label* lastInclined_ = nullptr;
    const scalar* corrections_ = nullptr; ///< of the next inclined face
    std::vector<FaceSampler> diffusing_;  ///< the species and T
    std::vector<FaceSampler> coefficients_;
    std::vector<Output> outputs_;
    std::vector<RowSampler::Coefficient> inputs_;
    std::optional<RowSampler> rows_;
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
    const fvMesh& mesh = thermo.T().mesh();
    if (const auto scheme = diffusionGradientScheme(mesh); active && scheme().corrected() &&
                                                           InclinedFaces::New(mesh).any() &&
                                                           !correctsInOnePass(scheme(), thermo)) {
        Info << "Diffusion takes OpenFOAM's correction for inclined faces: the faster one needs "
             << "corrected, Gauss linear gradients, and no coupled patches but processor and "
             << "cyclic ones" << endl;
    }
}

Diffusion::~Diffusion() = default;

bool Diffusion::active() const {
    return implementation_->active;
}

void Diffusion::addInflow(double* const* species, double* energy, surfaceScalarField* diffusivity,
                          ignis::ScalarTables* tables) const {
    FaceSweep(*implementation_, species, energy, diffusivity, tables).run();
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
