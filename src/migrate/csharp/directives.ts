/** What a debug build for a current .NET defines. */
const DEFINED = /^(true|DEBUG|TRACE|NET|NETCOREAPP|NET(COREAPP)?\d+_\d+_OR_GREATER)$/

const TOKENS =
  /@\$?"(?:[^"]|"")*"|("{3,})[\s\S]*?\1|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|\/\/.*|\/\*[\s\S]*?\*\/|^[ \t]*#.*/gm

/** Blanks the preprocessor's lines, and the branches that it leaves out. Every other character keeps its place. */
export function applyDirectives(written: string): { text: string; conditions: number[] } {
  if (!/^[ \t]*#/m.test(written)) return { text: written, conditions: [] }
  // A line of a string or a comment may start with # too.
  const directives = new Set(
    [...written.matchAll(TOKENS)].flatMap((token) => (/^\s*#/.test(token[0]) ? token.index : [])),
  )
  const open: { active: boolean; taken: boolean }[] = []
  const own = new Map<string, boolean>()
  const conditions: number[] = []
  let offset = 0
  const lines = written.split('\n').map((line, index) => {
    const isDirective = directives.has(offset)
    offset += line.length + 1
    if (!isDirective) return open.every(({ active }) => active) ? line : ' '.repeat(line.length)

    const [, name, rest = ''] = /^\s*#\s*(\w*)([^/]*)/.exec(line) ?? []
    if (name === 'define' || name === 'undef') own.set(rest.trim(), name === 'define')
    if (name === 'if') {
      conditions.push(index + 1)
      open.push({ active: false, taken: false })
    }
    const branch = open.at(-1)
    if (name === 'endif') open.pop()
    else if (branch && (name === 'if' || name === 'elif' || name === 'else')) {
      branch.active = !branch.taken && (name === 'else' || holds(rest, own))
      branch.taken ||= branch.active
    }
    return ' '.repeat(line.length)
  })
  return { text: lines.join('\n'), conditions }
}

/** Reduces a condition to 0 or 1, by precedence and from the innermost parentheses outwards. */
function holds(condition: string, own: ReadonlyMap<string, boolean>): boolean {
  let text = condition.replace(/\w+/g, (name) => ((own.get(name) ?? DEFINED.test(name)) ? '1' : '0')).replace(/\s/g, '')
  const flat = (part: string) =>
    part.split('||').some((all) =>
      all.split('&&').every((term) => {
        const bits = term.replace(/(!*)([01])/g, (_, nots: string, bit: string) =>
          String((nots.length + Number(bit)) % 2),
        )
        return /^(1|0==0|1==1|0!=1|1!=0)$/.test(bits)
      }),
    )
  while (/\([^()]*\)/.test(text)) text = text.replace(/\(([^()]*)\)/, (_, inner: string) => (flat(inner) ? '1' : '0'))
  return flat(text)
}
