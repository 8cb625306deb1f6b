// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/WriteTable.hpp"

#include "core/flames/tables/BetaPdf.hpp"
#include "core/flames/tables/RisingStates.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <filesystem>
#include <fstream>

#include <unistd.h>

namespace ignis {
namespace {

/// A file under a name of its own, which is removed unless it is committed.
class PartialFile {
public:
    explicit PartialFile(const std::string& path)
        : path_(path), partial_(path + ".part" + std::to_string(getpid())),
          out_(partial_, std::ios::binary) {
        if (std::error_code ignored; !out_ || std::filesystem::is_directory(path, ignored)) {
            std::remove(partial_.c_str());
            refuse();
        }
    }
    PartialFile(const PartialFile&) = delete;
    PartialFile& operator=(const PartialFile&) = delete;
    ~PartialFile() { std::remove(partial_.c_str()); }

    void write(const void* data, std::size_t bytes) {
        sum_.add(data, bytes);
        out_.write(static_cast<const char*>(data), bytes);
    }

    void write(const Eigen::MatrixXd& values) {
        const Eigen::MatrixXf rounded = values.cast<float>();
        write(rounded.data(), sizeof(float) * rounded.size());
    }

    void commit() {
        const std::uint64_t checksum = sum_.value();
        write(&checksum, sizeof checksum);
        out_.close();
        if (!out_ || std::rename(partial_.c_str(), path_.c_str()) != 0) {
            refuse();
        }
    }

private:
    [[noreturn]] void refuse() const {
        throw InputError("Cannot write " + path_ +
                         ". Check its folder's permissions, and the room on the disk");
    }

    std::string path_;
    std::string partial_;
    std::ofstream out_;
    table::Checksum sum_;
};

/// Averages each sheet over Z, and then finds the nodes among the sheets by their mean Yc.
class NodeAverager {
public:
    explicit NodeAverager(const Manifold& manifold)
        : manifold_(manifold), pdfs_(betaWeights(manifold.header.Z, manifold.header.segregation)),
          ranges_(manifold.levels.size(), pdfs_.cols()) {
        for (Eigen::Index pdf = 0; pdf < pdfs_.cols(); ++pdf) {
            for (Eigen::Index l = 0; l < ranges_.rows(); ++l) {
                const RisingStates rising(manifold.levels[l].Yc * pdfs_.col(pdf));
                ranges_(l, pdf) = rising.range();
                for (const double progress : manifold.header.progress) {
                    brackets_.push_back(rising.bracket(progress * rising.range()));
                }
            }
        }
    }

    const Eigen::MatrixXd& ranges() const { return ranges_; }

    enum class Moment { mean, variance };

    /// Of one of the manifold's quantities, at each node.
    Eigen::VectorXd find(Moment moment, std::size_t quantity) const {
        const std::size_t along = manifold_.header.progress.size();
        Eigen::VectorXd values(brackets_.size());
        for (Eigen::Index l = 0; l < ranges_.rows(); ++l) {
            const Eigen::MatrixXd& laminar = manifold_.levels[l].quantities[quantity];
            Eigen::MatrixXd ofSheets = laminar * pdfs_;
            if (moment == Moment::variance) {
                ofSheets = (laminar.cwiseAbs2() * pdfs_ - ofSheets.cwiseAbs2()).cwiseMax(0);
            }
            for (Eigen::Index pdf = 0; pdf < pdfs_.cols(); ++pdf) {
                const std::size_t first = (pdf * ranges_.rows() + l) * along;
                for (std::size_t node = first; node < first + along; ++node) {
                    values[node] = brackets_[node].interpolate(ofSheets.col(pdf));
                }
            }
        }
        return values;
    }

private:
    const Manifold& manifold_;
    Eigen::MatrixXd pdfs_;
    Eigen::MatrixXd ranges_;                      ///< by level and distribution
    std::vector<RisingStates::Bracket> brackets_; ///< by node
};

} // namespace

void checkWritable(const std::string& path) {
    const PartialFile trial(path);
}

void writeTable(const Manifold& manifold, const std::string& path) {
    const FloatingPointScope scope;
    const table::Header& header = manifold.header;
    const NodeAverager nodes(manifold);
    PartialFile file(path);
    const std::string text = header.text();
    file.write(text.data(), text.size());

    using Moment = NodeAverager::Moment;
    Eigen::MatrixXd states(table::stateWidth, header.nodes());
    for (std::size_t q = 0; q < table::stateWidth; ++q) {
        states.row(q) = nodes.find(Moment::mean, q);
    }
    file.write(states);
    constexpr std::size_t firstSpecies = table::stateWidth + table::planesBeforeSpecies;
    for (std::size_t q = table::stateWidth; q < firstSpecies + header.species.size(); ++q) {
        file.write(nodes.find(Moment::mean, q));
    }
    for (const int k : header.varying) {
        file.write(nodes.find(Moment::variance, k == table::varyingT
                                                    ? std::size_t{table::temperature}
                                                    : firstSpecies + k));
    }
    file.write(nodes.ranges());
    file.commit();
}

} // namespace ignis
