#include "devices/media/image.hpp"

namespace sprocket {

std::vector<Image::Run> Image::runs() const {
    std::vector<Run> found;
    for (const auto& [address, word] : words) {
        if (found.empty() || found.back().last() + 1 != address) {
            found.push_back({address, {}});
        }
        found.back().words.push_back(word);
    }
    return found;
}

}  // namespace sprocket
