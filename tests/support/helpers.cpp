#include "tests/support/helpers.hpp"

#include <zlib.h>
#include <array>

#include <cstdlib>
#include <fstream>

#include "machines/catalogue.hpp"

namespace sprocket::test {

File text_file(std::string_view text, std::string name) {
    return {std::move(name), to_bytes(text)};
}

Bytes gzipped(const Bytes& bytes) {
    const TemporaryFolder folder;
    gzFile file = gzopen(folder.path("z").c_str(), "wb1");
    gzwrite(file, bytes.data(), static_cast<unsigned>(bytes.size()));
    gzclose(file);
    std::ifstream stream(folder.path("z"), std::ios::binary);
    return {std::istreambuf_iterator(stream), {}};
}

std::filesystem::path project_path(std::string_view relative) {
    return std::filesystem::path(SPROCKET_SOURCE_DIR) / relative;
}

assembler::Program assemble(std::string_view source) {
    return assembler::assemble(instruction_set("cp1600"), std::array{text_file(source, "test.asm")},
                               {.library = built_in_source});
}

MachineFile machine_file_with(const std::string& name, const std::vector<std::string>& assignments) {
    MachineFile file = MachineFile::open(name);
    for (const std::string& assignment : assignments) {
        file.set(assignment);
    }
    return file;
}

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

std::string differences(const State& one, const State& other) {
    std::string found;
    for (const auto& [name, value] : one.fields) {
        const auto counterpart = other.fields.find(name);
        if (counterpart == other.fields.end()) {
            found += name + " is missing; ";
        } else if (counterpart->second != value) {
            found += value.index() == 0 ? fmt::format("{} is {} and {}; ", name, std::get<0>(value),
                                                      std::get<0>(counterpart->second))
                                        : name + " differs; ";
        }
    }
    return found + (other.fields.size() > one.fields.size() ? "there are more fields" : "");
}

TemporaryFolder::TemporaryFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "sprocket-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
        throw Error("{}: cannot be made", pattern);
    }
    root_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string TemporaryFolder::write(std::string_view name, std::string_view contents) {
    return write(name, to_bytes(contents));
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the folder.
std::string TemporaryFolder::write(std::string_view name, const Bytes& contents) {
    std::filesystem::create_directories((root_ / name).parent_path());
    write_file(path(name), contents);
    return path(name);
}

std::string TemporaryFolder::read(std::string_view name) const {
    const Bytes bytes = read_file(path(name)).bytes;
    return {bytes.begin(), bytes.end()};
}

}  // namespace sprocket::test
