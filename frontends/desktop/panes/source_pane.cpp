#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/c_text.hpp"
#include "frontends/desktop/panes/code_view.hpp"

namespace sprocket::desktop {
namespace {

using debugger::SourceFile;

class SourcePane final : public Pane {
public:
    explicit SourcePane(Bench& bench) : Pane(bench, "Source", {OperatingSlot::none, DebuggingSlot::code}) {}

    void draw() override {
        keep_up();
        Box room = room_left();
        if (file_ == nullptr) {
            const Box note = room.take_bottom(ImGui::GetFrameHeight());
            write_in(note.inset(px(8), 0),
                     "No source is known for this address, so these are its instructions.", colour::dim);
            const InBox child("stand-in", room, {}, without_scrolling);
            stand_in_->draw();
            return;
        }
        draw_controls(take_control_line(room));
        const InFont font(gui().fonts.mono);
        rows_.draw("lines", room,
                   {file_->lines.size(), row_height(), px(36) + times(widest_ + 7, width_of("0"))},
                   [this](const Rows::Sight& sight) {
                       const std::optional<std::size_t> hovered = sight.hovered();
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_line(index + 1, sight.row(index), hovered == index);
                       }
                       margin_.draw_menu();
                   });
    }

private:
    /// Programs come and go, and their files with them.
    void keep_up() {
        const debugger::ProgramMap& map = bench_.processor().map;
        const bool has_changed = renew(programs_seen_, {&map, map.edition()});
        if (has_changed) {
            files_.clear();
            for (const debugger::Program& program : map.programs()) {
                for (const auto& [number, file] : program.files) {
                    files_.push_back(&file);
                }
            }
            file_ = nullptr;
        }
        if (bench_.code.is_new(summons_heeded_) || has_changed) {
            const debugger::Statement* const statement = map.statement_at(bench_.code.address);
            open(statement != nullptr ? statement->file : nullptr);
            rows_.reveal(statement != nullptr ? statement->line - 1 : 0);
        }
    }

    void open(const SourceFile* file) {
        if (!renew(file_, file) || file == nullptr) {
            return;
        }
        const debugger::ProgramMap& map = bench_.processor().map;
        addresses_.clear();
        for (const debugger::Program& program : map.programs()) {
            for (const auto& [address, statement] : program.statements) {
                if (statement.file == file && statement.is_code && statement.starts_line &&
                    map.statement_at(address) == &statement) {
                    addresses_[statement.line].push_back(address);
                }
            }
        }
        starts_in_comment_ = is_c_file(file->name) ? starts_in_comment(file->lines) : std::vector<bool>();
        widest_ = 0;
        for (const std::string& line : file->lines) {
            widest_ = std::max(widest_, with_spaces_for_tabs(line).size());
        }
    }

    void draw_controls(const Box& line) {
        std::vector<std::string> names;
        for (const SourceFile* file : files_) {
            const std::filesystem::path path = file->name;
            names.push_back(path.is_absolute() ? path.filename() : path);
        }
        auto chosen = static_cast<std::size_t>(std::ranges::find(files_, file_) - files_.begin());
        const float width = std::min(std::floor(line.width() / 2), px(260));
        ImGui::SetCursorScreenPos(line.corner());
        if (choose("Source file", chosen, names, width)) {
            open(files_[chosen]);
            rows_.reveal(0);
        }
        ImGui::SameLine();
        margin_.draw_go_to(line.right - room_left().left);
    }

    void draw_line(std::size_t number, Box row, bool is_hovered) {
        const debugger::Processor& processor = bench_.processor();
        const debugger::Statement* const current = processor.map.statement_at(processor.pc());
        const auto found = addresses_.find(number);
        const std::span<const Address> addresses =
            found != addresses_.end() ? std::span<const Address>(found->second) : std::span<const Address>();
        // Two programs can each have a file of one name, so a line that was assembled once goes by its
        // address.
        const std::string place = addresses.size() == 1 ? processor.set.literal(addresses.front())
                                                        : fmt::format("\"{}\":{}", file_->name, number);
        margin_.draw_line(row,
                          {addresses, place, std::to_string(number),
                           current != nullptr && current->file == file_ && current->line == number},
                          is_hovered);
        write_in(row.take_left(times(std::max<std::size_t>(std::to_string(file_->lines.size()).size(), 3),
                                     width_of("0"))),
                 std::to_string(number), colour::faint, 1);
        row.left += width_of("00");
        const std::string text = with_spaces_for_tabs(file_->lines[number - 1]);
        if (!starts_in_comment_.empty()) {
            write_c(row, text, number, is_hovered);
        } else if (const std::string_view word =
                       write_source(row, text, bench_.processor().set.comment_mark());
                   is_hovered && !word.empty()) {
            margin_.explain_word(word);
        }
    }

    void write_c(const Box& row, std::string_view text, std::size_t number, bool is_hovered) {
        if (const std::string_view name = write_c_source(row, text, starts_in_comment_[number - 1]);
            is_hovered && !name.empty()) {
            const auto code = addresses_.lower_bound(number);
            margin_.explain_c_name(
                name, code != addresses_.end() ? std::optional(code->second.front()) : std::nullopt);
        }
    }

    CodeMargin margin_{bench_};
    std::unique_ptr<Pane> stand_in_ = disassembly_pane(bench_);
    std::pair<const debugger::ProgramMap*, int> programs_seen_{};
    std::vector<const SourceFile*> files_;
    const SourceFile* file_ = nullptr;
    /// For each line of it that has instructions.
    std::map<std::size_t, std::vector<Address>> addresses_;
    /// For each line, if it is C.
    std::vector<bool> starts_in_comment_;
    std::size_t widest_ = 0;
    int summons_heeded_ = 0;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> source_pane(Bench& bench) {
    return std::make_unique<SourcePane>(bench);
}

}  // namespace sprocket::desktop
