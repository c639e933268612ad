# shellcheck shell=bash
# Bash completion for farrier.

_farrier_warnings() {
    echo all
    "${COMP_WORDS[0]}" warnings | cut -d ' ' -f 1
}

_farrier() {
    local word=${COMP_WORDS[COMP_CWORD]} option="" choices=""
    # Bash makes three words of --name=value.
    if [[ $word == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 1]}= word=""
    elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}=
    else
        option=${COMP_WORDS[COMP_CWORD - 1]}
    fi

    case $option in
    --emit | --emit=) choices="tokens ast core llvm-ir llvm-bc asm obj exe" ;;
    --lang | --lang=) choices="whcl s2 cloverfield tcl wabbish" ;;
    --cpu | --cpu=) choices=native ;;
    --diagnostics-format | --diagnostics-format=) choices="text json sarif" ;;
    --explain=) choices=all ;;
    --werror= | -Werror= | -Wno-error=) choices=$(_farrier_warnings) ;;
    -I | -C)
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -d -- "$word")
        return 0
        ;;
    --target | --target=) choices=$("${COMP_WORDS[0]}" targets | cut -d ' ' -f 1) ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="build run check targets warnings licenses --help --version"
        elif [[ $word == -W* ]]; then
            choices="-Werror= $(_farrier_warnings | sed 's/.*/-W& -Wno-&/')"
        elif [[ $word == -* ]]; then
            choices="-O0 -O1 -O2 -O3 $("${COMP_WORDS[0]}" --help | grep -oP '^  \K-[a-zCIW-]+=?')"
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
