#pragma once

#include <string>

#include "core/interface.hpp"

namespace sprocket {

/// A part that prints whole lines on fanfold paper.
class LinePrinter : public Interface {
public:
    /// The paper runs out after this many characters.
    static constexpr std::size_t box_size = std::size_t{16} << 20;

    /// '\n' feeds a line and '\f' a page. After '\r', the line is printed over.
    [[nodiscard]] virtual const std::string& printout() const = 0;
    [[nodiscard]] virtual unsigned columns() const = 0;
};

}  // namespace sprocket
