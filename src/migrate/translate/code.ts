import { OBJECT, type Type } from '../csharp/types.js'

/** How far moving an expression can change the result. */
export const [PURE, READS, WRITES] = [0, 1, 2]

/** A TypeScript expression, with the type that it has in C#. */
export interface Code {
  readonly text: string
  readonly type: Type
  readonly precedence: number
  readonly effects: number
  /** A LINQ query, which C# would not have run yet. */
  readonly lazy?: boolean
  /** It may be undefined, though its type does not say so. */
  readonly unset?: boolean
  /** It is a task in C#, and has been awaited already. */
  readonly settled?: boolean
}

export const [LOWEST, UNARY, TIGHTEST] = [1, 14, 16]

const OPERATORS = new Map(
  [
    '=> = += -= *= /= ??=',
    '? : ?? as',
    '',
    '||',
    '&&',
    '|',
    '^',
    '&',
    '=== !==',
    '< <= > >= instanceof',
    '<< >>',
    '+ -',
    '* / %',
  ]
    .flatMap((names, index) => names.split(' ').map((name) => [name, index + 1] as const))
    .filter(([name]) => name),
)

export function atom(text: string, type: Type = OBJECT, effects = PURE): Code {
  return { text, type, precedence: TIGHTEST, effects }
}

export function within(code: Code, precedence: number): string {
  return code.precedence < precedence ? `(${code.text})` : code.text
}

/** Tells TypeScript what C# takes on trust. */
export function present(code: Code): Code {
  if (!code.type.nullable || code.type.kind === 'object') return code
  const type = { ...code.type, nullable: false }
  return { ...code, type, text: `${within(code, TIGHTEST)}!`, precedence: TIGHTEST, unset: true }
}

/**
 * Fills `$0`, `$1`… into a template, with the parentheses that each place needs. Operators in the template stand
 * between spaces. The user's text must come in as a part, never in the template.
 */
export function compose(template: string, parts: readonly Code[], type: Type, effects = PURE): Code {
  const all = parts.reduce((most, part) => Math.max(most, part.effects), effects)
  if (template === '$0') return { ...(parts[0] as Code), type, effects: all }
  const text = template.replace(/\$(\d+)/g, (mark, index: string, at: number) => {
    const part = parts[Number(index)] as Code
    const [before, after] = [template.slice(0, at), template.slice(at + mark.length)]
    if (/^[.[(]/.test(after)) return within(present(part), TIGHTEST)
    return within(part, /^(\?\.|!)/.test(after) ? TIGHTEST : Math.max(neededAfter(before), neededBefore(after)))
  })
  return { text, type, precedence: precedenceOf(template), effects: all }
}

function neededAfter(before: string): number {
  if (/(?:[!~+-]|\bawait |\btypeof )$/.test(before)) return UNARY + Number(/[+-]$/.test(before))
  const operator = / (\S+) $/.exec(before)?.[1] ?? ''
  if (operator === '??') return 6
  const precedence = OPERATORS.get(operator) ?? 0
  return precedence > 2 ? precedence + 1 : LOWEST
}

function neededBefore(after: string): number {
  const operator = /^ (\S+) /.exec(after)?.[1] ?? ''
  return { '??': 6, as: UNARY, '?': 3, ':': 3 }[operator] ?? OPERATORS.get(operator) ?? LOWEST
}

function precedenceOf(template: string): number {
  let outer = template.replace(/'[^']*'/g, '_')
  for (let last = ''; last !== outer; )
    [last, outer] = [outer, outer.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '_')]
  const found = outer.split(' ').map((word) => OPERATORS.get(word) ?? TIGHTEST)
  return Math.min(...found, /^(?:[!~+-]|await |typeof )|(?:\+\+|--)$/.test(outer) ? UNARY : TIGHTEST)
}

/** `$from, $from+1, …` for `count` parts. */
export function slots(count: number, from = 0): string {
  return Array.from({ length: count }, (_, index) => `$${from + index}`).join(', ')
}

export function indent(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split('\n')).map((line) => (line ? `  ${line}` : ''))
}

export function braced(head: string, body: readonly string[]): string[] {
  const start = head ? `${head} {` : '{'
  return body.length > 0 ? [start, ...indent(body), '}'] : [`${start}}`]
}

/** Items on one line if they fit, or else each on its own. */
export function listed(open: string, items: readonly string[], close: string): string {
  const line = items.join(', ')
  const pad = open.endsWith('{') && line ? ' ' : ''
  if (line.length <= 80 && !line.includes('\n')) return open + pad + line + pad + close
  return [
    open,
    ...indent(
      items.map((item, index) =>
        open === '(' && index === items.length - 1 && item.includes('...') ? item : `${item},`,
      ),
    ),
    close,
  ].join('\n')
}

export function listCode(open: string, items: readonly Code[], close: string, type: Type): Code {
  const effects = items.reduce((most, item) => Math.max(most, item.effects), PURE)
  return atom(
    listed(
      open,
      items.map(({ text }) => text),
      close,
    ),
    type,
    effects,
  )
}

/** Text as `//` comments. Any character that could end one early is taken out. */
export function commented(text: string): string[] {
  return text.split(/[\n\u2028\u2029]/).map((line) => `// ${line.replace(/(?!\t)\p{Cc}/gu, ' ')}`.trimEnd())
}
