# shellcheck shell=bash
# Bash completion for farrier.

_farrier() {
    local word=${COMP_WORDS[COMP_CWORD]} option="" choices=""
    # Bash makes three words of --name=value.
    if [[ $word == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 1]} word=""
    elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    else
        option=${COMP_WORDS[COMP_CWORD - 1]}
    fi

    case $option in
    --emit) choices="tokens ast core llvm-ir llvm-bc asm obj exe" ;;
    --lang) choices="whcl s2 cloverfield tcl wabbish" ;;
    --cpu) choices=native ;;
    -I)
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -d -- "$word")
        return 0
        ;;
    --target) choices=$("${COMP_WORDS[0]}" targets | cut -d ' ' -f 1) ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="build run check targets licenses --help --version"
        elif [[ $word == -* ]]; then
            choices="-O0 -O1 -O2 -O3 $("${COMP_WORDS[0]}" --help | grep -oP '^  \K-[a-zI-]+=?')"
        fi
        ;;
    esac

    # With no choices, bash completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    return 0
}

complete -o default -F _farrier farrier
