# The program itself says what may come next: see frontends/cli/command_outline.hpp.

function __sprocket_complete
    set -l words (commandline --tokenize --cut-at-cursor --current-process)
    set -l token (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex '^~/' "$HOME/" -- $words[1])
    command --query $program; or return
    set -l answer ($program __complete $words[2..] "$token" 2>/dev/null)
    set -l option (string match --regex -- '^--[^=]*=' "$token")
    set -l typed (string replace --regex -- '^--[^=]*=' '' "$token")
    set -l candidates $answer[2..]
    switch "$answer[1]"
        case files
            set --append candidates (__fish_complete_path "$typed")
        case folders
            set --append candidates (__fish_complete_directories "$typed")
    end
    string join \n -- "$option"$candidates
end

complete --command sprocket --no-files --arguments '(__sprocket_complete)'
