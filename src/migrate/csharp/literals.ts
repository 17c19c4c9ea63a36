import { type Node, refuse } from './node.js'

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** The text that a string or character literal stands for. Gives nothing for any other node. */
export function literalText(node: Node): string | undefined {
  const { type, text } = node
  if (type.endsWith('string_literal') && /u8$/i.test(text)) refuse(node)
  if (type === 'string_literal' || type === 'character_literal') return unescaped(text.slice(1, -1))
  if (type === 'verbatim_string_literal') return text.slice(2, -1).replaceAll('""', '"')
  return type === 'raw_string_literal' ? rawContent(text) : undefined
}

/** The pieces of an interpolated string: text, and the `interpolation` nodes between. */
export function interpolationParts(node: Node): (string | Node)[] {
  const holes = node.all('interpolation')
  const starts = [node.start, ...holes.map(({ end }) => end)]
  const marked = starts.map((from, index) => node.file.text.slice(from, holes[index]?.start ?? node.end)).join('\0')
  const [, prefix = '', quoted = ''] = /^([$@]+)(.*)$/s.exec(marked) ?? []
  const verbatim = prefix.includes('@')
  const pieces =
    !verbatim && quoted.startsWith('"""')
      ? rawContent(quoted).split('\0')
      : quoted
          .slice(1, -1)
          .split('\0')
          .map((piece) => piece.replace(/([{}])\1/g, '$1'))
          .map((piece) => (verbatim ? piece.replaceAll('""', '"') : unescaped(piece)))
  return pieces.flatMap((piece, index) => [piece, holes[index] ?? ''])
}

function unescaped(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{1,4}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  )
}

/** The line of the closing quotes gives the indentation that is taken off. */
function rawContent(text: string): string {
  const quotes = /^"+/.exec(text)?.[0].length ?? 3
  const lines = text.slice(quotes, -quotes).split('\n')
  if (lines.length === 1) return lines.join('')
  const indent = lines.at(-1)?.length ?? 0
  return lines
    .slice(1, -1)
    .map((line) => line.slice(indent))
    .join('\n')
}
