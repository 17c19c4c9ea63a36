import { type Declaration, isStatic } from '../csharp/declarations.js'
import { refuse } from '../csharp/node.js'
import { argOf, isNumber, isText, type Type } from '../csharp/types.js'
import { camelCase } from '../target/names.js'
import type { Target } from '../target/target.js'
import { atom, type Code } from '../translate/code.js'
import { constructorsOf, mainConstructor } from '../translate/constructors.js'
import { type Call, type Rule, render } from './matching.js'
import type { Members } from './signatures.js'
import { withClass } from './system.js'

/** Reqnroll passes over a column that fits no member. */
const OPTIONS = '{ ignoreUnknownColumns: true }'

/** What converts a cell to a type, if stepbind can. */
export function converterOf(type: Type, target: Target): string | undefined {
  if (isNumber(type)) return 'Number'
  if (isText(type)) return 'String'
  if (type.kind === 'bool') return 'Boolean'
  const item = type.kind === 'List' && argOf(type).kind !== 'List' ? converterOf(argOf(type), target) : undefined
  return item ? `[${item}]` : /^(enum|DateTime|Uri)$/.test(type.kind) ? target.valueOf(type) : undefined
}

function shapeOf({ bound, scope, node }: Call): Declaration {
  const type = bound.get('T') as Type
  const { own } = type
  const known = scope.program.lineage(type).every((each) => each.own || /^I\p{Lu}/u.test(each.name))
  if (!own || own.kind === 'interface' || own.kind === 'enum' || !known)
    refuse(node, `${type.name} cannot be built from a table`)
  scope.target.facts.shapes.add(own)
  scope.target.noteUse(scope.member, own)
  return own
}

const creating =
  (method: 'createInstance' | 'createSet'): Rule =>
  (call) => {
    const { target, program } = call.scope
    const own = shapeOf(call)
    const name = atom(target.valueOf(call.bound.get('T') as Type) as string)
    const main = mainConstructor(own, target)
    const parts = [call.parts[0] as Code, name]
    if (!main || main.parameters.length === 0) return render(`$0.${method}($1, ${OPTIONS})`, { ...call, parts })
    // With no plain constructor, Reqnroll passes the cells to the one there is, and sets nothing else.
    const columns = main.parameters.map(({ name, type }) => [
      camelCase(name),
      converterOf(program.typeOf(type), target),
    ])
    const settable = own.members.some(
      (member) =>
        member.kind === 'property' && !member.primary && !isStatic(member) && /\b(set|init)\b/.test(member.node.text),
    )
    if (constructorsOf(own).length > 1 || settable || columns.some(([, converter]) => !converter)) return undefined
    const shape = atom(`{ ${columns.map((column) => column.join(': ')).join(', ')} }`)
    const build = `(row) => new $1(${columns.map(([column]) => `row.${column}`).join(', ')})`
    const template =
      method === 'createSet'
        ? `$0.createSet($2, ${OPTIONS}).map(${build})`
        : `[$0.createInstance($2, ${OPTIONS})].map(${build})[0]!`
    return render(template, { ...call, parts: [...parts, shape] })
  }

/** `$1()` in the template makes the object to fill. */
const filling =
  (template: string): Rule =>
  (call) => {
    shapeOf(call)
    const [table, factory] = call.parts as [Code, Code]
    const made = template.includes('$1()') && /^\(\) => (?!\{)(.*)$/s.exec(factory.text)?.[1]
    return made
      ? render(template.replace('$1()', '$1'), { ...call, parts: [table, atom(made)] })
      : render(template, call)
  }

/** The columns name members, so the items must be objects whose members the migration has named. */
const comparing =
  (template: string): Rule =>
  (call) =>
    /^(own|anonymous)$/.test(call.bound.get('T')?.kind ?? '') ? render(template, call) : undefined

export const TABLES: Members<Rule> = {
  'static Table': { 'new(...string): Table': 'new DataTable($1)' },
  Table: {
    'Rows: View<TableRow>': '$0.rows',
    'Header: View<string>': '$0.header',
    'RowCount: int': '$0.rowCount',
    'ContainsColumn(string): bool': '$0.containsColumn($1)',
    'RenameColumn(string, string)': '$0.renameColumn($1, $2)',
    'AddRow(...string)': '$0.addRow($1)',
    'ToString(): string': '$0.toString()',
    'CreateInstance<T>(): T': creating('createInstance'),
    'CreateInstance<T>(Func<T>): T': filling(`$0.fillInstance($1(), ${OPTIONS})`),
    'CreateSet<T>(): List<T>': creating('createSet'),
    'CreateSet<T>(Func<T>): List<T>': filling(
      `$0.rows.map((row) => new DataTable($0.header, [row.values()]).fillInstance($1(), ${OPTIONS}))`,
    ),
    'FillInstance(T)': filling(`$0.fillInstance($1, ${OPTIONS})`),
    'CompareToInstance<T>(T)': comparing('$0.compareToInstance($1)'),
    'IsEquivalentToInstance<T>(T): bool': comparing('$0.isEquivalentToInstance($1)'),
    'CompareToSet<T>(List<T>)': comparing('$0.compareToSet($1)'),
    'CompareToSet<T>(List<T>, sequentialEquality: bool)': comparing('$0.compareToSet($1, { sequential: $2 })'),
    'FindInSet<T>(List<T>): T?': comparing('$0.findInSet($1)'),
    'FindAllInSet<T>(List<T>): List<T>': comparing('$0.findAllInSet($1)'),
  },
  TableRow: {
    'get_Item(string): string': '$0.get($1)',
    'get_Item(int): string': '$0.get($1)',
    'set_Item(string, string)': '$0.set($1, $2)',
    'Count: int': '$0.values().length',
    'Keys: List<string>': 'Object.keys($0.toObject())',
    'Values: List<string>': '$0.values()',
    'ContainsKey(string): bool': '$0.has($1)',
    'GetString(string): string': '$0.get($1)',
    'GetInt32|GetInt64(string): int': '$0.getNumber($1)',
    'GetDouble|GetSingle(string): double': '$0.getNumber($1)',
    'GetDecimal(string): decimal': '$0.getNumber($1)',
    'GetBoolean(string): bool': '$0.getBoolean($1)',
    'GetDateTime(string): DateTime': '$0.getDate($1)',
    'GetEnumValue<T>(string): T': withClass('$0.getEnum($1, $9)', ({ kind }) => kind === 'enum'),
    'CreateInstance<T>(): T': creating('createInstance'),
  },
}
