import type { Command } from 'commander'
import { shellWord } from '../../base/text/shell.ts'

/** Words to offer, each with its description, or the names of files. */
type Offer = (readonly [word: string, description: string])[] | 'files'

interface Tables {
  /** Paths such as ` user create`. */
  commands: string[]
  /** The same with an option that takes a value, such as ` serve --port`. */
  valued: string[]
  /** By a `case` pattern for the path and what is wanted: `-`, an option's value, or `#0`, the first argument. */
  offers: [pattern: string, offer: Offer][]
}

function valuesOf(placeholder: string, choices: readonly string[] = []): Offer {
  return choices.length === 0 && /file|path|folder/i.test(placeholder)
    ? 'files'
    : choices.map((word) => [word, ''])
}

function collect(command: Command, path: string, tables: Tables): Tables {
  const help = command.createHelp()
  const options = help.visibleOptions(command)
  const children = help.visibleCommands(command)
  tables.offers.push([
    shellWord(`${path} -`),
    options.map((one) => [one.long ?? one.short ?? '', one.description]),
  ])
  for (const option of options.filter(({ required }) => required)) {
    for (const flag of [option.long, option.short].filter(Boolean)) {
      tables.valued.push(`${path} ${flag}`)
      tables.offers.push([
        shellWord(`${path} ${flag}`),
        valuesOf(option.flags.split('<')[1] ?? '', option.argChoices),
      ])
    }
  }
  if (children.length > 0) {
    tables.offers.push([
      shellWord(`${path} #0`),
      children.map((child) => [child.name(), child.description()]),
    ])
  }
  for (const [index, argument] of command.registeredArguments.entries()) {
    const pattern = argument.variadic ? `${shellWord(`${path} #`)}*` : shellWord(`${path} #${index}`)
    tables.offers.push([pattern, valuesOf(argument.name(), argument.argChoices)])
  }
  for (const child of children) {
    tables.commands.push(`${path} ${child.name()}`)
    collect(child, `${path} ${child.name()}`, tables)
  }
  return tables
}

/** A script for bash 3.2 and newer, or zsh. It holds all that it offers, so a Tab starts no program. */
export function completionScript(program: Command, shell: 'bash' | 'zsh'): string {
  const { commands, valued, offers } = collect(program, '', { commands: [], valued: [], offers: [] })
  const name = program.name()
  const id = `_${name.replace(/\W/g, '_')}`
  const entry = ([word, description]: readonly [string, string]): string =>
    shell === 'bash'
      ? word
      : word.replace(/[\\:]/g, '\\$&') + (description && `:${description.replace(/\s+/g, ' ')}`)
  const cases = offers.flatMap(([pattern, offer]) => {
    if (offer === 'files') return `    ${pattern}) files=1 ;;`
    return offer.length > 0 ? `    ${pattern}) offers=(${offer.map(entry).map(shellWord).join(' ')}) ;;` : []
  })
  const branch = (keys: string[], action: string): string =>
    keys.length > 0 ? `      ${keys.map(shellWord).join('|')}) ${action} ;;\n` : ''

  // Takes the word under the cursor and then those before it, and sets `offers` or `files`.
  const lookUp = `${id}_look_up() {
  local current="$1" at='' option='' count=0 word
  shift
  for word in "$@"; do
    if [[ $word == '=' ]]; then continue; fi
    if [[ -n $option ]]; then option=''; continue; fi
    case "$at $word" in
${branch(commands, 'at="$at $word"')}${branch(valued, 'option="$word"')}      "$at -"*) ;;
      *) count=$((count + 1)) ;;
    esac
  done
  if [[ -n $option ]]; then word="$option"; elif [[ $current == -* ]]; then word='-'; else word="#$count"; fi
  case "$at $word" in
${cases.join('\n')}
  esac
}`

  if (shell === 'zsh') {
    return `#compdef ${name}
${lookUp}

${id}() {
  local -a offers before
  local files=''
  before=("\${(@)words[2,CURRENT-1]}")
  if [[ $PREFIX == --*=* ]]; then before+=("\${PREFIX%%=*}"); compset -P 1 '*='; fi
  ${id}_look_up "$PREFIX" "\${before[@]}"
  if [[ -n $files ]]; then _files; else _describe ${shellWord(name)} offers; fi
}

# The first is the case of a file in fpath, the second that of a script that is sourced.
if [[ $funcstack[1] == ${id} ]]; then ${id} "$@"; else compdef ${id} ${shellWord(name)}; fi
`
  }
  return `${lookUp}

${id}() {
  local current="\${COMP_WORDS[COMP_CWORD]}" offers=() files='' word
  if [[ $current == '=' ]]; then current=''; fi
  ${id}_look_up "$current" "\${COMP_WORDS[@]:1:COMP_CWORD-1}"
  COMPREPLY=()
  for word in "\${offers[@]}"; do
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
  # Readline completes file names itself, quoting included. Bash 3 has no compopt, and always offers them.
  if [[ -z $files ]]; then compopt +o default 2>/dev/null; fi
  return 0
}

complete -o default -F ${id} ${shellWord(name)}
`
}
