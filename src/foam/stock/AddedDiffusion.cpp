// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: a stock solver's list of fvOptions, and its watch on that file.
// Why: a combustion model can add terms to the species' equations, but only an fvOption reaches the
// energy's, and a thickened flame needs both.
#include "foam/stock/AddedDiffusion.hpp"

#include "fvOptions.H"
#include "laplacianScheme.H"
#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam {

/// ∇·(Γ∇ψ), with Γ = (molecular factor - 1) × molecular + (turbulent factor - 1) × turbulent.
class AddedDiffusion::Term {
public:
    Term(const volScalarField& molecularFactor, const volScalarField* turbulentFactor,
         const volScalarField& molecular, const volScalarField& effective)
        : solverName_(effective.name()),
          gamma_(IOobject("DTF:addedDiffusivity", effective.time().timeName(), effective.mesh(),
                          IOobject::NO_READ, IOobject::NO_WRITE, false),
                 effective.mesh(), dimensionedScalar(effective.dimensions(), Zero)) {
        volScalarField added((molecularFactor - 1.0) * molecular);
        if (turbulentFactor != nullptr) {
            added += (*turbulentFactor - 1.0) * (effective - molecular);
        }
        const fvMesh& mesh = effective.mesh();
        IStringStream linear("linear");
        gamma_ = surfaceInterpolationScheme<scalar>::New(mesh, linear)().interpolate(added);

        // A correction of this size is round-off in the mesh, and not worth a gradient a species.
        constexpr scalar negligibleAngle = 1e-7;
        const surfaceVectorField& corrections = mesh.nonOrthCorrectionVectors();
        scalar largest = 0;
        const auto survey = [&](const vectorField& faces) {
            for (const vector& correction : faces) {
                largest = max(largest, magSqr(correction));
            }
        };
        survey(corrections);
        for (const vectorField& patch : corrections.boundaryField()) {
            survey(patch);
        }
        orthogonal_ = returnReduce(largest, maxOp<scalar>()) < sqr(negligibleAngle);
    }

    /// Discretised by the scheme of the solver's own diffusion term.
    void addTo(fvScalarMatrix& source) const {
        const volScalarField& psi = source.psi();
        const fvMesh& mesh = psi.mesh();
        IStringStream plain("Gauss linear uncorrected");
        Istream& scheme =
            orthogonal_ ? static_cast<Istream&>(plain)
                        : mesh.laplacianScheme("laplacian(" + solverName_ + ',' + psi.name() + ')');
        source +=
            fv::laplacianScheme<scalar, scalar>::New(mesh, scheme).ref().fvmLaplacian(gamma_, psi);
    }

private:
    word solverName_;
    surfaceScalarField gamma_;
    bool orthogonal_ = false;
};

class AddedDiffusion::EnergyOption final : public fv::option {
public:
    explicit EnergyOption(const AddedDiffusion& owner)
        : fv::option("DTF:heatDiffusion", "DTF", dictionary(), owner.thermo_.T().mesh()),
          owner_(owner) {
        fieldNames_ = wordList(1, owner.thermo_.he().name());
        applied_ = List<bool>(1, true);
    }

    using fv::option::addSup;
    void addSup(const volScalarField&, fvScalarMatrix& source, label) override {
        owner_.energy_->addTo(source);
    }

private:
    const AddedDiffusion& owner_;
};

/// Keeps an option of ours at the end of the solver's list.
///
/// When the file fvOptions changes, the list looks up each of its options there and stops at one
/// that is missing. So this object watches the file in its place, and takes ours out meanwhile.
class AddedDiffusion::OptionKeeper final : public regIOobject {
public:
    OptionKeeper(const fvMesh& mesh, fv::option* option)
        : regIOobject(IOobject("DTF:fvOptions", mesh.time().constant(), mesh)),
          options_(fv::options::New(mesh)), list_(options_) {
        enter(option);
    }

    /// chtMultiRegionFoam deletes its options, and ours with them, before its combustion models.
    ~OptionKeeper() override {
        if (db().findObject<fv::options>(fv::options::typeName) != nullptr) {
            leave();
        }
    }

    bool read() override {
        autoPtr<fv::option> option = leave();
        const bool done = options_.read();
        enter(option.ptr());
        return done;
    }

    bool writeData(Ostream&) const override { return true; }

private:
    void enter(fv::option* option) {
        list_.append(option);
        watchIndices().swap(options_.watchIndices());
    }

    autoPtr<fv::option> leave() {
        watchIndices().swap(options_.watchIndices());
        autoPtr<fv::option> option = list_.set(list_.size() - 1, nullptr);
        list_.resize(list_.size() - 1);
        return option;
    }

    fv::options& options_;
    PtrList<fv::option>& list_;
};

AddedDiffusion::AddedDiffusion(const fluidThermo& thermo,
                               const compressibleTurbulenceModel& turbulence)
    : thermo_(thermo), turbulence_(turbulence),
      keeper_(std::make_unique<OptionKeeper>(thermo.T().mesh(), new EnergyOption(*this))) {}

AddedDiffusion::~AddedDiffusion() = default;

void AddedDiffusion::update(const volScalarField& molecular, const volScalarField* turbulent) {
    const auto& model = dynamic_cast<const compressible::turbulenceModel&>(turbulence_);
    species_ = std::make_unique<Term>(molecular, turbulent, thermo_.mu()(), model.muEff()());
    energy_ = std::make_unique<Term>(molecular, turbulent, thermo_.alphahe()(), model.alphaEff()());
}

void AddedDiffusion::addToSpecies(fvScalarMatrix& source) const {
    species_->addTo(source);
}

} // namespace Foam::ignisFoam
