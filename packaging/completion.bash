# Bash completion for COMMAND. The build fills in the flags and subcommands from --help.

# Sets the caller's subcommands, switches and valued (the flags that take a value).
_COMMAND_words() {
  case $1 in
    # CASES
    *) return 1 ;;
  esac
}

_COMMAND() {
  local name=COMMAND subcommands='' switches='' valued='' choices=''
  local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
  if ((COMP_CWORD == 1)) || ! _COMMAND_words "$name ${COMP_WORDS[1]}"; then _COMMAND_words "$name"; fi

  # Bash splits --flag=value into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $flag == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if [[ " $valued " == *" $flag "* ]]; then
    case $name$flag in
      *--lang) choices='bur typed-bur hurgusburgus burlesque' ;;
      *--profile) choices='exact portable' ;;
      *--cc) choices='libtcc cc gcc clang' ;;
      *--emit) choices='ast bytecode c rom' ;;
      *-O) choices='0 1 2' ;;
      bur--engine | *--engines) choices='tree vm c' ;;
    esac
  elif [[ $word == -* ]]; then
    choices="$switches $valued"
  elif ((COMP_CWORD == 1)) && [[ -n $subcommands ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -W "$subcommands" -- "$word")
    return
  fi
  # With no match, bash offers files.
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _COMMAND COMMAND
