#compdef sprocket
# The program itself says what may come next: see frontends/cli/command_outline.hpp.

local -a answer candidates
local result=1
answer=("${(@f)$(${(Q)~words[1]} __complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)}")
candidates=(${${answer[2,-1]%$'\t'}/$'\t'/:})

compset -P 1 '--*='
_describe sprocket candidates && result=0
case $answer[1] in
    files) (( result )) && _files && result=0 ;;
    folders) _files -/ && result=0 ;;
esac
return result
