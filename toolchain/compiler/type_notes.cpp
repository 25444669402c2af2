#include "toolchain/compiler/type_notes.hpp"

#include <fmt/core.h>

namespace sprocket::compiler {

std::size_t TypeNotes::number_of(Type type) {
    const bool is_derived = !type->is(Shape::Kind::record) && type->target.shape != nullptr;
    const std::string description = is_derived ? description_of(type) : "";
    const std::size_t number = is_derived ? derived_.try_emplace(description, types_.size()).first->second
                                          : numbers_.try_emplace(type.shape, types_.size()).first->second;
    if (number == types_.size()) {
        types_.push_back(type);
    }
    return number;
}

std::string TypeNotes::description_of(Type type) {
    switch (type->kind) {
        case Shape::Kind::integer:
            return fmt::format("integer {} {} {}", type->size, type->is_signed ? "signed" : "unsigned",
                               type->name);
        case Shape::Kind::real: return fmt::format("real {} {}", type->size, real_format_);
        case Shape::Kind::pointer: return fmt::format("pointer {} {}", type->size, number_of(type->target));
        case Shape::Kind::array:
            return fmt::format("array {} {} {}", type->size, number_of(type->target), type->count);
        case Shape::Kind::record:
            return fmt::format("{} {} {}", type->size != 0 ? "record" : "opaque", type->size, type->name);
        default: return type->is(Shape::Kind::none) ? "opaque 0 void" : "opaque 0 function";
    }
}

std::vector<std::string> TypeNotes::lines() {
    std::vector<std::string> lines;
    const std::function<void(std::size_t, Type, std::int64_t)> add_members =
        [&](std::size_t number, Type record, std::int64_t offset) {
            for (const Member& member : record->members) {
                if (member.name.empty()) {
                    add_members(number, member.type, offset + member.offset);
                } else {
                    lines.push_back(fmt::format("member {} {} {} {}", number, offset + member.offset,
                                                number_of(member.type), member.name));
                }
            }
        };
    for (std::size_t number = 0; number < types_.size(); ++number) {
        const Type type = types_[number];
        lines.push_back(fmt::format("type {} {}", number, description_of(type)));
        add_members(number, type, 0);
        for (const auto& [name, value] : type->enumerators) {
            lines.push_back(fmt::format("enumerator {} {} {}", number, value, name));
        }
    }
    return lines;
}

}  // namespace sprocket::compiler
