#include "frontends/debugger/program.hpp"

#include <algorithm>
#include <limits>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket::debugger {
namespace {

constexpr std::string_view signature = "sprocket-symbols";
constexpr std::int64_t newest_format = 1;

class SymbolReader {
public:
    SymbolReader(Program& program, const SymbolFile& origin, std::string_view cpu_type)
        : program_(program), origin_(origin), cpu_type_(cpu_type) {}

    void read_heading(std::string_view line) {
        fields_ = split(line);
        if (fields_.size() != 2 || fields_[0] != signature) {
            throw Error("not a symbol file: it does not start with '{}'", signature);
        }
        if (number(1) > newest_format) {
            throw Error("format {} needs a newer version of Sprocket", number(1));
        }
    }

    /// A line of a kind that is unknown is passed over, so that the format can grow.
    void read(std::string_view line) {
        if (line.starts_with('|') && file_ != nullptr) {
            file_->lines.emplace_back(line.substr(1));
            return;
        }
        fields_ = split(line);
        const std::string_view kind = fields_.empty() ? "" : fields_[0];
        if (kind == "code" || kind == "data") {
            read_statement();
        } else if (kind == "label" || kind == "constant") {
            read_symbol();
        } else if (kind == "file") {
            file_ = &program_.files[number(1)];
            file_->name = line.substr(field(2).data() - line.data());
        } else if (kind == "relocatable") {
            base_ = origin_.base;
        } else if (kind == "cpu" && field(1) != cpu_type_) {
            throw Error("these symbols are for a {}, not a {}", field(1), cpu_type_);
        } else if (kind == "image" && origin_.image_checksum && number(1) != *origin_.image_checksum) {
            throw Error("the image has changed since these symbols were written");
        }
    }

private:
    [[nodiscard]] std::string_view field(std::size_t index) const {
        if (index >= fields_.size()) {
            throw Error("the line has too few fields");
        }
        return fields_[index];
    }

    [[nodiscard]] std::int64_t number(std::size_t index,
                                      std::int64_t most = std::numeric_limits<Address>::max()) const {
        const std::optional<std::int64_t> value = parse_number(field(index), 10);
        if (!value || *value > most) {
            throw Error("'{}' is not a number that can stand here", field(index));
        }
        return *value;
    }

    void read_statement() {
        const auto file = program_.files.find(number(3));
        if (file == program_.files.end()) {
            throw Error("there is no file {} above", number(3));
        }
        Statement statement{static_cast<Address>(number(1) + base_),
                            static_cast<Address>(number(2)),
                            fields_[0] == "code",
                            false,
                            &file->second,
                            static_cast<std::size_t>(number(4))};
        statement.starts_line =
            statement.is_code && (statement.file != last_code_.file || statement.line != last_code_.line);
        last_code_ = statement.is_code ? statement : last_code_;
        program_.statements[statement.address] = statement;
    }

    void read_symbol() {
        const bool is_negative = field(1).starts_with('-');
        fields_[1].remove_prefix(is_negative ? 1 : 0);
        // A constant may fill all 64 bits, and one that does is of no use here.
        const std::optional<std::int64_t> magnitude = parse_number(field(1), 10);
        const bool is_relative = fields_.size() > 3 && fields_[3] == "relative";
        if (!magnitude || (is_relative && *magnitude > std::numeric_limits<Address>::max())) {
            return;
        }
        const Symbol symbol{std::string(field(2)),
                            (is_negative ? -*magnitude : *magnitude) + (is_relative ? base_ : 0)};
        program_.symbols[upper_case(symbol.name)] = symbol;
        if (fields_[0] == "constant") {
            program_.constants.emplace(symbol.value, symbol.name);
            return;
        }
        std::string& best = program_.labels[static_cast<Address>(symbol.value)];
        const auto is_local = [](const std::string& name) { return name.find('.') != std::string::npos; };
        if (best.empty() || (is_local(best) && !is_local(symbol.name))) {
            best = symbol.name;
        }
    }

    Program& program_;
    const SymbolFile& origin_;
    std::string_view cpu_type_;
    std::vector<std::string_view> fields_;
    SourceFile* file_ = nullptr;
    Statement last_code_;
    Address base_ = 0;
};

}  // namespace

std::string Statement::file_and_line() const {
    return fmt::format("{}:{}", std::filesystem::path(file->name).filename().string(), line);
}

std::string_view Statement::text() const {
    return line - 1 < file->lines.size() ? std::string_view(file->lines[line - 1]) : "";
}

Program::Program(const SymbolFile& symbol_file, std::string_view cpu_type) : name(symbol_file.file.name) {
    const std::string text = decode_text(symbol_file.file);
    const std::vector<std::string_view> lines = lines_of(text);
    SymbolReader reader(*this, symbol_file, cpu_type);
    std::size_t index = 0;
    try {
        reader.read_heading(lines.empty() ? "" : lines.front());
        while (++index < lines.size()) {
            reader.read(lines[index]);
        }
    } catch (const Error& error) {
        throw Error("{}:{}: {}", name, index + 1, error.what());
    }
}

const Statement* Program::statement_at(Address address) const {
    const auto after = statements.upper_bound(address);
    if (after == statements.begin()) {
        return nullptr;
    }
    const Statement& before = std::prev(after)->second;
    return address - before.address < before.length ? &before : nullptr;
}

}  // namespace sprocket::debugger
