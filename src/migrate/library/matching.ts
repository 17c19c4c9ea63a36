import { translateDotNetRegex } from '../../matching/dotnet-regex.js'
import { constantText } from '../csharp/constants.js'
import { type Node, refuse } from '../csharp/node.js'
import { isNumber, libraryType, substitute, type Type } from '../csharp/types.js'
import { DOTNET, IMPORT } from '../target/target.js'
import { atom, type Code, compose, LOWEST, listCode, PURE, READS, WRITES } from '../translate/code.js'
import { asList, coerce, comparesByIdentity, defaultOf, isSortable } from '../translate/conversions.js'
import { fit, infer, type Passed } from '../translate/overloads.js'
import type { Argument, Scope } from '../translate/scope.js'
import type { Signature } from './signatures.js'

/** A use of a library member, once its signature is known. */
export interface Call {
  /** The receiver, and then the arguments. */
  readonly parts: readonly Code[]
  readonly nodes: readonly Node[]
  readonly bound: ReadonlyMap<string, Type>
  readonly result: Type
  /** The member's name. */
  readonly node: Node
  readonly scope: Scope
}

/**
 * A template, in which `$0` is the receiver and `$1`… are the arguments; `#T` is a type, and `0T` its default
 * value. A function may give nothing, to refuse.
 */
export type Rule = string | ((call: Call) => Code | undefined)

export interface Use {
  readonly receiver: Code
  readonly typeArguments: readonly Type[]
  /** Not given for a property. */
  readonly args: readonly Argument[] | undefined
  readonly node: Node
}

const VARIABLES = [...'TKVRNMPS']

/** The first signature that fits. */
export function match<R>(
  signatures: readonly Signature<R>[],
  { receiver, typeArguments, args, node }: Use,
  scope: Scope,
): (Call & { rule: R }) | undefined {
  for (const { receiver: owner, written, formals, result, rule } of signatures) {
    if (!formals !== !args || typeArguments.length > written.length) continue
    const known = new Map(typeArguments.map((type, index) => [written[index] as string, type]))
    infer(owner, receiver.type, known, new Set(VARIABLES), scope)
    const fitted = fit({ formals: formals ?? [], free: VARIABLES, bound: known }, args ?? [], scope)
    if (!fitted || written.some((name) => !fitted.bound.has(name))) continue
    const { bound, passed } = fitted
    if (![...bound].every(([name, type]) => admits(name, type, scope))) continue
    const parts = (formals ?? []).map((formal) => {
      const given = passed.filter((each) => each.formal === formal)
      const codes = given.map((each) => prepared(each, scope))
      return formal.rest && given[0]?.spread !== false
        ? listCode('[', codes, ']', substitute(formal.type, bound))
        : (codes[0] as Code)
    })
    const nodes = [node, ...passed.map((each) => each.node)]
    return { parts: [receiver, ...parts], nodes, bound, result: substitute(result, bound), node, scope, rule }
  }
  return undefined
}

function admits(variable: string, type: Type, { program, target }: Scope): boolean {
  if (variable === 'N' || variable === 'M') return isNumber(type) && !type.nullable
  if (variable === 'S' && type.own?.kind === 'enum') target.facts.numeric.add(type.own)
  if (variable === 'S') return isSortable(type) || type.kind === 'enum'
  return variable !== 'P' || comparesByIdentity(type, program)
}

function prepared({ code, type, formal, node }: Passed, scope: Scope): Code {
  if (formal.name === 'regex') return regexLiteral(node, scope)
  if (type.kind === 'option') return code
  // No template changes a list that it is given, so a read-only one needs no copy.
  return coerce(code, code.type.name === 'View' ? { ...type, name: 'View' } : type, node, scope)
}

function regexLiteral(node: Node, scope: Scope): Code {
  const pattern = constantText(scope.program, node) ?? refuse(node, 'its regex is not a constant')
  try {
    const { source, ignoreCase } = translateDotNetRegex(pattern)
    const literal = String(new RegExp(source, ignoreCase ? 'iu' : 'u'))
    return atom(
      literal.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`),
      libraryType('Regex'),
    )
  } catch (error) {
    return refuse(node, `its regex cannot be carried over: ${(error as Error).message}`)
  }
}

/** The receiver as it is, and then as the array that LINQ sees. */
export function receiverForms(receiver: Code): Code[] {
  const list = receiver.type.kind === 'List' ? undefined : asList(receiver)
  return list ? [receiver, list] : [receiver]
}

/** The call or other expression that a member's name belongs to. */
export function wholeOf(name: Node): Node {
  const access = name.parent?.type === 'member_access_expression' && name.parent.last === name ? name.parent : name
  return access.parent?.type === 'invocation_expression' && access.parent.first === access ? access.parent : access
}

const CHANGES = /^(Add|TryAdd|Remove|Dequeue|Resolve|Next|NewGuid|Fill)/

export function render(written: string, call: Call): Code {
  const { scope, node, bound, result } = call
  const parts = inOrder(written, call)
  const template = written
    .replace(/\bdotnet\./g, `${DOTNET}.`)
    .replace(/\b(?=ScenarioContext\.|FeatureContext\.|DataTable\(|PendingStepError\(|expect[(.])/g, IMPORT)
    .replace(/(?<!\w)([#0])([A-Z])\b/g, (_, mark: string, name: string) => {
      const type = bound.get(name) ?? refuse(node)
      return `$${parts.push(mark === '#' ? atom(scope.target.typeText(type)) : defaultOf(type, node, scope.target)) - 1}`
    })
  const acts =
    result.kind === 'void' ||
    result.kind === 'Task' ||
    (node.type !== 'element_access_expression' && CHANGES.test(node.text))
  const reads = parts.some(({ type }) => type.args.length > 0 || /Context|Table/.test(type.kind))
  const code = compose(template, parts, result, acts ? WRITES : reads ? READS : PURE)
  return { ...code, lazy: /^I(Ordered)?Enumerable$/.test(result.name) }
}

/** Where a template would run its parts in another order, twice or not at all, they are run ahead of the statement. */
function inOrder(template: string, { parts, scope, node }: Call): Code[] {
  const marks = [...template.matchAll(/\$(\d)/g)]
  const arrow = template.indexOf('=>') >>> 0
  const places = parts.map((_, index) => marks.filter((mark) => mark[1] === String(index)).map((mark) => mark.index))
  const effects = parts.map((part) => (part.type.kind === 'Func' && part.precedence === LOWEST ? PURE : part.effects))
  const disturbed = places.some(([at = -1, again], index) => {
    const effect = effects[index] as number
    if (effect === WRITES && (at < 0 || again !== undefined || at > arrow)) return true
    return places
      .slice(index + 1)
      .some(([later = Infinity], offset) => later < at && effect + (effects[index + 1 + offset] as number) > WRITES)
  })
  return parts.map((part, index) => (disturbed && effects[index] ? scope.hoist(part, 'value', wholeOf(node)) : part))
}

export function apply(call: Call & { rule: Rule }): Code | undefined {
  return typeof call.rule === 'string' ? render(call.rule, call) : call.rule(call)
}

/** A rule for what blocks in C#, and is awaited here. */
export function waiting(template: string): Rule {
  return (call) => call.scope.awaited(render(template, call), call.result, call.node)
}
