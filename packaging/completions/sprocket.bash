# Completion for bash. The program itself says what may come next: see frontends/cli/command_outline.hpp.
# shellcheck shell=bash

_sprocket() {
    local word words=() joins=
    # Bash breaks words at these characters, and the program does not.
    for word in "${COMP_WORDS[@]:1:COMP_CWORD}"; do
        if ((${#words[@]} > 0)) && [[ $word == [=@:] || (-n $joins && -n $word) ]]; then
            words[-1]+=$word
        else
            words+=("$word")
        fi
        joins=
        [[ $word == [=@:] ]] && joins=yes
    done

    local kind candidate typed=$2
    COMPREPLY=()
    {
        read -r kind
        while IFS=$'\t' read -r candidate _; do
            [[ $candidate == "$typed"* ]] && COMPREPLY+=("$candidate")
        done
    } < <("${1/#\~\//$HOME/}" __complete "${words[@]}" 2>/dev/null)

    # These apply only if no candidate has matched.
    case $kind in
        files) compopt -o default ;;
        folders) compopt -o dirnames ;;
    esac
}

complete -F _sprocket sprocket
