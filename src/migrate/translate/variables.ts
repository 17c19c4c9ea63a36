import { type Parameter, parametersOf } from '../csharp/declarations.js'
import { type Node, refuse } from '../csharp/node.js'
import { argOf, isPrimitive, libraryType, type Type } from '../csharp/types.js'
import { braced, type Code, READS } from './code.js'
import { coerce, expressionAs } from './conversions.js'
import { checkKept } from './deferred.js'
import { functionBody } from './lambdas.js'
import type { Scope } from './scope.js'

/** Whether any code in the member gives the variable a new value. */
function isReassigned(name: string, { member }: Scope): boolean {
  return member.node.some((node) => {
    const changes = node.type === 'assignment_expression' || node.has('++') || node.has('--') || node.has('out')
    return changes && node.children[0]?.text === name && node.parent?.type !== 'initializer_expression'
  })
}

function declare(name: string, type: Type, scope: Scope, as?: string): string {
  const text = scope.declare(name, type, as)
  if (isReassigned(name, scope)) scope.alias(name, { ...(scope.local(name) as Code), effects: READS })
  return text
}

/** Each variable of a declaration, as `const a = 1`. */
export function variables(declaration: Node, scope: Scope): string[] {
  const written = declaration.get('type')
  const stated = written.type === 'implicit_type' ? undefined : scope.program.typeOf(written)
  const declarators = declaration.all('variable_declarator')
  return declarators.map((variable) => {
    if (variable.first.type !== 'identifier') refuse(variable)
    const { name } = variable.first
    const initial = variable.has('=') ? variable.last : undefined
    scope.root = declarators.length === 1 ? initial : undefined
    const value = initial && scope.expression(initial, stated)
    const given = stated ?? value?.type ?? refuse(variable)
    if (/^(void|option|null)$/.test(given.kind)) refuse(variable)
    const reassigned = isReassigned(name, scope)
    const widened = reassigned && given.name === 'View' ? libraryType('IEnumerable', given.args) : given
    const type =
      value?.type.nullable && !isPrimitive(given)
        ? { ...widened, nullable: true }
        : value?.type.kind === 'null'
          ? { ...given, nullable: true }
          : widened
    const typeText = scope.target.typeText(type)
    if (!initial || !value) return `let ${declare(name, type, scope)}!: ${typeText}`
    if (value.type.kind === 'null') return `let ${declare(name, type, scope)}: ${typeText}`

    checkKept(value, initial, false, scope)
    const { text } = coerce(value, type, initial, scope)
    // TypeScript would take a constant's type to be its one value, and refuse to compare it with another.
    const compared = new RegExp(`\\b${name}\\s*[=!]=|[=!]=\\s*${name}\\b|switch\\s*\\(${name}\\)`).test(
      scope.member.node.text,
    )
    const inferred = isPrimitive(type)
      ? reassigned || !compared
      : !reassigned && !/^\[|=>/.test(text.slice(0, text.indexOf('.') >>> 0))
    const annotated = !inferred || scope.target.typeText(value.type) !== typeText
    const line = `${reassigned ? 'let' : 'const'} ${declare(name, type, scope)}${annotated ? `: ${typeText}` : ''} = ${text}`
    if (value.unset) scope.alias(name, { ...(scope.local(name) as Code), unset: true })
    return line
  })
}

/** A parameter, with the name that it must have in TypeScript if it has no choice. */
export type Renamed = Parameter & { readonly as?: string }

/** Declares parameters, and gives them as TypeScript writes them. With `defaults` off, it only marks them optional. */
export function parameterList(parameters: readonly Renamed[], scope: Scope, defaults = true): string[] {
  const { program, target } = scope
  return parameters.map(({ name, type: written, initial, modifiers, as }) => {
    const declared = program.typeOf(written)
    const absent =
      initial !== undefined &&
      (initial.type === 'null_literal' || (initial.text === 'default' && !isPrimitive(declared)))
    const type = absent ? { ...declared, nullable: true } : declared
    const preset = initial && !absent && defaults ? expressionAs(initial, type, scope).text : undefined
    const text = declare(name, type, scope, as)
    if (modifiers.includes('params')) return `...${text}: ${target.typeText({ ...type, nullable: false })}`
    if (preset) return `${text}: ${target.typeText(type)} = ${preset}`
    return initial ? `${text}?: ${target.typeText({ ...type, nullable: false })}` : `${text}: ${target.typeText(type)}`
  })
}

/** Local functions may be called before they are declared. */
export function declareLocalFunctions(block: Node, scope: Scope): void {
  for (const node of block.all('local_function_statement')) {
    const parameters = parametersOf(node.optional('parameters'))
    if (node.child('type_parameter_list') || parameters.some(({ modifiers }) => modifiers.length > 0)) refuse(node)
    const types = [...parameters.map(({ type }) => type), node.get('type')].map((type) => scope.program.typeOf(type))
    scope.declare(node.get('name').name, libraryType('Func', types))
  }
}

export function localFunction(node: Node, outer: Scope): string[] {
  const { text: name, type } = outer.local(node.get('name').name) ?? refuse(node)
  const isAsync = node.all('modifier').some(({ text }) => text === 'async')
  const result = argOf(type, -1)
  if (isAsync && result.kind !== 'Task') refuse(node)
  const scope = outer.nested({ frame: { result: isAsync ? argOf(result) : result, isAsync } })
  const parameters = parameterList(parametersOf(node.optional('parameters')), scope).join(', ')
  const head = `const ${name} = ${isAsync ? 'async ' : ''}(${parameters}): ${scope.target.typeText(result)} =>`
  return braced(head, functionBody(node.get('body'), scope))
}
