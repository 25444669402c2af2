#pragma once

#include "frontends/desktop/dialogs.hpp"

namespace sprocket::desktop {

struct FileRequest {
    std::string title;
    std::function<void(const std::string& path)> use;
    /// For a file that is to be written.
    std::optional<std::string> new_name{};
};

/// It starts in `folder`, and keeps that up to date.
[[nodiscard]] std::unique_ptr<Dialog> file_chooser(FileRequest request, std::string& folder);

}  // namespace sprocket::desktop
