// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/WriteTable.hpp"

#include "core/flames/tables/BetaPdf.hpp"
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

} // namespace

void checkWritable(const std::string& path) {
    const PartialFile trial(path);
}

void writeTable(const Manifold& manifold, const std::string& path) {
    const FloatingPointScope scope;
    const table::Header& header = manifold.header;
    const Eigen::MatrixXd pdfs = betaWeights(header.Z, header.segregation);
    PartialFile file(path);
    const std::string text = header.text();
    file.write(text.data(), text.size());

    Eigen::MatrixXd states(table::stateWidth, manifold.quantities[0].rows());
    for (const auto pdf : pdfs.colwise()) {
        for (std::size_t q = 0; q < table::stateWidth; ++q) {
            states.row(q) = manifold.quantities[q] * pdf;
        }
        file.write(states);
    }
    for (std::size_t q = table::stateWidth; q < manifold.quantities.size(); ++q) {
        file.write(manifold.quantities[q] * pdfs);
    }
    file.write(manifold.ranges * pdfs);
    file.commit();
}

} // namespace ignis
