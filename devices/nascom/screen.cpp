#include "devices/nascom/screen.hpp"

namespace sprocket::nascom {

std::string text_of_row(const Screen& screen, int row) {
    std::string text(screen_columns, ' ');
    for (int column = 0; column < screen_columns; ++column) {
        if (const int code = screen[row * screen_columns + column] & 0x7F; code != 0) {
            text[column] = code >= ' ' && code <= '~' ? static_cast<char>(code) : '.';
        }
    }
    text.erase(text.find_last_not_of(' ') + 1);
    return text;
}

}  // namespace sprocket::nascom
