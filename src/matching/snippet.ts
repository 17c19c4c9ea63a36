import type { Step } from '../gherkin/model.js'
import { escapeLiteral } from './dotnet-atoms.js'
import { looksLikeRegex } from './pattern.js'

const VALUES =
  /(?<![\p{L}\p{N}])(?:(?<string>"[^"\\]*"|'[^'\\]*')|(?<![.,:/-])(?:(?<DateTime>\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})|(?<float>-?\d+[.,]\d+)|(?<int>-?(?:0|[1-9]\d{0,14})))(?![.,:/-]\d))(?![\p{L}\p{N}])/gu

const PARAMETERS = {
  string: { name: 'text', type: 'string', regex: `["'](.*)["']` },
  DateTime: { name: 'date', type: 'Date', regex: '(\\S+)' },
  float: { name: 'value', type: 'number', regex: '(\\S+)' },
  int: { name: 'count', type: 'number', regex: '(-?\\d+)' },
}
type Kind = keyof typeof PARAMETERS

export interface Snippet {
  readonly decorator: string
  readonly methodName: string
  readonly parameters: string
}

/** `converts` tells whether a text is a value of a type, which depends on the culture. */
export function snippetFor(
  step: Step,
  converts: (text: string, type: typeof Number | typeof Date) => boolean,
): Snippet {
  const literals: string[] = []
  const kinds: Kind[] = []
  let end = 0
  for (const { 0: text, index, groups = {} } of step.text.matchAll(VALUES)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Kind
    if ((kind === 'float' && !converts(text, Number)) || (kind === 'DateTime' && !converts(text, Date))) continue
    literals.push(step.text.slice(end, index))
    kinds.push(kind)
    end = index + text.length
  }
  literals.push(step.text.slice(end))

  const join = (escapeText: (text: string) => string, fill: (kind: Kind) => string) =>
    literals.map((text, index) => escapeText(text) + (kinds[index] ? fill(kinds[index]) : '')).join('')
  const expression = join(
    (text) => text.replace(/[\\({/]/g, '\\$&'),
    (kind) => `{${kind}}`,
  )
  const regex = join(
    (text) => escapeLiteral(text).replaceAll('/', '\\/'),
    (kind) => PARAMETERS[kind].regex,
  )
  const pattern = looksLikeRegex(expression) || expression === '' ? `/^${regex}$/` : quote(expression)

  const parameters = kinds.map((kind, index) => {
    const nth = kinds.slice(0, index + 1).filter((other) => other === kind).length
    return `${PARAMETERS[kind].name}${nth > 1 ? nth : ''}: ${PARAMETERS[kind].type}`
  })
  if (step.docString !== undefined) parameters.push('docString: string')
  if (step.table) parameters.push('table: DataTable')
  if (step.parameters?.length) parameters.push('parameters: Record<string, unknown>')
  const words =
    literals
      .join(' ')
      .replace(/['’]/g, '')
      .match(/\p{ID_Continue}+/gu) ?? []
  const methodName =
    step.type.toLowerCase() + words.map(([first = '', ...rest]) => first.toUpperCase() + rest.join('')).join('')
  return { decorator: `@${step.type}(${pattern})`, methodName, parameters: parameters.join(', ') }
}

export function formatSnippet({ decorator, methodName, parameters }: Snippet, indent = ''): string {
  const lines = [decorator, `${methodName}(${parameters}): void {`, '  throw new PendingStepError()', '}']
  return lines.map((line) => indent + line).join('\n')
}

/** A whole file that binds each of the steps once. */
export function formatSnippetClass(snippets: readonly Snippet[]): string {
  const order = ({ decorator }: Snippet) => 'GWT'.indexOf(decorator.charAt(1))
  const distinct = [...new Map(snippets.map((s) => [s.decorator + s.parameters, s])).values()]
  const methods = distinct
    .sort((a, b) => order(a) - order(b))
    .map((snippet, index) => {
      const nth = distinct.slice(0, index + 1).filter((other) => other.methodName === snippet.methodName).length
      return formatSnippet({ ...snippet, methodName: snippet.methodName + (nth > 1 ? `_${nth}` : '') }, '  ')
    })
  const names = new Set([
    'Binding',
    'PendingStepError',
    ...distinct.map(({ decorator }) => decorator.replace(/^@(\w+).*/s, '$1')),
  ])
  if (distinct.some(({ parameters }) => parameters.includes('DataTable'))) names.add('DataTable')
  return `import { ${[...names].sort().join(', ')} } from 'stepbind'\n\n@Binding\nexport class NewSteps {\n${methods.join('\n\n')}\n}`
}

/** A TypeScript string literal, in single quotes unless that would need more escapes. */
export function quote(text: string): string {
  const double = JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`)
  if (text.includes("'") && !text.includes('"')) return double
  return `'${double.slice(1, -1).replace(/\\.|'/g, (token) => (token === '\\"' ? '"' : token === "'" ? "\\'" : token))}'`
}
