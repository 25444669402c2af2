#include "machines/symbol_file.hpp"

#include "core/names.hpp"
#include "machines/catalogue.hpp"

namespace sprocket {

std::optional<SymbolFile> find_symbols(const File& image, const std::string& cpu, Address base) {
    namespace fs = std::filesystem;
    if (std::optional<File> symbols = built_in_symbols(image)) {
        return SymbolFile{*std::move(symbols), cpu};
    }
    // No link is followed, since a machine file may read only beneath its own folder.
    std::error_code error;
    const fs::path own = fs::canonical(image.name, error);
    fs::path path = own.string() + std::string(symbol_file_ending);
    if (std::error_code ignored; !fs::exists(path, ignored)) {
        path = own.string() + upper_case(symbol_file_ending);
    }
    if (error || !fs::is_regular_file(fs::symlink_status(path, error))) {
        return std::nullopt;
    }
    return SymbolFile{
        {image.name + std::string(symbol_file_ending), read_file(path, symbol_file_limit).bytes},
        cpu,
        base,
        checksum_of(image.bytes)};
}

}  // namespace sprocket
