#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>

#include "core/state.hpp"
#include "devices/media/text.hpp"
#include "machines/machine_file.hpp"
#include "toolchain/assembler/assembler.hpp"

namespace sprocket::test {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

File text_file(std::string_view text, std::string name = "test.txt");

Bytes gzipped(const Bytes& bytes);

/// A file of the repository.
std::filesystem::path project_path(std::string_view relative);

/// CP1600 source, as the file "test.asm". It may include the built-in source.
assembler::Program assemble(std::string_view source);

/// With the overrides that --set takes.
MachineFile machine_file_with(const std::string& name, const std::vector<std::string>& assignments);

/// The message of the `Error` that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);

/// The names of the fields in which two states differ, with any numbers.
std::string differences(const State& one, const State& other);

class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& root() const { return root_; }
    [[nodiscard]] std::string path(std::string_view name) const { return root_ / name; }
    /// Gives the file's path.
    std::string write(std::string_view name, std::string_view contents);
    std::string write(std::string_view name, const Bytes& contents);
    [[nodiscard]] std::string read(std::string_view name) const;

private:
    std::filesystem::path root_;
};

}  // namespace sprocket::test
