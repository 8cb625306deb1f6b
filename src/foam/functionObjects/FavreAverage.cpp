// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/FunctionObjectKeywords.hpp"
#include "foam/functionObjects/MeshWatch.hpp"

#include "addToRunTimeSelectionTable.H"
#include "fvMeshFunctionObject.H"
#include "volFields.H"

#include <map>

namespace Foam::ignisFoam {

namespace {

class RunningAverage {
public:
    virtual ~RunningAverage() = default;
    virtual void add(const volScalarField& rho, scalar deltaT) = 0;
    virtual bool write() const = 0;
};

/// A running update, which loses no small variance beside a large mean.
template <class Type>
class FavreMoments final : public RunningAverage {
    template <class Value>
    using Volume = GeometricField<Value, fvPatchField, volMesh>;

public:
    /// Continues from the fields of `start` if all three are there. That may be word::null.
    FavreMoments(const Volume<Type>& field, const word& start)
        : name_(field.name()), continues_(isWritten(field, start)),
          mean_(makeField<Type>(field, "Favre", field.dimensions(), start)),
          rms_(makeField<Type>(field, "FavreRms", field.dimensions(), start)),
          weight_(makeField<scalar>(field, "FavreWeight", dimDensity * dimTime, start)) {
        Info << "    " << mean_->name() << (continues_ ? " continues" : " starts") << endl;
    }

    void add(const volScalarField& rho, scalar deltaT) override {
        const auto& field = rho.mesh().lookupObject<Volume<Type>>(name_);
        const auto update = [deltaT](const Field<Type>& values, const scalarField& density,
                                     Field<Type>& mean, Field<Type>& rms, scalarField& weight) {
            forAll(values, i) {
                weight[i] += density[i] * deltaT;
                const scalar share = density[i] * deltaT / max(weight[i], VSMALL);
                const Type offset = values[i] - mean[i];
                mean[i] += share * offset;
                for (direction c = 0; c < pTraits<Type>::nComponents; ++c) {
                    setComponent(rms[i], c) =
                        std::sqrt((1 - share) *
                                  (sqr(component(rms[i], c)) + share * sqr(component(offset, c))));
                }
            }
        };
        update(field, rho, mean_->primitiveFieldRef(), rms_->primitiveFieldRef(),
               weight_->primitiveFieldRef());
        forAll(field.boundaryField(), patch) {
            update(field.boundaryField()[patch], rho.boundaryField()[patch],
                   mean_->boundaryFieldRef()[patch], rms_->boundaryFieldRef()[patch],
                   weight_->boundaryFieldRef()[patch]);
        }
    }

    bool write() const override { return mean_->write() && rms_->write() && weight_->write(); }

private:
    static bool isWritten(const Volume<Type>& field, const word& start) {
        const auto has = [&](const char* suffix) {
            IOobject header(field.name() + suffix, start, field.mesh());
            return returnReduce(header.typeHeaderOk<Volume<Type>>(false), andOp<bool>());
        };
        return !start.empty() && has("Favre") && has("FavreRms") && has("FavreWeight");
    }

    template <class Value>
    std::unique_ptr<Volume<Value>> makeField(const Volume<Type>& field, const char* suffix,
                                             const dimensionSet& dimensions,
                                             const word& start) const {
        const fvMesh& mesh = field.mesh();
        const word name = field.name() + suffix;
        if (mesh.thisDb().found(name)) {
            FatalErrorInFunction << "There is already a field " << name << ". List " << field.name()
                                 << " in one favreAverage only." << exit(FatalError);
        }
        if (continues_) {
            return std::make_unique<Volume<Value>>(IOobject(name, start, mesh, IOobject::MUST_READ),
                                                   mesh);
        }
        return std::make_unique<Volume<Value>>(IOobject(name, mesh.time().timeName(), mesh), mesh,
                                               dimensioned<Value>(dimensions, Zero));
    }

    word name_;
    bool continues_;
    std::unique_ptr<Volume<Type>> mean_;
    std::unique_ptr<Volume<Type>> rms_;
    std::unique_ptr<volScalarField> weight_; ///< the integral of ρ over time
};

} // namespace

/// Density-weighted means over time, and the rms about them, as <field>Favre and <field>FavreRms.
///
///     // system/controlDict
///     functions
///     {
///         favre
///         {
///             type             favreAverage;
///             fields           (U T CO2);
///             timeStart        0.3;      // optional
///             restartOnRestart off;      // optional; on forgets what the start time holds
///         }
///     }
class FavreAverage : public functionObjects::fvMeshFunctionObject {
public:
    TypeName("favreAverage");

    FavreAverage(const word& name, const Time& time, const dictionary& dict)
        : fvMeshFunctionObject(name, time, dict), start_(time.timeName()),
          timeIndex_(time.timeIndex()) {
        FavreAverage::read(dict);
        // By the end of the first step, the stored averages may no longer fit a mesh that refines.
        for (auto& [field, average] : averages_) {
            if (mesh_.dynamic() && mesh_.thisDb().found(field) && !start_.empty()) {
                average = makeAverage(field);
            }
        }
    }

    ~FavreAverage() override {
        for (auto& entry : averages_) {
            watch_.abandonIfMeshIsGone(entry.second);
        }
    }

    bool read(const dictionary& dict) override {
        checkFunctionObjectKeywords(dict, {"fields", "restartOnRestart"});
        settings_ = dict;
        const auto names = dict.get<wordList>("fields");
        if (names.empty()) {
            FatalIOErrorInFunction(dict)
                << "Name at least one field, as in 'fields (U T);'." << exit(FatalIOError);
        }
        Averages kept;
        for (const word& field : names) {
            if (kept.count(field) == 0) {
                kept[field] = std::move(averages_[field]);
            }
        }
        averages_ = std::move(kept);
        if (postProcess || dict.getOrDefault("restartOnRestart", false)) {
            start_.clear();
        }
        return fvMeshFunctionObject::read(dict);
    }

    bool execute() override {
        if (std::exchange(timeIndex_, time_.timeIndex()) == time_.timeIndex() && !postProcess) {
            return true;
        }
        require(mesh_.foundObject<volScalarField>("rho"), "rho");
        const auto& rho = mesh_.lookupObject<volScalarField>("rho");
        for (auto& [field, average] : averages_) {
            if (!average) {
                average = makeAverage(field);
            }
            average->add(rho, postProcess ? 1 : time_.deltaTValue());
        }
        start_.clear(); // a field that is listed later has missed some steps
        return true;
    }

    bool write() override {
        for (const auto& [field, average] : averages_) {
            if (average && isTimeToWrite(settings_, time_) && !average->write()) {
                FatalErrorInFunction << "Cannot write the averages of " << field << " to "
                                     << time_.timePath() << exit(FatalError);
            }
        }
        return true;
    }

private:
    using Averages = std::map<word, std::unique_ptr<RunningAverage>>;

    void require(bool found, const word& field) const {
        if (!found) {
            FatalIOErrorInFunction(settings_)
                << name() << " finds no field " << field << ". It takes the scalars "
                << flatOutput(mesh_.sortedNames<volScalarField>()) << " and the vectors "
                << flatOutput(mesh_.sortedNames<volVectorField>()) << ". The function object that "
                << "makes a field must come first." << exit(FatalIOError);
        }
    }

    std::unique_ptr<RunningAverage> makeAverage(const word& field) const {
        if (const auto* values = mesh_.findObject<volScalarField>(field)) {
            return std::make_unique<FavreMoments<scalar>>(*values, start_);
        }
        require(mesh_.foundObject<volVectorField>(field), field);
        return std::make_unique<FavreMoments<vector>>(mesh_.lookupObject<volVectorField>(field),
                                                      start_);
    }

    dictionary settings_;
    word start_; ///< the time to continue from, or empty
    label timeIndex_;
    Averages averages_;
    const MeshWatch watch_{mesh_};
};

defineTypeNameAndDebug(FavreAverage, 0);
addToRunTimeSelectionTable(functionObject, FavreAverage, dictionary);

} // namespace Foam::ignisFoam
