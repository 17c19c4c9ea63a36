import { quote } from '../../matching/snippet.js'
import { type Type } from '../csharp/types.js'
import { atom, type Code, READS, WRITES } from '../translate/code.js'
import { asString } from '../translate/text.js'
import { type Call, type Rule, render, waiting } from './matching.js'
import type { Members } from './signatures.js'
import { formatOf, withFormat } from './strings.js'

/** A rule that writes its text for people to read. */
function logging(template: string): Rule {
  return (call) => {
    const text = call.scope.loosely(() => formatOf(call))
    return text && render(template, { ...call, parts: [call.parts[0] as Code, text] })
  }
}

export function writeLine(template: string, name = 'WriteLine'): Record<string, Rule> {
  const rule = logging(template)
  return { [`${name}(): void`]: rule, [`${name}(object): void`]: rule, ...withFormat(name, 'void', rule) }
}

/** A rule in which `$9` is the class or enum that stands for `T`. */
export function withClass(template: string, admits: (type: Type) => boolean = () => true): Rule {
  return (call) => {
    const type = call.bound.get('T') as Type
    const value = admits(type) && call.scope.target.valueOf(type)
    const parts = [...call.parts, atom(value || '')]
    return value ? render(template.replaceAll('$9', `$${call.parts.length}`), { ...call, parts }) : undefined
  }
}

const newError: Rule = (call) => {
  const { parts, scope } = call
  const [self, ...args] = parts as [Code, ...Code[]]
  const wraps = args[1] !== undefined && args[1].type.kind !== 'string'
  const named = self.type.name.startsWith('Argument')
  if (args.length > 1 && wraps === named) return undefined
  const list = wraps ? '$1, { cause: $2 }' : args.map((_, index) => `$${index + 1}`).join(', ')
  return render(`new $0(${list})`, {
    ...call,
    result: self.type,
    parts: parts.with(0, atom(scope.target.valueOf(self.type) as string)),
  })
}

const now = (template: string) => (call: Call) => ({ ...render(template, call), effects: READS })

const numberParsing = (type: string) => ({
  [`Parse(string): ${type}`]: 'dotnet.parseNumber($1)',
  [`Parse(string, #InvariantCulture): ${type}`]: 'dotnet.parseInvariantNumber($1)',
})

/** `.Result` and `.Wait()` wrap an error in an AggregateException, which changes what a `catch` takes. */
const blocking: Rule = (call) => {
  for (let at = call.node.parent; at; at = at.parent) if (at.child('catch_clause')) return undefined
  return call.scope.awaited(render('$0', call), call.result, call.node)
}

const UNITS = Object.entries({ Milliseconds: 1, Seconds: 1000, Minutes: 60_000, Hours: 3_600_000, Days: 86_400_000 })

const isEnum = ({ kind }: Type) => kind === 'enum'

export const SYSTEM: Members<Rule> = {
  // A value type with a `?`.
  'Lifted<T>': {
    'HasValue: bool': '$0 !== undefined',
    'Value: T': 'dotnet.required($0)',
    'GetValueOrDefault(): T': '$0 ?? 0T',
    'GetValueOrDefault(T): T': '$0 ?? $1',
  },
  'static int': {
    'Parse(string): int': 'dotnet.parseInteger($1)',
    'Parse(string, #InvariantCulture): int': 'dotnet.parseInteger($1)',
    'MaxValue: int': (call) => (call.parts[0]?.type.name === 'int' ? render('2147483647', call) : undefined),
    'MinValue: int': (call) => (call.parts[0]?.type.name === 'int' ? render('-2147483648', call) : undefined),
  },
  'static long': { 'Parse(string): long': 'dotnet.parseLong($1)' },
  'static double': {
    ...numberParsing('double'),
    'NaN: double': 'Number.NaN',
    'IsNaN(double): bool': 'Number.isNaN($1)',
  },
  'static decimal': {
    ...numberParsing('decimal'),
    'Zero: decimal': '0',
    'Round(decimal, int): decimal': 'dotnet.round($1, $2)',
  },
  'static bool': { 'Parse(string): bool': 'dotnet.parseBoolean($1)' },
  'static Convert': {
    'ToInt16|ToInt32(string): int': 'dotnet.parseInteger($1)',
    'ToInt64(string): long': 'dotnet.parseLong($1)',
    'ToInt16|ToInt32|ToInt64(N): int': 'dotnet.round($1)',
    'ToInt32(object): int': (call) =>
      call.parts[1]?.type.kind === 'object' ? render('dotnet.toInteger($1)', call) : undefined,
    'ToDouble(string): double': 'dotnet.parseNumber($1)',
    'ToDouble(N): double': '$1',
    'ToDecimal(string): decimal': 'dotnet.parseNumber($1)',
    'ToDecimal(N): decimal': '$1',
    'ToBoolean(string): bool': 'dotnet.parseBoolean($1)',
    'ToDateTime(string): DateTime': 'dotnet.parseDate($1)',
    'ToString(object): string': ({ parts, node, scope }) => asString(parts[1] as Code, node, scope),
  },
  'static Math': {
    'PI: double': 'Math.PI',
    'Abs(N): N': 'Math.abs($1)',
    'Sign(N): int': 'Math.sign($1)',
    'Min(N, N): N': 'Math.min($1, $2)',
    'Max(N, N): N': 'Math.max($1, $2)',
    'Floor(N): N': 'Math.floor($1)',
    'Ceiling(N): N': 'Math.ceil($1)',
    'Truncate(N): N': 'Math.trunc($1)',
    'Sqrt(double): double': 'Math.sqrt($1)',
    'Pow(double, double): double': 'Math.pow($1, $2)',
    'Round(N): N': 'dotnet.round($1)',
    'Round(N, int): N': 'dotnet.round($1, $2)',
    'Round(N, #AwayFromZero): N': "dotnet.round($1, 0, 'away')",
    'Round(N, int, #AwayFromZero): N': "dotnet.round($1, $2, 'away')",
    'Round(N, int, #ToEven): N': 'dotnet.round($1, $2)',
  },
  'static Enum': {
    'Parse<T>(string): T': withClass('dotnet.parseEnum($9, $1)', isEnum),
    'Parse<T>(string, bool): T': withClass('dotnet.parseEnum($9, $1, $2)', isEnum),
    'Parse(Type<T>, string): T': withClass('dotnet.parseEnum($9, $2)', isEnum),
    'Parse(Type<T>, string, bool): T': withClass('dotnet.parseEnum($9, $2, $3)', isEnum),
  },
  'static Guid': {
    'NewGuid(): Guid': 'crypto.randomUUID() as string',
    'Parse|new(string): Guid': 'dotnet.parseGuid($1)',
    'Empty: Guid': "'00000000-0000-0000-0000-000000000000'",
  },
  'static Uri': { 'new(string): Uri': 'new URL($1)', 'new(Uri, string): Uri': 'new URL($2, $1)' },
  Uri: { 'AbsoluteUri: string': '$0.href', 'AbsolutePath: string': '$0.pathname', 'Host: string': '$0.hostname' },
  'static DateTime': {
    'Now: DateTime': now('new Date()'),
    'Today: DateTime': now('dotnet.startOfDay(new Date())'),
    'UtcNow: DateTime': now('dotnet.utcNow()'),
    'MinValue: DateTime': 'dotnet.minDate()',
    'new(int, int, int): DateTime': 'dotnet.date($1, $2, $3)',
    'new(int, int, int, int, int, int): DateTime': 'dotnet.date($1, $2, $3, $4, $5, $6)',
    'Parse(string): DateTime': 'dotnet.parseDate($1)',
  },
  DateTime: {
    'Year: int': '$0.getFullYear()',
    'Month: int': '$0.getMonth() + 1',
    'Day: int': '$0.getDate()',
    'Hour: int': '$0.getHours()',
    'Minute: int': '$0.getMinutes()',
    'Second: int': '$0.getSeconds()',
    'Date: DateTime': 'dotnet.startOfDay($0)',
    'Subtract(DateTime): TimeSpan': 'dotnet.between($0, $1)',
    'Add(TimeSpan): DateTime': 'dotnet.addSeconds($0, $1 / 1000)',
    'AddYears(int): DateTime': 'dotnet.addMonths($0, $1 * 12)',
    'AddMonths(int): DateTime': 'dotnet.addMonths($0, $1)',
    'AddDays(double): DateTime': 'dotnet.addSeconds($0, $1 * 86_400)',
    'AddHours(double): DateTime': 'dotnet.addSeconds($0, $1 * 3600)',
    'AddMinutes(double): DateTime': 'dotnet.addSeconds($0, $1 * 60)',
    'AddSeconds(double): DateTime': 'dotnet.addSeconds($0, $1)',
  },
  // A TimeSpan is a number of milliseconds.
  'static TimeSpan': {
    'Zero: TimeSpan': '0',
    ...Object.fromEntries(
      UNITS.map(([unit, size]) => [`From${unit}(double): TimeSpan`, size === 1 ? '$1' : `$1 * ${size}`]),
    ),
  },
  TimeSpan: {
    'Days: int': 'Math.trunc($0 / 86400000)',
    ...Object.fromEntries(UNITS.map(([unit, size]) => [`Total${unit}: double`, size === 1 ? '$0' : `$0 / ${size}`])),
  },
  'static Lazy<T>': { 'new(Func<T>): Lazy<T>': 'new dotnet.Lazy<#T>($1)' },
  'Lazy<T>': {
    'Value: T': (call) => ({ ...render('$0.value', call), effects: WRITES }),
    'IsValueCreated: bool': '$0.isValueCreated',
  },
  'static Exception': {
    'new()': newError,
    'new(string)': newError,
    'new(string, string)': newError,
    'new(string, Exception)': newError,
  },
  'static ArgumentNullException': {
    'ThrowIfNull(object): void': (call) =>
      render('dotnet.throwIfNull($1, $2)', { ...call, parts: [...call.parts, atom(quote(call.nodes[1]?.text ?? ''))] }),
  },
  Exception: {
    'Message: string': '$0.message',
    'ParamName: string?': '($0 as dotnet.ArgumentException).paramName',
    'InnerException: Exception?': '$0.cause as Error | undefined',
  },
  'static Task': {
    'CompletedTask: Task': 'Promise.resolve()',
    'FromResult<T>(T): Task<T>': 'Promise.resolve($1)',
    'Delay(TimeSpan): Task': 'dotnet.delay($1)',
    'Delay(int): Task': 'dotnet.delay($1)',
    'Run(Func<T>): Task<T>': (call) => {
      const result = call.bound.get('T') as Type
      return render('Promise.resolve().then($1)', result.kind === 'Task' ? { ...call, result } : call)
    },
    'Yield(): Task': 'dotnet.delay(0)',
    'WhenAll(...Task): Task': 'dotnet.whenAll($1)',
    'WhenAll(...Task<T>): Task<Array<T>>': 'Promise.all($1)',
  },
  'Task<T>': {
    'ConfigureAwait(bool): Task<T>': '$0',
    'GetAwaiter|AsTask(): Task<T>': '$0',
    'Result: T': blocking,
    'GetResult(): T': waiting('$0'),
    'Wait(): void': blocking,
  },
  'static Thread': {
    'Sleep(int): void': waiting('dotnet.delay($1)'),
    'Sleep(TimeSpan): void': waiting('dotnet.delay($1)'),
  },
  'static Console': writeLine('console.log($1)', 'WriteLine|Write'),
  'static Debug': writeLine('console.debug($1)'),
  'static Trace': writeLine('console.debug($1)'),
  'static TestContext': writeLine('console.log($1)'),
  'static Record': { 'Exception(Action): Exception?': 'dotnet.errorOf($1)' },
  'static GC': { 'SuppressFinalize(object): void': '' },
  'static object': { 'new(): object': '{}', 'ReferenceEquals(object, object): bool': 'Object.is($1, $2)' },
}
