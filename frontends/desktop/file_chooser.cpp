#include "frontends/desktop/file_chooser.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/shell.hpp"

namespace sprocket::desktop {
namespace {

namespace fs = std::filesystem;

fs::path home_folder() {
    const char* const home = SDL_getenv("HOME");
    return home != nullptr ? home : "/";
}

fs::path working_folder() {
    std::error_code ignored;
    return fs::current_path(ignored);
}

class FileChooser final : public Dialog {
public:
    FileChooser(FileRequest request, std::string& folder)
        : request_(std::move(request)), folder_(folder), name_(request_.new_name.value_or("")) {
        std::error_code ignored;
        enter(fs::is_directory(folder, ignored) ? fs::path(folder) : working_folder());
    }

    [[nodiscard]] std::string title() const override { return request_.title; }
    [[nodiscard]] ImVec2 size() const override { return {680, 480}; }

    bool draw(Shell& shell) override {
        draw_places();
        Box room = room_left();
        Box last_line = room.take_bottom(ImGui::GetFrameHeight());
        room.take_bottom(px(10));
        const Box name_line = room.take_bottom(ImGui::GetFrameHeight());
        room.take_bottom(px(10));
        bool is_accepted = draw_entries(room);

        ImGui::SetCursorScreenPos(name_line.corner());
        if (std::exchange(wants_keyboard_, false)) {
            ImGui::SetKeyboardFocusHere();
        }
        is_accepted = field("File name", "A name, or a whole path", name_, name_line.width(),
                            ImGuiInputTextFlags_AutoSelectAll) ||
                      is_accepted;
        const bool is_replacing = !to_replace_.empty() && to_replace_ == chosen_path();
        ImGui::SetCursorScreenPos(last_line.corner());
        const std::string verb = request_.new_name ? "Save" : "Open";
        const std::optional<std::size_t> button = button_row({is_replacing ? "Replace" : verb, "Cancel"});
        last_line.take_right(px(184));
        write_in(last_line, trouble_, colour::red);
        landmark("trouble: " + trouble_, last_line);
        return button != 1 && !((is_accepted || button == 0) && accept(shell));
    }

private:
    struct Entry {
        bool is_file;
        std::string order;
        std::string name;
        std::uintmax_t size;
    };

    void enter(const fs::path& folder) {
        std::error_code error;
        fs::directory_iterator each(folder, error);
        trouble_ = error ? fmt::format("{}: {}", folder.string(), error.message()) : "";
        if (error) {
            return;
        }
        folder_ = fs::weakly_canonical(folder, error);
        entries_.clear();
        for (; !error && each != fs::directory_iterator(); each.increment(error)) {
            std::error_code ignored;
            if (const std::string name = each->path().filename(); !name.starts_with('.')) {
                const std::uintmax_t size = each->file_size(ignored);
                entries_.push_back({!each->is_directory(ignored), upper_case(name), name, size});
            }
        }
        std::ranges::sort(entries_, {},
                          [](const Entry& entry) { return std::tie(entry.is_file, entry.order); });
        rows_.reveal(0);
        wants_keyboard_ = true;
    }

    void draw_places() {
        if (press({"Up", Icon::step_out, "The folder that holds this one",
                   fs::path(folder_).has_relative_path()})) {
            enter(fs::path(folder_).parent_path());
        }
        if (press_beside({"Home"})) {
            enter(home_folder());
        }
        if (press_beside({"Working folder", Icon::none, working_folder()})) {
            enter(working_folder());
        }
        write_in({last_item().right + px(12), last_item().top, room_left().right, last_item().bottom},
                 folder_, colour::dim);
    }

    /// True at a double click on a file.
    bool draw_entries(const Box& room) {
        std::optional<std::size_t> clicked;
        fill(room, colour::panel);
        rows_.draw("entries", room, {entries_.size(), px(24)}, [&](const Rows::Sight& sight) {
            for (std::size_t index = sight.first; index < sight.end; ++index) {
                draw_entry(entries_[index], sight.row(index), sight.hovered() == index);
            }
            clicked = ImGui::IsItemClicked() ? sight.hovered() : std::nullopt;
        });
        if (entries_.empty()) {
            explain("This folder is empty.", room);
        }
        if (!clicked) {
            return false;
        }
        const Entry entry = entries_[*clicked];
        const bool is_double = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        if (entry.is_file) {
            return !renew(name_, entry.name) && is_double;
        }
        if (!is_double) {  // The second click of two would land in the next folder.
            enter(fs::path(folder_) / entry.name);
        }
        return false;
    }

    void draw_entry(const Entry& entry, Box row, bool is_hovered) const {
        fill(row, is_hovered ? colour::control : 0);
        fill(row, entry.name == name_ ? colour::faded(colour::amber, 0x40) : 0);
        landmark("file: " + entry.name, row);
        draw_icon(entry.is_file ? Icon::file : Icon::open, row.take_left(px(32)).middle(),
                  entry.is_file ? colour::dim : colour::amber);
        const Box size = row.take_right(px(150));
        if (entry.size != static_cast<std::uintmax_t>(-1)) {
            write_in(size.inset(px(6), 0), grouped(static_cast<std::int64_t>(entry.size)) + " bytes",
                     colour::dim, 1);
        }
        write_in(row, entry.name, colour::text);
    }

    [[nodiscard]] fs::path chosen_path() const {
        return name_.starts_with("~/") ? home_folder() / name_.substr(2) : fs::path(folder_) / name_;
    }

    /// True if the chooser's work is done.
    bool accept(Shell& shell) {
        const fs::path path = chosen_path();
        std::error_code ignored;
        wants_keyboard_ = true;
        if (fs::is_directory(path, ignored)) {
            enter(path);
            name_ = request_.new_name.value_or("");
            return false;
        }
        const bool exists = fs::exists(path, ignored);
        if (!request_.new_name && !exists) {
            trouble_ = "There is no such file.";
            return false;
        }
        if (request_.new_name && exists && renew(to_replace_, path)) {
            trouble_ = "There is already a file of that name.";
            return false;
        }
        enter(path.parent_path());
        shell.later([use = request_.use, path] { use(path); });
        return true;
    }

    FileRequest request_;
    std::string& folder_;
    std::string name_;
    std::vector<Entry> entries_;
    Rows rows_;
    std::string trouble_;
    fs::path to_replace_;
    bool wants_keyboard_ = true;
};

}  // namespace

std::unique_ptr<Dialog> file_chooser(FileRequest request, std::string& folder) {
    return std::make_unique<FileChooser>(std::move(request), folder);
}

}  // namespace sprocket::desktop
