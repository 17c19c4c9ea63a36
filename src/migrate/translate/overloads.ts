import { type Node, Untranslatable } from '../csharp/node.js'
import { argOf, isNumber, isValueType, libraryType, OBJECT, required, substitute, type Type } from '../csharp/types.js'
import { type Code } from './code.js'
import { distance, itemTypeOf } from './conversions.js'
import { isLambda, lambda, methodGroup, parameterCountOf } from './lambdas.js'
import type { Argument, Scope } from './scope.js'

export interface Formal {
  readonly name: string
  readonly type: Type
  readonly optional?: boolean
  /** A `params` parameter, whose `type` is the array's. */
  readonly rest?: boolean
}

export interface Overload {
  readonly formals: readonly Formal[]
  /** The type parameters that the arguments decide. */
  readonly free: readonly string[]
  /** Those that are known already, by the receiver or as written. */
  readonly bound: ReadonlyMap<string, Type>
}

/** An argument, with the parameter that takes it. */
export interface Passed {
  readonly code: Code
  readonly node: Node
  readonly formal: Formal
  readonly type: Type
  /** One item of a `params` array, and not the array itself. */
  readonly spread: boolean
}

export interface Fit {
  /** In the order they are written. */
  readonly passed: readonly Passed[]
  readonly bound: ReadonlyMap<string, Type>
  /** The lower, the better the fit. */
  readonly cost: number
}

const TARGET_TYPED = /^(implicit_object_creation_expression|collection_expression|default_expression)$/

/** How the arguments fit an overload, if they do. */
export function fit(
  { formals, free, bound: given }: Overload,
  args: readonly Argument[],
  scope: Scope,
): Fit | undefined {
  const last = formals.at(-1)
  const placed = args.map(({ name }, index) =>
    name ? formals.find((formal) => formal.name === name) : (formals[index] ?? (last?.rest ? last : undefined)),
  )
  if (placed.includes(undefined) || formals.some((each) => !each.optional && !each.rest && !placed.includes(each)))
    return undefined

  const bound = new Map(given)
  const open = new Set(free.filter((name) => !given.has(name)))
  const passed: Passed[] = []
  let cost = (formals.length - new Set(placed).size + open.size) / 100
  // Lambdas come last, since the other arguments decide the types of their parameters.
  for (const argument of args.toSorted((a, b) => Number(isLambda(a.node)) - Number(isLambda(b.node)))) {
    const formal = placed[args.indexOf(argument)] as Formal
    const alone = placed.indexOf(formal) === placed.lastIndexOf(formal)
    const wanted = formal.rest ? [...(alone ? [formal.type] : []), argOf(formal.type)] : [formal.type]
    const before = passed.filter(Boolean).length
    for (const pattern of wanted) {
      const code = translated(argument, pattern, bound, open, scope)
      if (!code) continue
      infer(pattern, code.type, bound, open, scope)
      const type = substitute(pattern, bound)
      const far = type.kind === 'option' ? optionDistance(code.type, type) : distance(code.type, type, scope.program)
      if (far === undefined || (formal.rest && pattern === formal.type && code.type.kind !== 'List')) continue
      const spread = pattern !== formal.type
      passed[args.indexOf(argument)] = { code, node: argument.node, formal, type, spread }
      cost += far + (spread ? 0.1 : 0)
      break
    }
    if (passed.filter(Boolean).length === before) return undefined
  }
  return { passed, bound, cost }
}

function optionDistance(given: Type, wanted: Type): number | undefined {
  return given.kind === 'option' && new RegExp(`^(?:${wanted.name})$`).test(given.name) ? 0 : undefined
}

function translated(
  argument: Argument,
  pattern: Type,
  bound: Map<string, Type>,
  open: Set<string>,
  scope: Scope,
): Code | undefined {
  const { node } = argument
  const type = substitute(pattern, bound)
  if (argument.code) return argument.code
  if (node.type === 'collection_expression' && !itemTypeOf(type.kind === 'string' ? OBJECT : type)) return undefined
  if (TARGET_TYPED.test(node.type) && !node.optional('type')) return scope.expression(node, type)
  if (type.kind !== 'Func') return isLambda(node) ? undefined : scope.valueOf(argument)

  const unbound = (each: Type): boolean =>
    (each.kind === 'parameter' && open.has(each.name) && !bound.has(each.name)) || each.args.some(unbound)
  const result = unbound(argOf(pattern, -1)) ? undefined : argOf(type, -1)
  const parameters = type.args.slice(0, -1)
  if (isLambda(node))
    return parameterCountOf(node) === parameters.length ? lambda(node, parameters, result, scope) : undefined
  try {
    return scope.valueOf(argument)
  } catch (error) {
    if (error instanceof Untranslatable && /^(identifier|member_access_expression)$/.test(node.type))
      return methodGroup(node, parameters, scope)
    throw error
  }
}

/** Binds the open type parameters in `pattern` to the matching parts of `given`. */
export function infer(
  pattern: Type,
  given: Type,
  bound: Map<string, Type>,
  open: ReadonlySet<string>,
  scope: Scope,
): void {
  if (pattern.kind === 'parameter') {
    const earlier = bound.get(pattern.name)
    const widens = earlier?.kind === 'int' && isNumber(given) && given.kind !== 'int'
    const type = pattern.nullable && isValueType(given) ? required(given) : given
    if (open.has(pattern.name) && given.kind !== 'null' && (!earlier || widens)) bound.set(pattern.name, type)
    return
  }
  const item = pattern.kind === 'List' ? itemTypeOf(given) : undefined
  const same = item
    ? libraryType('List', [item])
    : scope.program.lineage(given).find((base) => base.kind === pattern.kind && base.own === pattern.own)
  for (const [index, arg] of pattern.args.entries()) {
    const part = same?.args[index]
    if (part) infer(arg, part, bound, open, scope)
  }
}
