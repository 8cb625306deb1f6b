// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/StockReaction.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <string_view>

namespace Foam::ignisFoam {

namespace {

/// Removes the prefix, if the text starts with it.
bool consume(std::string_view& text, std::string_view prefix) {
    const bool found = text.substr(0, prefix.size()) == prefix;
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

/// Reads the parameters of a rate in the order in which OpenFOAM writes them.
class RateParameters {
public:
    RateParameters(const std::vector<double>& numbers, std::size_t speciesCount)
        : numbers_(numbers), speciesCount_(speciesCount) {}

    bool exhausted() const { return position_ == numbers_.size(); }

    ignis::Rate rate(std::string_view form) {
        if (form == "LandauTellerReaction") {
            return ignis::LandauTeller{arrhenius(), next(), next()};
        }
        if (form == "ArrheniusReaction") {
            return arrhenius();
        }
        if (form == "thirdBodyArrheniusReaction") {
            const ignis::Arrhenius k = arrhenius();
            readEfficiencies();
            return k;
        }
        if (consume(form, "Arrhenius")) {
            return falloff(form);
        }
        refuse();
    }

    std::optional<ignis::ThirdBody> thirdBody() const {
        if (efficiencies_.empty()) {
            return std::nullopt;
        }
        // A single collider, as in (+H2O), is stored as a list of zeros and a one.
        const auto count = [&](double value) {
            return std::count(efficiencies_.begin(), efficiencies_.end(), value);
        };
        ignis::ThirdBody body;
        body.defaultEfficiency = count(0) > count(1) ? 0 : 1;
        for (std::size_t k = 0; k < efficiencies_.size(); ++k) {
            if (efficiencies_[k] != body.defaultEfficiency) {
                body.efficiencies.push_back({k, efficiencies_[k]});
            }
        }
        return body;
    }

    [[noreturn]] static void refuse() {
        throw ignis::InputError("the supported rates are Arrhenius, thirdBodyArrhenius, "
                                "LandauTeller, FallOff and ChemicallyActivated");
    }

private:
    double next() {
        if (exhausted()) {
            refuse();
        }
        return numbers_[position_++];
    }

    ignis::Arrhenius arrhenius() { return {next(), next(), next()}; }

    ignis::Falloff falloff(std::string_view form) {
        ignis::Falloff k;
        k.low = arrhenius();
        k.high = arrhenius();
        if (consume(form, "Troe")) {
            k.blending = ignis::Troe{next(), next(), next(), next()};
        } else if (consume(form, "SRI")) {
            k.blending = ignis::Sri{next(), next(), next(), next(), next()};
        } else if (!consume(form, "Lindemann")) {
            refuse();
        }
        k.chemicallyActivated = form == "ChemicallyActivatedReaction";
        if (!k.chemicallyActivated && form != "FallOffReaction") {
            refuse();
        }
        readEfficiencies();
        return k;
    }

    void readEfficiencies() {
        std::vector<double> values(speciesCount_);
        std::generate(values.begin(), values.end(), [this] { return next(); });
        if (!efficiencies_.empty() && values != efficiencies_) {
            throw ignis::InputError("its two directions need the same third-body efficiencies");
        }
        efficiencies_ = std::move(values);
    }

    const std::vector<double>& numbers_;
    std::size_t speciesCount_;
    std::size_t position_ = 0;
    std::vector<double> efficiencies_;
};

} // namespace

bool isSupportedReactionType(const std::string& type) {
    std::string_view form = type;
    if (!(consume(form, "nonEquilibriumReversible") || consume(form, "reversible") ||
          consume(form, "irreversible"))) {
        return false;
    }
    if (form == "LandauTellerReaction" || form == "ArrheniusReaction" ||
        form == "thirdBodyArrheniusReaction") {
        return true;
    }
    return consume(form, "Arrhenius") &&
           (consume(form, "Troe") || consume(form, "SRI") || consume(form, "Lindemann")) &&
           (form == "FallOffReaction" || form == "ChemicallyActivatedReaction");
}

void setStockRate(ignis::Reaction& reaction, const std::string& type,
                  const std::vector<double>& numbers, std::size_t speciesCount) {
    std::string_view form = type;
    const bool hasReverseRate = consume(form, "nonEquilibriumReversible");
    reaction.reversible = hasReverseRate || consume(form, "reversible");
    if (!reaction.reversible && !consume(form, "irreversible")) {
        RateParameters::refuse();
    }
    RateParameters parameters(numbers, speciesCount);
    reaction.rate = parameters.rate(form);
    if (hasReverseRate) {
        reaction.reverseRate = parameters.rate(form);
    }
    reaction.thirdBody = parameters.thirdBody();
    if (!parameters.exhausted()) {
        RateParameters::refuse();
    }
}

} // namespace Foam::ignisFoam
