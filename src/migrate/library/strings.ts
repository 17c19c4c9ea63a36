import { constantText } from '../csharp/constants.js'
import { type Node } from '../csharp/node.js'
import { argOf, isText, STRING } from '../csharp/types.js'
import { atom, type Code, compose, WRITES } from '../translate/code.js'
import { asString, formatted, printable } from '../translate/text.js'
import { type Call, type Rule, render } from './matching.js'
import type { Members } from './signatures.js'

const EXACT = '#Ordinal|InvariantCulture|CurrentCulture'
const ANY_CASE = '#.*IgnoreCase'

/** The text of a call whose first argument is a format, or is the only one. */
export function formatOf({ parts, nodes, node, scope }: Call): Code | undefined {
  const [, first, ...values] = parts
  if (!first) return atom("''", STRING)
  if (values.length === 0) return asString(first, node, scope)
  const format = constantText(scope.program, nodes[1] as Node)
  return format === undefined ? undefined : formatted(format, values, node, scope)
}

/** A format with up to six values. They are listed, since a `params` array would lose their types. */
export function withFormat(name: string, result: string, rule: Rule): Record<string, Rule> {
  return Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((count) => [`${name}(string${', object'.repeat(count)}): ${result}`, rule]),
  )
}

const appending =
  (template: string): Rule =>
  (call) => {
    const text = formatOf(call)
    return text && { ...render(template, { ...call, parts: [call.parts[0] as Code, text] }), effects: WRITES }
  }

const join: Rule = (call) => {
  const { scope, node, parts } = call
  const item = atom('item', argOf((parts[2] as Code).type))
  const text = printable(item, node, scope)
  if (isText(item.type) || text.text === 'item') return render('$2.join($1)', call)
  return render('$2.map($3).join($1)', { ...call, parts: [...parts, compose('(item) => $0', [text], STRING)] })
}

const toText: Rule = ({ parts, nodes, node, scope }) => {
  const format = parts[1]?.type.kind === 'string' ? constantText(scope.program, nodes[1] as Node) : ''
  const value = parts[0] as Code
  if (format === '' && value.type.kind === 'double') return compose('String($0)', [value], STRING)
  return format === undefined ? undefined : asString(value, node, scope, format)
}

const FORMATTED = {
  'ToString(string): string': toText,
  'ToString(#InvariantCulture): string': toText,
  'ToString(string, #InvariantCulture): string': toText,
}

export const STRINGS: Members<Rule> = {
  int: FORMATTED,
  double: FORMATTED,
  decimal: FORMATTED,
  Guid: FORMATTED,
  DateTime: FORMATTED,
  string: {
    'Length: int': '$0.length',
    'get_Item(int): char': 'dotnet.at($0, $1)',
    'Contains(text): bool': '$0.includes($1)',
    [`Contains(text, ${EXACT}): bool`]: '$0.includes($1)',
    [`Contains(text, ${ANY_CASE}): bool`]: '$0.toUpperCase().includes($1.toUpperCase())',
    'StartsWith(text): bool': '$0.startsWith($1)',
    [`StartsWith(text, ${EXACT}): bool`]: '$0.startsWith($1)',
    [`StartsWith(text, ${ANY_CASE}): bool`]: '$0.toUpperCase().startsWith($1.toUpperCase())',
    'EndsWith(text): bool': '$0.endsWith($1)',
    [`EndsWith(text, ${EXACT}): bool`]: '$0.endsWith($1)',
    [`EndsWith(text, ${ANY_CASE}): bool`]: '$0.toUpperCase().endsWith($1.toUpperCase())',
    [`Equals(string?, ${EXACT}): bool`]: '$0 === $1',
    [`Equals(string?, ${ANY_CASE}): bool`]: '$0.toUpperCase() === $1?.toUpperCase()',
    'IndexOf(text): int': '$0.indexOf($1)',
    [`IndexOf(text, ${EXACT}): int`]: '$0.indexOf($1)',
    'LastIndexOf(text): int': '$0.lastIndexOf($1)',
    'Substring(int): string': 'dotnet.substring($0, $1)',
    'Substring(int, int): string': 'dotnet.substring($0, $1, $2)',
    'Replace(text, text): string': '$0.split($1).join($2)',
    'ToLower|ToLowerInvariant(): string': '$0.toLowerCase()',
    'ToUpper|ToUpperInvariant(): string': '$0.toUpperCase()',
    'Trim(): string': '$0.trim()',
    'TrimStart(): string': '$0.trimStart()',
    'TrimEnd(): string': '$0.trimEnd()',
    'Trim(...char): string': 'dotnet.trim($0, $1)',
    'TrimStart(...char): string': "dotnet.trim($0, $1, 'start')",
    'TrimEnd(...char): string': "dotnet.trim($0, $1, 'end')",
    'PadLeft(int): string': '$0.padStart($1)',
    'PadLeft(int, char): string': '$0.padStart($1, $2)',
    'PadRight(int): string': '$0.padEnd($1)',
    'PadRight(int, char): string': '$0.padEnd($1, $2)',
    'ToCharArray(): Array<char>': "$0.split('')",
    'Split(): Array<string>': '$0.split(/\\s/)',
    'Split(text): Array<string>': '$0.split($1)',
    'Split(text, #None): Array<string>': '$0.split($1)',
    'Split(text, #RemoveEmptyEntries): Array<string>': '$0.split($1).filter(Boolean)',
    'Split(text, #TrimEntries): Array<string>': '$0.split($1).map((part) => part.trim())',
    'Split(...char): Array<string>': 'dotnet.split($0, $1)',
    'Split(List<text>, #None): Array<string>': 'dotnet.split($0, $1)',
    'Split(List<text>, #RemoveEmptyEntries): Array<string>': 'dotnet.split($0, $1).filter(Boolean)',
  },
  'static string': {
    'Empty: string': "''",
    'new(char, int): string': '$1.repeat($2)',
    'new(List<char>): string': "$1.join('')",
    'IsNullOrEmpty(string?): bool': '!$1',
    'IsNullOrWhiteSpace(string?): bool': '!$1?.trim()',
    'Equals(string?, string?): bool': '$1 === $2',
    [`Equals(string?, string?, ${EXACT}): bool`]: '$1 === $2',
    [`Equals(string?, string?, ${ANY_CASE}): bool`]: '$1?.toUpperCase() === $2?.toUpperCase()',
    'Concat(...string): string': "$1.join('')",
    'Join(text, ...string): string': join,
    'Join(text, List<T>): string': join,
    ...withFormat('Format', 'string', formatOf),
  },
  'static StringBuilder': {
    'new(): StringBuilder': 'new dotnet.StringBuilder()',
    'new(string): StringBuilder': 'new dotnet.StringBuilder($1)',
  },
  StringBuilder: {
    'Length: int': '$0.toString().length',
    'ToString(): string': '$0.toString()',
    'Append(object): StringBuilder': appending('$0.append($1)'),
    'AppendLine(): StringBuilder': appending('$0.appendLine($1)'),
    'AppendLine(string): StringBuilder': appending('$0.appendLine($1)'),
    ...withFormat('AppendFormat', 'StringBuilder', appending('$0.append($1)')),
  },
  'static char': {
    'IsDigit(char): bool': '/\\p{Nd}/u.test($1)',
    'IsLetter(char): bool': '/\\p{L}/u.test($1)',
    'IsLetterOrDigit(char): bool': '/[\\p{L}\\p{Nd}]/u.test($1)',
    'IsUpper(char): bool': '/\\p{Lu}/u.test($1)',
    'IsLower(char): bool': '/\\p{Ll}/u.test($1)',
    'IsWhiteSpace(char): bool': '/\\s/.test($1)',
    'ToUpper|ToUpperInvariant(char): char': '$1.toUpperCase()',
    'ToLower|ToLowerInvariant(char): char': '$1.toLowerCase()',
  },
  'static Regex': { 'IsMatch(string, regex): bool': '$2.test($1)' },
  'static Environment': {
    'NewLine: string': "'\\n'",
    'GetEnvironmentVariable(string): string?': 'process.env[$1]',
  },
}
