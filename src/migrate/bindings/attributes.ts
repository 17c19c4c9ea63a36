import type { ScopeOptions } from '../../bindings/declarations.js'
import { constantOf } from '../csharp/constants.js'
import type { Attribute, Declaration, Member } from '../csharp/declarations.js'
import type { Node } from '../csharp/node.js'
import type { Program } from '../csharp/program.js'
import { ownType } from '../csharp/types.js'

export const STEP = /^(Given|When|Then|StepDefinition)$/
export const HOOK = /^(Before|After)(TestRun|Feature|Scenario|ScenarioBlock|Step)?$/
export const TRANSFORMATION = /^StepArgument(Transformation)?$/

/** Whether `[Binding]` stands on the class or on one of its bases. */
export function hasBinding(own: Declaration, program: Program): boolean {
  return program.lineage(ownType(own)).some((base) => base.own?.attributes.some(({ name }) => name === 'Binding'))
}

export function isAbstract({ modifiers, typeParameters }: Declaration): boolean {
  return modifiers.has('abstract') || typeParameters.length > 0
}

/** The attribute of Reqnroll's that one of the user's derives from. */
export function derivedFrom({ node, name }: Attribute, program: Program): string | undefined {
  const own = program.find(node, [`${name}Attribute`]) ?? program.find(node, [name])
  const bases = own
    ? program.lineage(ownType(own)).map((base) => (base.own ? '' : base.name.replace(/Attribute$/, '')))
    : []
  return bases.find((base) => STEP.test(base) || HOOK.test(base) || /^(StepDefinitionBase|Hook|Scope)$/.test(base))
}

/** The text of an argument, by position or by name. Throws if it is there but is no constant. */
export function textArgument(
  attribute: Attribute,
  position: number,
  names: readonly string[],
  program: Program,
): string | undefined {
  const node = attribute.positional[position] ?? names.map((name) => attribute.named.get(name)).find(Boolean)
  return node && node.type !== 'null_literal' ? String(constantOf(program, node)) : undefined
}

export function orderOf({ named }: Attribute, program: Program): number | undefined {
  const node = named.get('order')
  return node && Number(constantOf(program, node))
}

export function hookTags({ positional, named }: Attribute, program: Program): string[] {
  const flat = (node: Node): Node[] => {
    if (/^(collection_(expression|element)|expression_element|initializer_expression)$/.test(node.type))
      return node.children.flatMap(flat)
    return node.type.endsWith('array_creation_expression') ? flat(node.last) : [node]
  }
  return [...positional, named.get('tags') ?? []]
    .flat()
    .flatMap(flat)
    .map((node) => String(constantOf(program, node)))
}

export function scopesOf({ attributes }: Declaration | Member, program: Program): ScopeOptions[] {
  return attributes
    .filter(({ name }) => name === 'Scope' || name === 'StepScope')
    .map((attribute) => {
      const [tag, feature, scenario] = ['tag', 'feature', 'scenario'].map((name) =>
        textArgument(attribute, -1, [name], program),
      )
      return { tag, feature, scenario }
    })
    .filter((scope) => Object.values(scope).some((value) => value !== undefined))
}

/** To Reqnroll a tag is literal text, and here it is read as an expression. */
export function literalTag(tag: string): string {
  return /^(and|or|not)$/.test(tag) ? `@${tag}` : tag.replace(/[\\()\s]/g, '\\$&')
}
