import { quote } from '../../matching/snippet.js'
import { type Node, refuse, typeArgumentsOf } from '../csharp/node.js'
import { isValueType, required, type Type } from '../csharp/types.js'
import { atom, type Code, present } from '../translate/code.js'
import type { Argument, Scope } from '../translate/scope.js'
import { COLLECTIONS } from './collections.js'
import { apply, match, type Rule, receiverForms } from './matching.js'
import { REQNROLL } from './reqnroll.js'
import { indexSignatures, type Signature } from './signatures.js'
import { STRINGS } from './strings.js'
import { SYSTEM } from './system.js'
import { TABLES } from './tables.js'

const index = indexSignatures<Rule>(SYSTEM, STRINGS, COLLECTIONS, REQNROLL, TABLES)

const OPTIONS = /^(StringComparison|StringSplitOptions|MidpointRounding|CultureInfo)$/

const STATUSES: Readonly<Record<string, RegExp>> = {
  ScenarioBlock: /^(None|Given|When|Then)$/,
  ScenarioExecutionStatus: /^(OK|StepDefinitionPending|UndefinedStep|BindingError|TestError|Skipped)$/,
}

export function isStaticClass(name: string): boolean {
  return OPTIONS.test(name) || [...index.keys()].some((key) => key.startsWith(`static ${name}.`))
}

export function declaresStatic(type: string, member: string): boolean {
  return index.has(`static ${type}.${member}`) || (STATUSES[type]?.test(member) ?? false)
}

function use(
  signatures: readonly Signature<Rule>[] | undefined,
  receiver: Code,
  node: Node,
  args: readonly Argument[] | undefined,
  scope: Scope,
): Code | undefined {
  const typeArguments = typeArgumentsOf(node).map((type) => scope.program.typeOf(type))
  const call = signatures && match(signatures, { receiver, typeArguments, args, node }, scope)
  return call && apply(call)
}

/** A member of a value whose type is of .NET or Reqnroll. `args` is not given for a property. */
export function libraryMember(
  value: Code,
  node: Node,
  args: readonly Argument[] | undefined,
  scope: Scope,
  name = node.name,
): Code | undefined {
  const { type } = value
  if (type.nullable && isValueType(type) && index.has(`Lifted.${name}`))
    return use(
      index.get(`Lifted.${name}`),
      { ...value, type: { ...type, kind: 'foreign', args: [required(type)] } },
      node,
      args,
      scope,
    )
  const isError = scope.program.lineage(type).some(({ kind }) => kind === 'Exception')
  const listed = type.kind === 'object' ? [value] : receiverForms(present(value))
  for (const receiver of listed) {
    const { kind, name: typeName } = receiver.type
    const key = isError ? 'Exception' : kind === 'foreign' ? typeName : kind
    const code = use(index.get(`${key}.${name}`), receiver, node, args, scope)
    if (code?.lazy && args?.some((argument) => argument.node.some((inner) => changesVariable(inner))))
      refuse(node, `${name} runs later in C#, and its lambda changes a variable`)
    if (code) return code
  }
  return undefined
}

function changesVariable(node: Node): boolean {
  return (
    (node.type === 'assignment_expression' && node.parent?.type !== 'initializer_expression') ||
    node.has('++') ||
    node.has('--')
  )
}

export function libraryStatic(
  type: Type,
  node: Node,
  args: readonly Argument[] | undefined,
  scope: Scope,
  name = node.name,
): Code | undefined {
  if (OPTIONS.test(type.name) && !args) return atom('undefined', { kind: 'option', name, args: [] })
  if (STATUSES[type.kind]?.test(name)) return atom(quote(name), type)
  const signatures = index.get(`static ${type.name}.${name}`) ?? index.get(`static ${type.kind}.${name}`)
  return use(signatures, atom('', type), node, args, scope)
}
