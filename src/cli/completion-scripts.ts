/** Each shell's way to say what can follow a command and its flags. */

/** A list holds plain words, which need no quoting. */
export type Values = "files" | "folders" | "refs" | readonly string[];

export interface Command {
  name: string;
  summary: string;
  /** `values` is undefined for a flag that takes none. */
  flags: readonly { name: string; meaning: string; values: Values | undefined }[];
  operands: Values;
}

const LIST_REFS = "git for-each-ref --format='%(refname:short)' 2>/dev/null";

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function bashCase({ name, flags, operands }: Command): string {
  const offer = (values: Values): string =>
    typeof values === "string" ? `kind=${values}` : `words=${quoted(values.join(" "))}`;
  const afterFlags = flags.flatMap(({ name, values }) =>
    values ? `        ${name},*) ${offer(values)} ;;\n` : [],
  );
  return `    ${name})
      case $flag,$word in
${afterFlags.join("")}        *,-*) ${offer(flags.map((flag) => flag.name))} ;;
        *) ${offer(operands)} ;;
      esac ;;`;
}

export function bashScript(commands: readonly Command[]): string {
  return `_curldown() {
  local word=\${COMP_WORDS[COMP_CWORD]} flag=\${COMP_WORDS[COMP_CWORD-1]} command=\${COMP_WORDS[1]} kind= words= reply
  # bash splits --flag=value into three words.
  if [[ $word == = ]]; then word=; elif [[ $flag == = ]]; then flag=\${COMP_WORDS[COMP_CWORD-2]}; fi
  ((COMP_CWORD == 1)) && command=
  case $command in
    '') words='${commands.map(({ name }) => name).join(" ")} --help --version' ;;
${commands.map(bashCase).join("\n")}
  esac
  COMPREPLY=()
  case $kind in
    files) compopt -o default 2>/dev/null ;;
    folders) compopt -o dirnames 2>/dev/null ;;
    # compgen would expand what a branch's name holds.
    refs) while IFS= read -r reply; do
        [[ $reply == "$word"* ]] && COMPREPLY+=("$(printf %q "$reply")")
      done < <(${LIST_REFS}) ;;
    *) COMPREPLY=($(compgen -W "$words" -- "$word")) ;;
  esac
  return 0
}
complete -F _curldown curldown`;
}

function zshCase({ name, flags, operands }: Command): string {
  const action = (values: Values): string => {
    if (typeof values !== "string") return values.length > 0 ? `(${values.join(" ")})` : " ";
    return { files: "_files", folders: "_files -/", refs: "_curldown_refs" }[values];
  };
  const specs = flags.map(({ name, meaning, values }) => {
    const described = `[${meaning.replace(/[[\]:\\]/g, "\\$&")}]`;
    return values ? `*${name}=${described}:value:${action(values)}` : `${name}${described}`;
  });
  const all = [...specs, `*:operand:${action(operands)}`].map(quoted);
  return `    ${name}) _arguments \\\n      ${all.join(" \\\n      ")} ;;`;
}

export function zshScript(commands: readonly Command[]): string {
  return `#compdef curldown
_curldown_refs() {
  compadd -- \${(f)"$(${LIST_REFS})"}
}
_curldown() {
  if ((CURRENT == 2)); then
    local -a subcommands=(
      ${commands.map(({ name, summary }) => quoted(`${name}:${summary}`)).join("\n      ")}
    )
    _describe command subcommands
    compadd -- \${PREFIX:+--help} \${PREFIX:+--version}
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${commands.map(zshCase).join("\n")}
  esac
}
# It works both as a file on fpath and when it is sourced.
if [[ $funcstack[1] == _curldown ]]; then _curldown "$@"; else compdef _curldown curldown; fi`;
}

export function fishScript(commands: readonly Command[]): string {
  const offer = (values: Values): string => {
    if (typeof values !== "string") return `-f -a ${quoted(values.join(" "))}`;
    return {
      files: "-F",
      folders: "-f -a '(__fish_complete_directories)'",
      refs: "-f -a '(__curldown_refs)'",
    }[values];
  };
  const lines = commands.flatMap(({ name, summary, flags, operands }) => [
    `-n __fish_use_subcommand -a ${name} -d ${quoted(summary)}`,
    `-n '__curldown_runs ${name}' ${offer(operands)}`,
    ...flags.map(
      ({ name: flag, meaning, values }) =>
        `-n '__curldown_runs ${name}' -l ${flag.slice(2)}${values ? ` -r ${offer(values)}` : ""} -d ${quoted(meaning)}`,
    ),
  ]);
  return `function __curldown_runs
    set -l words (commandline -opc)
    test "$words[2]" = $argv[1]
end
function __curldown_refs
    ${LIST_REFS}
end
${["-f", "-n __fish_use_subcommand -l help", "-n __fish_use_subcommand -l version", ...lines].map((line) => `complete -c curldown ${line}`).join("\n")}`;
}
